/** Longer than any title, link or usual clipboard. */
const MAX_STRING = 16_384;

const CONTROL = String.raw`\[[0-?]{0,256}[ -/]{0,4}`;
const TITLE = String.raw`\][^\x07\x1b\r\n]{0,${MAX_STRING}}`;
const DATA = String.raw`[PX^_][^\x1b\r\n]{0,${MAX_STRING}}`;
/** What follows the Escape of a whole sequence. */
const BODY = String.raw`(?:${CONTROL}[@-~]|${TITLE}(?:\x07|\x1b\\)|${DATA}\x1b\\|[ -/]{1,4}[0-~]|[0-OQ-WYZ\\\x60-~])`;

/** One whole escape sequence. */
export const SEQUENCE = String.raw`\x1b${BODY}`;
/** The 8-bit controls start sequences too, and on a UTF-8 line they are only ever noise. */
const STRAY = new RegExp(String.raw`\x1b(?!${BODY})|[\x80-\x9f]`, 'g');
const UNFINISHED = new RegExp(String.raw`\x1b(?:${CONTROL}|[ -/]{0,4}|(?:${TITLE}|${DATA})\x1b?)$`);

/**
 * Hands on a device's text with every escape sequence whole. One that is broken, or that a line's
 * end or another sequence cuts short, is shown as text. A terminal would wait for its end, and
 * swallow all that came meanwhile.
 */
export class SequenceReader {
  private held = '';

  write(text: string): string {
    const all = this.held + text;
    const end = all.includes('\x1b') ? (UNFINISHED.exec(all)?.index ?? all.length) : all.length;
    this.held = all.slice(end);
    return withStraysShown(all.slice(0, end));
  }

  /** Returns, as text, the held start of a sequence that will not be finished. */
  end(): string {
    const rest = withStraysShown(this.held);
    this.held = '';
    return rest;
  }
}

function withStraysShown(text: string): string {
  return text.replace(STRAY, (stray) => (stray === '\x1b' ? '^[' : '\ufffd'));
}
