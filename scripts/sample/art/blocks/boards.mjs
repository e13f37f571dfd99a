/** @import { Block } from '../../types.mjs' */
import { INNER_WIDTH, LEFT, MIDDLE, RIGHT, END, circle, group, line, rect, text } from '../svg.mjs';

/**
 * Finds every cell of a square board that holds one of the given characters.
 * @param {string[]} rows
 * @param {string} characters
 */
function cellsOf(rows, characters) {
  const size = Math.floor(INNER_WIDTH / rows.length);
  const left = LEFT + Math.floor((INNER_WIDTH - size * rows.length) / 2);
  return rows
    .flatMap((row, y) =>
      [...row].map((character, x) => ({ character, size, x: left + x * size, y: y * size })),
    )
    .filter(({ character }) => characters.includes(character));
}

/** @type {(picture: string) => Block} `#` is hidden, `!` flagged, `.` clear; rows end at a space. */
export const minefield = (picture) => ({
  height: INNER_WIDTH,
  draw({ light, highlight }) {
    const rows = picture.split(' ');
    /** @param {string} characters */
    const tiles = (characters) =>
      cellsOf(rows, characters).map(({ x, y, size }) =>
        rect(x + 2, y + 2, size - 4, size - 4, { rx: 8 }),
      );
    return [
      group({ fill: light, opacity: '.5' }, tiles('#!')),
      group({ opacity: '.07' }, tiles('.1234')),
      group(
        { ...MIDDLE, fill: highlight },
        cellsOf(rows, '1234').map(({ x, y, size, character }) =>
          text(x + size / 2, y + size / 2 + 12, 34, character),
        ),
      ),
      ...cellsOf(rows, '!').map(({ x, y, size }) =>
        line(`M${x + size / 2 - 8} ${y + size / 2 + 16}v-32l22 9-22 9`, '#fff', 4),
      ),
    ].join('');
  },
});

/** @type {(picture: string) => Block} `x` and `o` are stones; rows end at a space. */
export const stones = (picture) => ({
  height: INNER_WIDTH,
  draw({ light }) {
    const rows = picture.split(' ');
    /** @param {string} characters */
    const discs = (characters) =>
      cellsOf(rows, characters).map(({ x, y, size }) =>
        circle(x + size / 2, y + size / 2, size * 0.42),
      );
    const crosses = cellsOf(rows, '.xo').map(
      ({ x, y, size }) =>
        `M${x} ${Math.round(y + size / 2)}h${size}M${Math.round(x + size / 2)} ${y}v${size}`,
    );
    return (
      line(crosses.join(''), '#fff', 1, { opacity: '.3' }) +
      group({}, discs('o')) +
      group({ fill: light }, discs('x'))
    );
  },
});

/** @type {(palette: Record<string, string>, picture: string) => Block} Rows end at a space. */
export const pixels = (palette, picture) => ({
  height: INNER_WIDTH,
  draw: () =>
    Object.entries(palette)
      .map(([character, fill]) => {
        const squares = cellsOf(picture.split(' '), character).map(
          ({ x, y, size }) => `M${x} ${y}h${size - 1}v${size - 1}H${x}`,
        );
        return `<path d="${squares.join('')}" fill="${fill}"/>`;
      })
      .join(''),
});

/** @type {(name: string, colours: string) => Block} The colours are separated by spaces. */
export const swatches = (name, colours) => ({
  height: 156,
  draw({ highlight }) {
    const fills = colours.split(' ');
    const pitch = (INNER_WIDTH + 8) / fills.length;
    return [
      text(LEFT, 36, 27, name),
      text(RIGHT, 36, 21, `${fills.length} colours`, { ...END, fill: highlight }),
      ...fills.map((fill, index) =>
        rect(LEFT + index * pitch, 56, pitch - 8, 88, { rx: 10, fill }),
      ),
    ].join('');
  },
});
