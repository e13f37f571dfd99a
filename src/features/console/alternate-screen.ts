/* eslint-disable no-control-regex -- this is about escape sequences */
import type { Size } from '../../io/transports/link.ts';
import { CLEAR_SCREEN, LEAVE_AT_RESET } from './terminal-stream.ts';

/** A switch to or from the alternate screen, or the start of a reset. */
const SWITCH = /(\x1b\[\?(?:47|1047|1049)[hl]|\x1b\[\?47;1047l)/;
/** Any control sequence but a colour. */
const DRAWING = /\x1b\[[0-?]*[ -/]*[@-ln-~]/;
const COLOUR = /\x1b\[[0-?]*m/g;
/** Queries are left out of a redraw, because the terminal has already answered them. */
const QUESTION = /\x1b\[[0-?]*(?:[cnt]|\$p)|\x1b[P\]][^\x07\x1b]*(?:\x07|\x1b\\)/g;
const MAX_KEPT_CHARACTERS = 512 * 1024;
const ENTER = '\x1b[?1049h';
const LEAVE = '\x1b[?1049l';

/**
 * Saves what a device prints over a full-screen program that has died, as in a panic inside `vi`.
 * The alternate screen has no scrollback, and nothing will ever leave it.
 *
 * So all since the program started is drawn again on the normal screen, once more than a screenful
 * has been printed with no drawing in between, or at a reset. A program that is alive after all
 * finds the same picture there, and goes on.
 */
export class AlternateScreen {
  /** What has been written to the alternate screen. Absent on the normal screen. */
  private kept: string[] | undefined;
  private keptCharacters = 0;
  /** The cells that plain lines have taken since the last drawing. */
  private printed = 0;

  constructor(private readonly size: () => Size) {}

  /** Takes text whose escape sequences are whole, and returns what to write to the terminal. */
  pass(text: string): string {
    return text
      .split(SWITCH)
      .map((part, at) => (at % 2 ? this.switch(part) : this.write(part)))
      .join('');
  }

  private switch(sequence: string): string {
    if (sequence === LEAVE_AT_RESET) return this.rescue('\x1b[999H') + sequence;
    const isEntering = sequence.endsWith('h');
    // With no program to leave, the sequence would only send the cursor back to an old place.
    const leaving = this.kept ? LEAVE : '';
    const switching = isEntering ? this.rescue('\r\n') + ENTER : leaving;
    [this.kept, this.keptCharacters, this.printed] = [isEntering ? [] : undefined, 0, 0];
    return switching;
  }

  private write(text: string): string {
    const { kept } = this;
    if (!kept || text === '') return text;
    if (this.overflows(text)) return this.rescue(text);
    kept.push(text);
    this.keptCharacters += text.length;
    while (this.keptCharacters > MAX_KEPT_CHARACTERS && kept.length > 1)
      this.keptCharacters -= kept.shift()?.length ?? 0;
    return text;
  }

  private overflows(text: string): boolean {
    const { columns, rows } = this.size();
    return text.split(DRAWING).some((run, at) => {
      if (at > 0) this.printed = 0;
      for (const [index, line] of run.replace(COLOUR, '').split('\n').entries()) {
        if (index > 0) this.printed = Math.ceil((this.printed + 1) / columns) * columns;
        this.printed += line.replace(/\r$/, '').length;
      }
      return this.printed > columns * rows;
    });
  }

  private rescue(next: string): string {
    const drawn = this.kept?.join('').replace(QUESTION, '');
    this.kept = undefined;
    return drawn === undefined ? '' : LEAVE + CLEAR_SCREEN + drawn + next;
  }
}
