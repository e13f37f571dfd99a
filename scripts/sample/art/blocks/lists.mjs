/** @import { Block } from '../../types.mjs' */
import {
  END,
  FAINT,
  INNER_WIDTH,
  LEFT,
  MIDDLE,
  RIGHT,
  SECONDARY,
  circle,
  group,
  mix,
  rect,
  text,
} from '../svg.mjs';

/** @type {(title: string) => Block} */
export const section = (title) => ({
  height: 44,
  draw: ({ highlight }) => text(RIGHT, 34, 25, title, { ...END, fill: highlight }),
});

/**
 * @param {string[]} rows Each is `title|subtitle|value`; the last two are optional.
 * @param {number} indent
 * @param {(row: string, middle: number, theme: import('../../types.mjs').Theme, index: number) => string} [drawMarker]
 * @returns {Block}
 */
function rowBlock(rows, indent, drawMarker) {
  const rowHeight = 92;
  return {
    height: rows.length * rowHeight,
    draw: (theme) =>
      rows
        .map((row, index) => {
          const [title, subtitle = '', value = ''] = row.split('|');
          const middle = (index + 0.5) * rowHeight;
          const baseline = middle + (subtitle ? -4 : 10);
          return [
            drawMarker?.(title, middle, theme, index),
            text(LEFT + indent, baseline, 28, title),
            text(LEFT + indent, middle + 25, 21, subtitle, SECONDARY),
            text(RIGHT, baseline, 26, value, { ...END, fill: theme.highlight }),
          ].join('');
        })
        .join(''),
  };
}

/** @param {...string} rows Each is `title|subtitle|value`. */
export const list = (...rows) => rowBlock(rows, 0);

/** @param {...string} rows Each is `title|subtitle|value`, led by a disc with its initial. */
export const badgeList = (...rows) =>
  rowBlock(
    rows,
    80,
    (title, middle, { light, dark }, index) =>
      circle(LEFT + 31, middle, 31, { fill: mix(light, dark, 0.15 + ((index * 2) % 5) / 6) }) +
      text(LEFT + 31, middle + 10, 28, title[0], MIDDLE),
  );

/** @type {(litCount: number, ...rows: string[]) => Block} */
export const switches = (litCount, ...rows) =>
  rowBlock(rows, 60, (_, middle, __, index) =>
    index < litCount
      ? circle(LEFT + 20, middle - 8, 30, { fill: 'url(#glow)' }) + circle(LEFT + 20, middle - 8, 8)
      : circle(LEFT + 20, middle - 8, 8, { opacity: '.3' }),
  );

/** @type {(...rows: [label: string, value: string, fraction: number][]) => Block} */
export const meters = (...rows) => ({
  height: rows.length * 88,
  draw: ({ highlight }) =>
    rows
      .map(
        ([label, value, fraction], index) =>
          text(LEFT, index * 88 + 40, 27, label) +
          text(RIGHT, index * 88 + 40, 25, value, { ...END, fill: highlight }) +
          rect(LEFT, index * 88 + 58, INNER_WIDTH, 8, { rx: 4, ...FAINT }) +
          rect(LEFT, index * 88 + 58, INNER_WIDTH * fraction, 8, { rx: 4, fill: highlight }),
      )
      .join(''),
});

/** @type {(...figures: string[]) => Block} Each figure is `value|label`. */
export const figures = (...items) => ({
  height: 104,
  draw: ({ highlight }) =>
    group(
      MIDDLE,
      items.map((item, index) => {
        const [value, label] = item.split('|');
        const x = LEFT + ((index + 0.5) * INNER_WIDTH) / items.length;
        return (
          text(x, 52, 35, value, { fill: highlight, 'font-weight': 300 }) +
          text(x, 84, 20, label, SECONDARY)
        );
      }),
    ),
});

/** @type {(columns: number, height: number, ...labels: string[]) => Block} */
export const buttons = (columns, height, ...labels) => ({
  height: Math.ceil(labels.length / columns) * (height + 12),
  draw: ({ light }) =>
    group(
      MIDDLE,
      labels.map((label, index) => {
        const pitch = (INNER_WIDTH + 12) / columns;
        const x = LEFT + (index % columns) * pitch;
        const y = 6 + Math.floor(index / columns) * (height + 12);
        return (
          rect(x, y, pitch - 12, height, { rx: 12, fill: light, opacity: index ? '.2' : '.55' }) +
          text(x + pitch / 2 - 6, y + height / 2 + 9, 26, label)
        );
      }),
    ),
});
