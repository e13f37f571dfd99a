// eslint-disable-next-line no-control-regex -- these are what a terminal acts on
const ESCAPE_SEQUENCE = /\x1b(?:\[[0-?]*[ -/]*[@-~]|O.|[ -/]*[0-~])?/g;
// eslint-disable-next-line no-control-regex -- a window's title, or a link's address
const TERMINAL_STRING = /\x1b\][^\x07\x1b]*(?:\x07|\x1b\\)/g;

/** A program's output without its colours, titles and cursor moves. */
export function withoutEscapes(text: string): string {
  return text.replace(TERMINAL_STRING, '').replace(ESCAPE_SEQUENCE, '');
}

/** What a terminal would show on the line that the text ends in. */
export function lastLineOf(text: string): string {
  const plain = withoutEscapes(text);
  return plain.slice(Math.max(plain.lastIndexOf('\n'), plain.lastIndexOf('\r')) + 1);
}
