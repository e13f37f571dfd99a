/** @typedef {Record<string, string | number | undefined>} Attributes */
/** @typedef {[x: number, y: number]} Point */

export const WIDTH = 540;
export const LEFT = 28;
export const RIGHT = WIDTH - LEFT;
export const CENTRE = WIDTH / 2;
export const INNER_WIDTH = RIGHT - LEFT;

/**
 * Numbers are rounded to keep the files small; give an opacity or a scale as a string.
 * @param {string} name
 * @param {Attributes} attributes
 * @param {...(string | string[])} children
 */
export function element(name, attributes, ...children) {
  const pairs = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ` ${key}="${typeof value === 'number' ? Math.round(value) : value}"`)
    .join('');
  const content = children.flat().join('');
  return content ? `<${name}${pairs}>${content}</${name}>` : `<${name}${pairs}/>`;
}

/** @type {(attributes: Attributes, ...children: (string | string[])[]) => string} */
export const group = (attributes, ...children) => element('g', attributes, ...children);

/** @type {(x: number, y: number, width: number, height: number, more?: Attributes) => string} */
export const rect = (x, y, width, height, more) =>
  element('rect', { x: x || undefined, y: y || undefined, width, height, ...more });

/** @type {(cx: number, cy: number, r: number, more?: Attributes) => string} */
export const circle = (cx, cy, r, more) => element('circle', { cx, cy, r, ...more });

/** @type {(d: string, stroke: string, width: number, more?: Attributes) => string} */
export const line = (d, stroke, width, more) =>
  element('path', { d, fill: 'none', stroke, 'stroke-width': width, ...more });

/** @type {(x: number, y: number, size: number, words: string, more?: Attributes) => string} */
export function text(x, y, size, words, more) {
  const escaped = words.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  return words && element('text', { x, y, 'font-size': size, ...more }, escaped);
}

export const MIDDLE = { 'text-anchor': 'middle' };
export const END = { 'text-anchor': 'end' };
export const SECONDARY = { opacity: '.65' };
export const FAINT = { opacity: '.12' };

/** @param {Point} point */
export const coordinates = (point) => point.map(Math.round).join(' ');

/**
 * The point at a compass bearing from a centre.
 * @type {(centre: Point, radius: number, degrees: number) => Point}
 */
export function polar([x, y], radius, degrees) {
  const angle = (degrees * Math.PI) / 180;
  return [x + radius * Math.sin(angle), y - radius * Math.cos(angle)];
}

/**
 * Path data for a Catmull-Rom curve through the points.
 * @param {Point[]} points
 */
export function smoothPath(points, closed = false) {
  const count = points.length;
  /** @param {number} index */
  const at = (index) =>
    points[closed ? (index + count) % count : Math.max(0, Math.min(count - 1, index))];
  /** @type {(index: number, side: number) => string} */
  const handle = (index, side) => {
    const [[x0, y0], [x, y], [x1, y1]] = [at(index - 1), at(index), at(index + 1)];
    return coordinates([x + (side * (x1 - x0)) / 6, y + (side * (y1 - y0)) / 6]);
  };
  const segments = Array.from(
    { length: closed ? count : count - 1 },
    (_, index) => `${handle(index + 1, -1)} ${coordinates(at(index + 1))}`,
  );
  return `M${coordinates(points[0])}C${handle(0, 1)} ${segments[0]}S${segments.slice(1).join(' ')}`;
}

/**
 * Blends two `#rrggbb` colours; `amount` is the share of the second.
 * @type {(from: string, to: string, amount: number) => string}
 */
export function mix(from, to, amount) {
  const channels = [1, 3, 5].map((start) => {
    const [a, b] = [from, to].map((colour) => parseInt(colour.slice(start, start + 2), 16));
    return Math.round(a + (b - a) * amount)
      .toString(16)
      .padStart(2, '0');
  });
  return `#${channels.join('')}`;
}

/** @type {(width: number, height: number, more: Attributes, ...children: (string | string[])[]) => string} */
export function svgDocument(width, height, more, ...children) {
  const frame = {
    xmlns: 'http://www.w3.org/2000/svg',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
  };
  return element(
    'svg',
    { ...frame, 'stroke-linecap': 'round', 'stroke-linejoin': 'round', ...more },
    ...children,
  );
}
