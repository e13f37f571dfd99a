import { withoutEscapes } from '../../core/text/terminal-text.ts';

const KEPT_LINES = 500;
/** Only the end of a longer line is kept. */
const MAX_LINE_CHARACTERS = 4000;

/** Turns a command's output into plain lines that are not blank, and keeps the last of them. */
export class OutputLines {
  private readonly decoder = new TextDecoder();
  private readonly lines: string[] = [];
  private open = '';

  constructor(private readonly onLine: ((line: string) => void) | undefined) {}

  write(bytes: Uint8Array): void {
    const parts = (this.open + this.decoder.decode(bytes, { stream: true })).split(/[\r\n]/);
    this.open = parts.pop()?.slice(-MAX_LINE_CHARACTERS) ?? '';
    for (const part of parts) this.add(part);
  }

  /** Returns the lines that were kept. */
  finish(): string {
    this.add(this.open + this.decoder.decode());
    return this.lines.join('\n');
  }

  private add(raw: string): void {
    const line = withoutEscapes(raw.slice(-MAX_LINE_CHARACTERS)).trimEnd();
    if (line === '') return;
    if (this.lines.push(line) > KEPT_LINES) this.lines.shift();
    this.onLine?.(line);
  }
}
