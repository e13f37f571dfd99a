/* eslint-disable no-control-regex -- a secret may have escape sequences inside it */
import { Redactor, type Span } from '../../../core/text/redact.ts';
import { SEQUENCE } from '../sequences.ts';
import { HeldEvents } from './held-events.ts';
import type { LogEvent } from './records.ts';

/** A line that never ends is read in parts of this size. */
const MAX_LINE = 64 * 1024;
/** Each part overlaps the one before by this much, which is more than the length of a private key. */
const OVERLAP = 8 * 1024;

/** Colours and line editing leave a line whole. So does the way that readline wraps one. */
const INSIDE_LINE = String.raw`\x1b\[[\d;:]*[m@CKP]|\x1b[()].|[\0\x07\b\x0e\x0f]| \r(?![\r\n]|$)`;
const INSIDE_LINES = new RegExp(INSIDE_LINE, 'g');
/** Matches one of: a control within a line, a line's end or any other sequence, or text. */
const PART = new RegExp(
  String.raw`(${INSIDE_LINE})|([\r\n]|${SEQUENCE}|\x1b)|(?:[^ \0\x07\b\n\r\x0e\x0f\x1b]| (?!\r))+| `,
  'g',
);

/** Hides the secrets in a terminal's output, however reads, colours and line editing cut them. */
export class EventRedactor {
  private readonly held = new HeldEvents();
  private readonly redactor = new Redactor();

  /** Returns the events that are now final. An unfinished line is held. */
  add(event: LogEvent): LogEvent[] {
    const { held } = this;
    held.add(event);
    if (event.kind === 'note') return held.take(secretsIn(held.text, this.redactor));
    if (event.kind === 'resize') return [];
    const lineStart = event.text.lastIndexOf('\n') + 1;
    if (lineStart > 0) {
      const left = event.text.length - lineStart;
      return held.take(secretsIn(held.text.slice(0, held.text.length - left), this.redactor), left);
    }
    if (held.text.length < MAX_LINE) return [];
    const splitsCharacter = /[\udc00-\udfff]/.test(held.text.charAt(held.text.length - OVERLAP));
    return held.take(secretsIn(held.text, this.redactor), OVERLAP + Number(splitsCharacter));
  }

  /** The held events and `further`, redacted as if the output ended after them. */
  peek(further: readonly LogEvent[] = []): LogEvent[] {
    const all = new HeldEvents();
    for (const event of [...this.held.peek([]), ...further]) all.add(event);
    return all.peek(secretsIn(all.text, this.redactor.copy()));
  }
}

function secretsIn(output: string, redactor: Redactor): Span[] {
  const mayHave = (text: string): boolean =>
    text.includes('\b') || redactor.mayFind(text.replace(INSIDE_LINES, ''));
  if (!mayHave(output)) return [];
  let offset = 0;
  return output.split('\n').flatMap((line) => {
    const start = offset;
    offset += line.length + 1;
    return mayHave(line) ? secretsInLine(line, start, redactor) : [];
  });
}

/** Searches the line both as it was sent and without the letters that Backspace erased. */
function secretsInLine(output: string, offset: number, redactor: Redactor): Span[] {
  const spans: Span[] = [];
  const read = (line: Line, reader: Redactor): void => {
    for (const [start, end] of reader.find(line.text)) spans.push(line.spanOf(start, end));
  };
  let [sent, edited] = [new Line(), new Line()];
  const endLine = (): void => {
    if (edited.text !== sent.text) read(edited, redactor.copy());
    read(sent, redactor);
    [sent, edited] = [new Line(), new Line()];
  };
  for (const { 0: part, 1: inside, 2: lineEnd, index } of output.matchAll(PART)) {
    if (lineEnd) {
      endLine();
      // A title may repeat the command line.
      if (part.startsWith('\x1b]')) sent.add(part.replace(/\x07|\x1b\\/, ''), offset + index);
      if (sent.text) read(sent, new Redactor());
      sent = new Line();
    } else if (part === '\b') edited.removeLast();
    else if (!inside) for (const line of [sent, edited]) line.add(part, offset + index);
  }
  endLine();
  return spans;
}

/** A line's text, and where in the output each run of it stands. */
class Line {
  text = '';
  private readonly runs: { readonly start: number; readonly offset: number }[] = [];

  add(text: string, offset: number): void {
    this.runs.push({ start: this.text.length, offset });
    this.text += text;
  }

  removeLast(): void {
    this.text = this.text.slice(0, -1);
    if (this.runs[this.runs.length - 1]?.start === this.text.length) this.runs.pop();
  }

  spanOf(start: number, end: number): Span {
    return [this.offsetOf(start), this.offsetOf(end - 1) + 1];
  }

  private offsetOf(at: number): number {
    let [low, high] = [0, this.runs.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((this.runs[middle]?.start ?? 0) <= at) low = middle;
      else high = middle - 1;
    }
    const { start = 0, offset = 0 } = this.runs[low] ?? {};
    return offset + at - start;
  }
}
