/* eslint-disable no-control-regex -- this is about escape sequences */
import { type IBufferLine, type IFunctionIdentifier, Terminal } from '@xterm/headless';
import type { Size } from '../../../io/transports/link.ts';
import { limitTerminal } from '../terminal-limits.ts';
import { modesBefore, TerminalStream } from '../terminal-stream.ts';
import type { LogEvent } from './records.ts';

/** The log's emulator has one screen, so that whatever scrolls off it can be read. */
const SWITCH_SCREEN = /\x1b\[\?(?:\d+;)*(?:47|1047|1049)(?:;\d+)*[hl]/g;
/**
 * Sequences that would lose text from the log: wrapping off, other character sets, scrollback
 * erase.
 */
const LOSSY = /\x1b\[\?7l|\x1b[()*+\-./][0-~]|\x1b\[\??3J/g;
const WHOLE_SCREEN = { top: 0, bottom: Infinity };
const WIPE = '\x1b[2J\x1b[H';
/** The final bytes of sequences that move the cursor anywhere. Line editing moves it only by steps. */
const JUMPS = 'Hfdu';

/** What is known of one row of the screen. */
interface Row {
  /** When its first character came. */
  time?: number | undefined;
  /** The cursor has left this row by a line feed since the row was last read. */
  isFinished?: boolean;
  /** The row was wrapped when the cursor moved up. The emulator forgets that at the next line feed. */
  wasWrapped?: boolean;
  /** Its text when it was last read. */
  logged?: string;
}

/**
 * Plays a log in the same emulator as the screen's, and gives each line as it stood when it
 * scrolled away, was erased with the screen, or was left for a program to draw over.
 */
export class TextLines {
  private readonly terminal: Terminal;
  private readonly stream = new TerminalStream(() => this.size);
  private rows: Row[] = [];
  private region = WHOLE_SCREEN;
  /** The rows so far of a line that wraps. */
  private line: { text: string; time: number } | undefined;
  private time = 0;
  private hasFinishedRows = false;

  constructor(
    private size: Size,
    private readonly onLine: (line: string, time: number) => void,
  ) {
    this.terminal = new Terminal({
      cols: size.columns,
      rows: size.rows,
      scrollback: 1,
      allowProposedApi: true,
      logLevel: 'off',
    });
    this.forgetRows();
    this.terminal.onLineFeed(() => this.fed());
    this.terminal.onScroll(() => this.scrolled());
    this.watchSequences();
    limitTerminal(this.terminal);
  }

  /** Resolves once the events have been played. Give it no more than some megabytes at once. */
  play(events: readonly LogEvent[]): Promise<void> {
    for (const event of events) {
      this.inTurn(() => this.advance(event.time));
      if (event.kind === 'output') this.write(this.stream.output(event.text));
      else if (event.kind === 'resize') {
        this.size = event.size;
        this.inTurn(() => this.resize(event.size));
      } else {
        this.write(this.stream.end() + WIPE + modesBefore(event));
        this.inTurn(() => this.onLine(`— ${event.text} —`, event.time));
      }
    }
    return new Promise((resolve) => this.inTurn(resolve));
  }

  async end(): Promise<void> {
    this.write(this.stream.end() + WIPE);
    await this.play([]);
    this.terminal.dispose();
  }

  /** The length so far of a wrapped line whose first rows have scrolled away. */
  get unfinishedLength(): number {
    return this.line?.text.length ?? 0;
  }

  private get cursorRow(): number {
    return this.terminal.buffer.normal.cursorY;
  }

  private get bottomRow(): number {
    return Math.min(this.region.bottom, this.terminal.rows - 1);
  }

  private write(text: string): void {
    this.terminal.write(text.replace(SWITCH_SCREEN, WIPE).replace(LOSSY, ''));
  }

  /** Calls `action` once the emulator has processed everything written before it. */
  private inTurn(action: () => void): void {
    this.terminal.write('', action);
  }

  private watchSequences(): void {
    const { parser } = this.terminal;
    // A handler runs before the emulator's own, which still runs if it returns false.
    const before = (id: IFunctionIdentifier, action: (...values: number[]) => void): void =>
      void parser.registerCsiHandler(id, (values) => (action(...values.map(Number)), false));
    for (const final of JUMPS) before({ final }, () => this.readFinished());
    parser.registerEscHandler({ final: '8' }, () => (this.readFinished(), false));
    before({ final: 'A' }, (count) => {
      for (let y = this.cursorRow; y > Math.max(0, this.cursorRow - (count || 1)); y--)
        Object.assign(this.rows[y] ?? {}, { wasWrapped: this.isWrapped(y) });
    });
    before({ final: 'J' }, (part) => {
      if (part !== 2) return;
      this.readRows(0, this.terminal.rows);
      this.forgetRows();
    });
    before({ final: 'r' }, (top = 0, bottom = 0) => {
      this.readFinished();
      const region = { top: Math.max(top - 1, 0), bottom: (bottom || Infinity) - 1 };
      if (region.top < Math.min(region.bottom, this.terminal.rows - 1)) this.region = region;
    });
    before({ intermediates: '!', final: 'p' }, () => (this.region = WHOLE_SCREEN));
    before({ final: 'S' }, (count) => this.moveRows(this.region.top, -(count || 1)));
    before({ final: 'T' }, (count) => this.moveRows(this.region.top, count || 1));
    before({ final: 'M' }, (count) => this.moveRows(this.cursorRow, -(count || 1)));
    before({ final: 'L' }, (count) => this.moveRows(this.cursorRow, count || 1));
    parser.registerEscHandler({ final: 'M' }, () => {
      if (this.cursorRow === this.region.top) this.moveRows(this.region.top, 1);
      return false;
    });
  }

  private advance(time: number): void {
    const row = this.rows[this.cursorRow];
    if (row && this.terminal.buffer.normal.cursorX > 0) row.time ??= this.time;
    this.time = time;
  }

  private fed(): void {
    const { cursorRow } = this;
    // Below the scrolling region, the last row is written over.
    const isStuck = cursorRow > this.bottomRow && cursorRow === this.terminal.rows - 1;
    const row = this.rows[isStuck ? cursorRow : cursorRow - 1];
    if (row) [row.isFinished, row.time] = [true, row.time ?? this.time];
    this.hasFinishedRows = true;
    // Only rows that leave by the screen's top can still be read afterwards.
    if (isStuck || this.region.top > 0) this.readFinished();
  }

  private scrolled(): void {
    const [row] = this.rows.splice(this.region.top, 1);
    this.rows.splice(this.bottomRow, 0, {});
    if (!row || this.region.top > 0) return;
    this.readRow(-1, row);
    if (!this.isWrapped(0)) this.endLine();
  }

  /** Follows the rows from `top` to the region's end as they move down, or up if negative. */
  private moveRows(top: number, by: number): void {
    const end = this.bottomRow + 1;
    const count = Math.min(Math.abs(by), end - top);
    if (count <= 0 || top < this.region.top) return;
    this.readFinished();
    const leaving = by < 0 ? top : end - count;
    this.readRows(leaving, leaving + count);
    this.rows.splice(leaving, count);
    this.rows.splice(by < 0 ? end - count : top, 0, ...Array.from({ length: count }, () => ({})));
  }

  /** A resize rewraps lines, so everything above the cursor's line is read first. */
  private resize({ columns, rows }: Size): void {
    const { time } = this.rows[this.cursorLineStart()] ?? {};
    this.readRows(0, this.cursorLineStart());
    this.terminal.resize(columns, rows);
    this.region = WHOLE_SCREEN;
    const start = this.cursorLineStart();
    this.rows = Array.from({ length: this.terminal.rows }, (_, y): Row =>
      y < start
        ? { logged: this.lineAt(y)?.translateToString(true) ?? '' }
        : { time: y === start ? time : undefined },
    );
  }

  private cursorLineStart(): number {
    let y = this.cursorRow;
    while (y > 0 && this.isWrapped(y)) y--;
    return y;
  }

  private readFinished(): void {
    if (!this.hasFinishedRows) return;
    this.hasFinishedRows = false;
    this.readRows(0, this.rows.map(({ isFinished }) => isFinished).lastIndexOf(true) + 1);
  }

  private readRows(start: number, end: number): void {
    if (start >= end) return;
    for (const [at, row] of this.rows.slice(start, end).entries()) this.readRow(start + at, row);
    this.endLine();
  }

  private readRow(y: number, row: Row): void {
    // For a row that has scrolled away (y < 0), `scrolled` has already ended the line before it.
    if (y >= 0 && !this.isWrapped(y)) this.endLine();
    const text = this.lineAt(y)?.translateToString(true) ?? '';
    const isNew = text ? text !== row.logged : row.isFinished && row.logged === undefined;
    if (isNew) this.line ??= { text: '', time: row.time ?? this.time };
    if (this.line)
      [this.line.text, row.logged, row.time] = [this.line.text + text, text, undefined];
    row.isFinished = false;
  }

  private endLine(): void {
    if (this.line) this.onLine(this.line.text.trimEnd(), this.line.time);
    this.line = undefined;
  }

  /** Whether the row goes on from the one above. */
  private isWrapped(y: number): boolean {
    if (this.lineAt(y)?.isWrapped) return true;
    const lastColumn = this.terminal.cols - 1;
    return Boolean(
      this.rows[y]?.wasWrapped && this.lineAt(y - 1)?.translateToString(true, lastColumn),
    );
  }

  private lineAt(y: number): IBufferLine | undefined {
    const { normal } = this.terminal.buffer;
    return normal.getLine(normal.baseY + y);
  }

  private forgetRows(): void {
    this.rows = Array.from({ length: this.terminal.rows }, () => ({}));
  }
}
