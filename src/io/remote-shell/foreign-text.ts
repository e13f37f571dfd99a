// A board's console shares the line: it may panic or reboot in the middle of a command's output.
import type { Bytes } from '../transports/link.ts';
import { concatBytes } from '../../core/text/bytes.ts';

const [LF, CR, SPACE] = [0x0a, 0x0d, 0x20];
/** Backspace, tab, line feed, carriage return and Escape. */
const TEXT_CONTROLS = [0x08, 0x09, LF, CR, 0x1b];
/** Only the end of a longer line is kept. */
const MAX_HELD_BYTES = 4096;
/** This is enough for a boot log. */
const MAX_ECHO_BYTES = 256 * 1024;
/** Random bytes look like this much text about once in many gigabytes. */
const LEAST_TEXT_BYTES = { beforeCrLf: 16, beforeLf: 32 };
/** A word that is glued to the command's last base64 cannot be told from it. */
const GLUED_WORD_BYTES = 12;
const IS_BASE64 = Array.from({ length: 128 }, (_, byte) =>
  /[A-Za-z\d+/=\n]/.test(String.fromCharCode(byte)),
);

/**
 * The form of a command's own output. `flipped` is any bytes with their top bit turned over, so that
 * a text file cannot pass for the console's words. `echo` is that of the line which starts the
 * loop, and `secret` may hold the echo of a password.
 */
export type OutputForm = 'text' | 'base64' | 'flipped' | 'echo' | 'secret';

/** Finds, in a command's output, the text that the command cannot have written. */
export class ForeignText {
  /** The output that has not been recognised as foreign, up to its last byte. */
  private held: Bytes = new Uint8Array(0);
  private isForeign = false;

  constructor(private readonly form: OutputForm) {}

  /** Returns the whole lines that are foreign. */
  scan(more: Bytes): Bytes[] {
    const bytes = concatBytes([this.held, more]);
    if (this.isWithheld) {
      this.held = bytes.subarray(-MAX_ECHO_BYTES);
      return [];
    }
    const found: Bytes[] = [];
    let from = 0;
    for (let end = this.held.length; (end = bytes.indexOf(LF, end) + 1) > 0;) {
      const part = this.foreignPart(bytes.subarray(from, end));
      this.isForeign = part.length > 0;
      if (this.isForeign) found.push(part);
      // Short lines among flipped bytes may yet prove to be the start of a longer text.
      if (this.isForeign || this.form !== 'flipped') from = end;
    }
    this.held = bytes.slice(Math.max(from, bytes.length - MAX_HELD_BYTES));
    return found;
  }

  /** Call when the console is known to have spoken, as with a kernel's message. */
  expectMore(): void {
    this.isForeign = true;
  }

  /** Call after a silence. Returns an unfinished line, such as a prompt, that follows foreign lines. */
  openLine(): Bytes {
    return this.isForeign && !this.isWithheld ? this.rest() : new Uint8Array(0);
  }

  /** Call when the loop has failed to start. Returns the text that came instead. */
  unanswered(): Bytes {
    const { held } = this;
    if (this.form !== 'echo') return new Uint8Array(0);
    this.held = new Uint8Array(0);
    return held;
  }

  /** Call when the command has died. Returns the text at the end of its output. */
  rest(): Bytes {
    const { held, form } = this;
    const start =
      form === 'base64' || form === 'flipped' ? this.startIn(held) : held.lastIndexOf(LF) + 1;
    if (start < held.length) this.held = new Uint8Array(0);
    return held.subarray(start);
  }

  /** Until the loop is ready, all lines end in CR LF, so the console's cannot be told apart. */
  private get isWithheld(): boolean {
    return this.form === 'echo' || this.form === 'secret';
  }

  private foreignPart(line: Bytes): Bytes {
    // The loop turns the terminal's output processing off, so a command's own lines end in a bare LF.
    const endsInCrLf = line[line.length - 2] === CR;
    if (this.form === 'text') return endsInCrLf ? line : line.subarray(line.length);
    const part = line.subarray(this.startIn(line));
    if (this.form === 'base64' || (this.isForeign && part.length === line.length)) return part;
    const least = LEAST_TEXT_BYTES[endsInCrLf ? 'beforeCrLf' : 'beforeLf'];
    return part.length >= least ? part : line.subarray(line.length);
  }

  private startIn(line: Bytes): number {
    if (this.form === 'base64') {
      const other = line.findIndex((byte) => !IS_BASE64[byte]);
      if (other < 0) return line.length;
      if (this.isForeign) return 0;
      return line[other] === CR && other > GLUED_WORD_BYTES
        ? other
        : Math.max(0, other - GLUED_WORD_BYTES);
    }
    // A reset puts a little noise on the line.
    if (this.isForeign && line.filter(isText).length >= line.length * 0.75) return 0;
    let start = line.length;
    // Flipped text often ends in bytes that pass for a letter beyond ASCII, so none can be the first.
    for (let at = start, size; (size = characterBefore(line, at)) > 0; at -= size)
      if (size === 1) start = at - 1;
    return start;
  }
}

function isText(byte: number): boolean {
  return byte < SPACE ? TEXT_CONTROLS.includes(byte) : byte < 0x7f;
}

/** The length of the UTF-8 character of text that ends there, or 0. */
function characterBefore(bytes: Bytes, end: number): number {
  const at = (back: number): number => bytes[end - back] ?? 0;
  if (isText(at(1))) return 1;
  if (at(1) >> 6 !== 0b10) return 0;
  if (at(2) >> 5 === 0b110) return 2;
  return at(2) >> 6 === 0b10 && at(3) >> 4 === 0b1110 ? 3 : 0;
}
