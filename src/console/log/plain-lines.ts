/** A line that never ends is broken here, so that editing it stays cheap. */
const MAX_LINE_LENGTH = 4096;
/** An unterminated title or picture must not swallow the rest of the log. */
const MAX_SEQUENCE_LENGTH = 4096;
/** A few bytes can ask for thousands of blanks, so how many they get is held to the log's own size. */
const BLANKS = { atFirst: 1_000_000, perCharacter: 8 };
const ALTERNATE_SCREEN = /^\?(?:\d+;)*(?:47|1047|1049)(?:;\d+)*$/;

/**
 * Turns a terminal's stream into the lines that a reader saw: without escape sequences, and with a
 * line that was edited or redrawn as it ended up. What a full-screen program draws is left out.
 * A whole terminal would not do here, as `clear` would erase what a log has to keep.
 */
export class PlainLines {
  private cells: string[] = [];
  private column = 0;
  private startedAt: number | undefined;
  private state: 'text' | 'escape' | 'control' | 'string' = 'text';
  private sequence = '';
  private isFullScreen = false;
  private blanksLeft = BLANKS.atFirst;

  /** `time` is when the line's first character came. */
  constructor(private readonly onLine: (line: string, time: number) => void) {}

  write(text: string, time: number): void {
    for (const character of text) {
      this.blanksLeft += BLANKS.perCharacter;
      if (character === '\x1b') [this.state, this.sequence] = ['escape', ''];
      else if (character === '\x18' || character === '\x1a') this.state = 'text';
      else if (this.state === 'string') this.continueString(character);
      else if (character < ' ' || this.state === 'text') this.take(character, time);
      else this.continueSequence(character, time);
    }
  }

  /** Ends the line, if one has begun. */
  finishLine(): void {
    if (this.startedAt !== undefined) this.endLine(this.startedAt);
    this.column = 0;
  }

  private take(character: string, time: number): void {
    if (this.isFullScreen) return;
    if (character === '\n') this.endLine(time);
    else if (character === '\r') this.column = 0;
    else if (character === '\b') this.moveTo(this.column - 1);
    else if (
      character === '\t' ||
      (character >= ' ' && !(character >= '\x7f' && character <= '\x9f'))
    ) {
      if (this.column >= MAX_LINE_LENGTH) this.endLine(time);
      while (this.cells.length < this.column) this.cells.push(' ');
      this.cells[this.column++] = character;
      this.startedAt ??= time;
    }
  }

  private endLine(time: number): void {
    this.onLine(this.cells.join('').trimEnd(), this.startedAt ?? time);
    [this.cells, this.column, this.startedAt] = [[], 0, undefined];
  }

  private continueString(character: string): void {
    this.sequence += character;
    if (character === '\x07' || this.sequence.length > MAX_SEQUENCE_LENGTH) this.state = 'text';
  }

  private continueSequence(character: string, time: number): void {
    const isFirst = this.state === 'escape' && this.sequence === '';
    const isFinal = character >= (this.state === 'control' ? '@' : '0');
    if (isFirst && character === '[') this.state = 'control';
    else if (isFirst && ']PX^_'.includes(character)) this.state = 'string';
    else if (!isFinal && this.sequence.length < MAX_SEQUENCE_LENGTH) this.sequence += character;
    else {
      if (this.state === 'control') this.obey(character, time);
      else if (isFirst && character === 'c') this.isFullScreen = false;
      this.state = 'text';
    }
  }

  private obey(command: string, time: number): void {
    if ('hl'.includes(command) && ALTERNATE_SCREEN.test(this.sequence))
      this.isFullScreen = command === 'h';
    if (this.isFullScreen) return;
    const number = parseInt(this.sequence, 10) || 0;
    const addsBlanks = 'CG@'.includes(command);
    const count = Math.max(
      1,
      Math.min(number, MAX_LINE_LENGTH, addsBlanks ? this.blanksLeft : Infinity),
    );
    if (addsBlanks) this.blanksLeft -= count;
    const { cells, column } = this;
    if (command === 'C') this.moveTo(column + count);
    else if (command === 'D') this.moveTo(column - count);
    else if (command === 'G') this.moveTo(count - 1);
    else if (command === 'P') cells.splice(column, count);
    else if (command === '@') this.insertBlanks(count);
    else if ('KJ'.includes(command) && number === 0) cells.splice(column);
    else if (command === 'K') cells.fill(' ', 0, number === 1 ? column + 1 : undefined);
    else if ('ABHfd'.includes(command) && this.startedAt !== undefined) this.endLine(time);
  }

  private insertBlanks(count: number): void {
    this.cells.splice(this.column, 0, ...Array<string>(count).fill(' '));
    this.cells.splice(MAX_LINE_LENGTH);
  }

  private moveTo(column: number): void {
    this.column = Math.max(0, Math.min(column, MAX_LINE_LENGTH));
  }
}
