/** @import { Icon } from '../types.mjs' */
import { element, group, svgDocument } from './svg.mjs';

const SIZE = 86;
const ROUND = 43;
const SQUARE = 2;

/** Corner radii, clockwise from the top left. */
export const SILHOUETTES = {
  circle: [ROUND, ROUND, ROUND, ROUND],
  leaf: [SQUARE, ROUND, SQUARE, ROUND],
  mirroredLeaf: [ROUND, SQUARE, ROUND, SQUARE],
  drop: [ROUND, SQUARE, ROUND, ROUND],
  mirroredDrop: [SQUARE, ROUND, ROUND, ROUND],
  bubble: [ROUND, ROUND, ROUND, SQUARE],
  arch: [ROUND, ROUND, SQUARE, SQUARE],
  shield: [SQUARE, SQUARE, ROUND, ROUND],
  console: [SQUARE, SQUARE, ROUND, SQUARE],
};

/** @param {number[]} radii */
function outline([a, b, c, d]) {
  /** @type {(radius: number, x: number, y: number) => string} */
  const corner = (radius, x, y) => `A${radius} ${radius} 0 0 1 ${x} ${y}`;
  return (
    `M0 ${a}${corner(a, a, 0)}H${SIZE - b}${corner(b, SIZE, b)}` +
    `V${SIZE - c}${corner(c, SIZE - c, SIZE)}H${d}${corner(d, 0, SIZE - d)}Z`
  );
}

/**
 * A glyph centred on a point, as screenshots use it.
 * @type {(glyph: string, x: number, y: number, scale: number) => string}
 */
export function placeGlyph(glyph, x, y, scale) {
  const transform = `translate(${x} ${y})scale(${scale})translate(-43 -43)`;
  return group({ transform, fill: 'none', stroke: '#fff', 'stroke-width': 2 }, glyph);
}

/** @param {Icon} icon */
export function drawIcon({ shape, colours: [light, dark], glyph }) {
  return svgDocument(
    SIZE,
    SIZE,
    {},
    element(
      'linearGradient',
      { id: 'fill', x2: '.7', y2: 1 },
      element('stop', { 'stop-color': light }),
      element('stop', { offset: 1, 'stop-color': dark }),
    ),
    element('path', { d: outline(SILHOUETTES[shape]), fill: 'url(#fill)' }),
    group({ fill: 'none', stroke: '#fff', 'stroke-width': '3.5' }, glyph),
  );
}
