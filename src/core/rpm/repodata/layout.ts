// Pieces of patterns for the layout that createrepo writes. An engine compiles a pattern to machine
// code at once, where a scanner's loop is interpreted for much of a sync. No piece can pass a `<`
// that it does not spell out, so a record that does not match fails in linear time.

export const GAP = '[ \\t\\r\\n]*';
/** Text that needs neither unescaping nor trimming. */
export const WORD = `[!#-%'-;=?-~]`;
export const VALUE = '[^"<]*';

/** An element that holds text alone. The text is a group, which is unset if the element is empty. */
export function textElement(name: string, text = '[^<]*'): string {
  return `<${name}(?:/>|>(${text})</${name}>)`;
}

/** An element whose text is not wanted. */
export function skippedElement(name: string): string {
  return `<${name}(?:/>|>[^<]*</${name}>)`;
}

export function sequence(...pieces: string[]): string {
  return pieces.join(GAP);
}

/** Any number of elements, without the groups that the pattern for one has. */
export function runOf({ source }: RegExp): string {
  return `(?:${source.replace(/\((?!\?)/g, '(?:')}${GAP})*`;
}
