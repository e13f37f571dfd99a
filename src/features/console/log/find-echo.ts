import type { Span } from '../../../core/text/redact.ts';

/** The printable keys of one typed line. */
export interface TypedLine {
  text: string;
  /** For each character of the text, the length of the output at the moment when it was sent. */
  readonly offsets: number[];
}

/** The sequences with which a terminal erases a typed character. */
// eslint-disable-next-line no-control-regex -- Backspace, and erasing to the line's end
const ERASURE = /(?:[\b] [\b]|[\b](?:\x1b\[[JK])?|\^[?H])*/y;

/**
 * Where the output repeats the keys: in one piece, or in pieces between lines of other output.
 * Nothing, unless all of them are found. Hiding only some letters of another line would give them
 * away as the ones that are missing.
 */
export function findEcho(output: string, { text, offsets }: TypedLine): Span[] {
  const spans: Span[] = [];
  for (let [key, at] = [0, 0]; key < text.length;) {
    at = Math.max(at, offsets[key] ?? 0);
    let best = { keys: 0, start: at, end: at };
    for (const start of placesFrom(output, at)) {
      const run = runAt(output, start, text.slice(key));
      const isWhole = key + run.keys === text.length;
      if (isWhole || best.keys === 0) best = { ...run, start };
      if (isWhole) break;
    }
    if (best.keys === 0) return findWhole(output, text, offsets[0] ?? 0, false);
    spans.push([best.start, best.end]);
    [key, at] = [key + best.keys, best.end];
  }
  // A program that reads the keys later may show them again.
  return [...spans, ...findWhole(output, text, spans[spans.length - 1]?.[1] ?? 0, true)];
}

/** The lines in which the keys may stand scattered, as they do in a flood of other output. */
export function findScatteredEcho(output: string, { text, offsets }: TypedLine): Span[] {
  let end = 0;
  for (const [key, offset] of offsets.entries()) {
    end = output.indexOf(text.charAt(key), Math.max(end, offset)) + 1;
    if (end === 0) return [];
  }
  return [[offsets[0] ?? 0, end + output.slice(end).search(/[\r\n]|$/)]];
}

/** Yields `at`, and then the start of each later line. */
function* placesFrom(output: string, at: number): Generator<number> {
  do yield at;
  while ((at = output.indexOf('\n', at) + 1) > 0);
}

function runAt(output: string, start: number, text: string): { keys: number; end: number } {
  let [keys, end] = [0, start];
  for (;;) {
    ERASURE.lastIndex = end;
    end += ERASURE.exec(output)?.[0].length ?? 0;
    if (keys === text.length || output[end] !== text[keys]) return { keys, end };
    [keys, end] = [keys + 1, end + 1];
  }
}

function findWhole(output: string, text: string, from: number, atLineEnd: boolean): Span[] {
  const spans: Span[] = [];
  for (let at = from; (at = output.indexOf(text, at)) >= 0; at += text.length) {
    const end = at + text.length;
    if (!atLineEnd || /^[\r\n]?$/.test(output.charAt(end))) spans.push([at, end]);
  }
  return spans;
}
