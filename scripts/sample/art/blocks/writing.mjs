/** @import { Block } from '../../types.mjs' */
import { wrap } from '../../wrap.mjs';
import { CENTRE, INNER_WIDTH, LEFT, MIDDLE, RIGHT, WIDTH, group, rect, text } from '../svg.mjs';

// An SVG shown as an image cannot load web fonts, so lines must also fit in a wide fallback font.
const CHARACTER_WIDTH_EM = 0.56;
const DIFF_COLOURS = new Map([
  ['+', '#7ee2a0'],
  ['-', '#ff9288'],
]);

/** @type {(value: string, caption: string, size?: number) => Block} */
export const headline = (value, caption, size = 104) => ({
  height: size + 68,
  draw: ({ highlight }) =>
    group(
      MIDDLE,
      text(CENTRE, size, size, value, { 'font-weight': 300 }),
      text(CENTRE, size + 46, 25, caption, { fill: highlight }),
    ),
});

/** @type {(words: string, size?: number) => Block} */
export function paragraph(words, size = 27) {
  const lines = wrap(words, Math.floor(INNER_WIDTH / (size * CHARACTER_WIDTH_EM)));
  const leading = Math.round(size * 1.45);
  return {
    height: lines.length * leading + 12,
    draw: () => lines.map((line, index) => text(LEFT, size + index * leading, size, line)).join(''),
  };
}

/** @type {(...lines: string[]) => Block} Lines that start with + or - are coloured as a diff. */
export const code = (...lines) => ({
  height: lines.length * 36 + 32,
  draw: () =>
    rect(0, 0, WIDTH, lines.length * 36 + 32, { fill: '#000', opacity: '.3' }) +
    group(
      { 'font-family': 'monospace' },
      lines.map((line, index) => {
        const fill = DIFF_COLOURS.get(line[0]);
        const band = fill ? rect(0, 16 + index * 36, WIDTH, 36, { fill, opacity: '.14' }) : '';
        // SVG collapses ordinary spaces, which would lose the indentation.
        return band + text(LEFT, 41 + index * 36, 21, line.replaceAll(' ', '\u00a0'), { fill });
      }),
    ),
});

/** @type {(side: 'sent' | 'received', words: string) => Block} */
export function message(side, words) {
  const lines = wrap(words, 25);
  const width = Math.max(...lines.map((line) => line.length)) * 25 * CHARACTER_WIDTH_EM + 44;
  const height = lines.length * 34 + 32;
  const x = side === 'sent' ? RIGHT - width : LEFT;
  return {
    height: height + 8,
    draw: ({ light }) =>
      rect(x, 0, width, height, {
        rx: 20,
        ...(side === 'sent' ? { fill: light, opacity: '.4' } : { opacity: '.13' }),
      }) + lines.map((line, index) => text(x + 20, 41 + index * 34, 25, line)).join(''),
  };
}
