/* eslint-disable no-control-regex -- this is about escape sequences */
import type { Size } from '../../io/transports/link.ts';
import type { LogEvent } from './log/records.ts';
import { SequenceReader } from './sequences.ts';

/** The first erase scrolls the screen's lines away, and the second paints its background. */
export const CLEAR_SCREEN = '\x1b[2J\x1b[?2J';
/** Unlike a program's own way out of the alternate screen, this leaves the cursor where it is. */
export const LEAVE_AT_RESET = '\x1b[?47;1047l';
const HOME = /\x1b\[[01]?(?:;[01]?)?H$/;
const FULL_RESET_OR_ERASE = /\x1bc|\x1b\[[02]?J/g;
const TAB_WIDTH = 8;

/**
 * Undoes what a program that was cut off leaves behind: the alternate screen, a scrolling region,
 * a character set, colours, a hidden cursor, bracketed paste, and reports of the mouse and the focus.
 */
const RESET_MODES =
  LEAVE_AT_RESET +
  '\x1b[!p\x1b[20l\x1b[?1000;1006;1016l\x1b]104\x07\x1b]110\x07\x1b]111\x07\x1b]112\x07';

/** A line of Laituri's own among the device's. */
export function noteText(text: string): string {
  return `\r\n\x1b[0;3;90m— ${text.replace(/\p{Cc}/gu, ' ')} —\x1b[m\x1b[K\r\n`;
}

export function modesBefore({ resets }: { readonly resets: boolean }): string {
  return resets ? RESET_MODES : '';
}

/**
 * Prepares the text that both the screen's emulator and the log's get, so that neither loses a
 * line.
 */
export class TerminalStream {
  private readonly sequences = new SequenceReader();
  /** The end of the previous text, long enough to hold a move to the top left corner. */
  private before = '';

  constructor(private readonly size: () => Size) {}

  output(text: string): string {
    const whole = this.sequences.write(text);
    const before = this.before;
    this.before = (before + whole.slice(-8)).slice(-8);
    return whole.replace(FULL_RESET_OR_ERASE, (found, at: number) => {
      // A bootloader resets the terminal, which would also erase the panic in its scrollback.
      if (found === '\x1bc') return `${RESET_MODES}${CLEAR_SCREEN}${this.tabStops()}\x1b[H`;
      const isAtHome = HOME.test(before + whole.slice(Math.max(0, at - 8), at));
      return found === '\x1b[2J' || isAtHome ? CLEAR_SCREEN : found;
    });
  }

  textOf(event: LogEvent): string {
    if (event.kind === 'resize') return '';
    if (event.kind === 'output') return this.output(event.text);
    return this.end() + modesBefore(event) + noteText(event.text);
  }

  end(): string {
    return this.sequences.end();
  }

  private tabStops(): string {
    const count = Math.floor((this.size().columns - 1) / TAB_WIDTH);
    return `\x1b[3g\r${`\x1b[${TAB_WIDTH}C\x1bH`.repeat(count)}`;
  }
}
