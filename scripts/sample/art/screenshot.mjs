/** @import { Block, Icon, Screen } from '../types.mjs' */
import { END, RIGHT, WIDTH, circle, element, group, mix, rect, svgDocument, text } from './svg.mjs';

const HEIGHT = 1080;
const HEADER_HEIGHT = 116;
const BOTTOM_MARGIN = 24;
// Spare room is shared between the blocks, but wider gaps would pull a page apart.
const MAX_GAP = 36;
const NIGHT = '#060a14';

/** @type {(title: string, ...blocks: Block[]) => Screen} */
export const page = (title, ...blocks) => ({ title, blocks });

/** @type {(id: string, colour: string, opacity: string) => string} */
function glow(id, colour, opacity) {
  return element(
    'radialGradient',
    { id },
    element('stop', { 'stop-color': colour, 'stop-opacity': opacity }),
    element('stop', { offset: 1, 'stop-color': colour, 'stop-opacity': 0 }),
  );
}

/**
 * Draws a Silica page on an ambience tinted from the app's icon.
 * @param {Screen} screen
 * @param {Icon} icon
 */
export function drawScreenshot({ title, blocks }, { colours: [light, dark], glyph }) {
  const theme = { light, dark, glyph, highlight: mix(light, '#ffffff', 0.4) };
  const spare = blocks.reduce((room, { height }) => room - height, HEIGHT - HEADER_HEIGHT);
  if (spare < 0) throw new Error(`The screenshot "${title}" is ${-spare} px too tall.`);
  const gap = Math.floor(Math.min(MAX_GAP, Math.max(0, spare - BOTTOM_MARGIN) / blocks.length));

  let top = HEADER_HEIGHT;
  const content = blocks.map(({ height, draw }) => {
    const placed = group({ transform: `translate(0 ${top})` }, draw(theme));
    top += height + gap;
    return placed;
  });
  return svgDocument(
    WIDTH,
    HEIGHT,
    { 'font-family': "'Source Sans 3', sans-serif", fill: '#fff' },
    glow('light', light, '.34'),
    glow('dark', dark, '.7'),
    glow('glow', theme.highlight, '.7'),
    rect(0, 0, WIDTH, HEIGHT, { fill: mix(dark, NIGHT, 0.8) }),
    circle(60, 150, 560, { fill: 'url(#light)' }),
    circle(520, 900, 620, { fill: 'url(#dark)' }),
    circle(0, 62, 40, { fill: 'url(#glow)' }),
    circle(0, 62, 11),
    text(RIGHT, 76, 42, title, { ...END, fill: theme.highlight, 'font-weight': 300 }),
    content,
  );
}
