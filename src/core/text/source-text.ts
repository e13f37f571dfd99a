// The text of a file that people write, before it is parsed.

export function normaliseLineEnds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

/** Without a byte-order mark, and with line feeds only. */
export function cleanText(text: string): string {
  return normaliseLineEnds(text.replace(/^\ufeff/, ''));
}

/** Trimmed, with one space between words. `replace` would take 100 MB for a million of them. */
export function singleSpaced(text: string): string {
  return text.trim().split(/\s+/).join(' ');
}

/** Counts without splitting, since 2 MB can be two million lines. A last line needs no line feed. */
export function countLines(text: string): number {
  let count = text === '' || text.endsWith('\n') ? 0 : 1;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}
