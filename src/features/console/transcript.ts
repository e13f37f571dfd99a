import type { Bytes } from '../../io/transports/link.ts';
import { visibleText } from '../../core/text/exact-text.ts';
import { AlternateScreen } from './alternate-screen.ts';
import { clockTime } from '../../platform/clock.ts';
import { echoOf, LineEndMapper } from './line-ends.ts';
import type { LogWriter } from './log/log-writer.ts';
import { type Chunk, eventsOf, type LogEvent } from './log/records.ts';
import type { Screen } from './screen.ts';
import type { PortSettings } from './settings.ts';
import { TerminalStream } from './terminal-stream.ts';

/** Enough to fill the scrollback, and quick to draw. */
const REPLAY_BYTES = 1_000_000;

/** What a session shows and logs: the device's output, and Laituri's notes between it. */
export class Transcript {
  private readonly lineEnds = new LineEndMapper();
  private readonly decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  private readonly stream = new TerminalStream(() => this.screen.size);
  private readonly alternateScreen = new AlternateScreen(() => this.screen.size);

  constructor(
    private readonly screen: Screen,
    private readonly log: LogWriter,
    private readonly settings: () => PortSettings,
    private readonly now: () => number,
  ) {}

  /** Returns a promise if reading should wait for the screen or the log to catch up. */
  output(raw: Bytes): Promise<unknown> | undefined {
    const bytes = this.lineEnds.map(raw, this.settings().lineEnd);
    this.addOutput(this.decoder.decode(bytes, { stream: true }));
    this.screen.showRaw(raw);
    return this.screen.backlog() ?? this.log.backlog();
  }

  /** Call as text goes out. It is never logged, not even as local echo. */
  typed(text: string): void {
    const isSecret = this.log.typed(text);
    if (this.settings().localEcho && !isSecret)
      this.screen.show(this.alternateScreen.pass(echoOf(text)), this.now());
  }

  note(what: string): void {
    this.addNote(what, false);
  }

  /** Adds a note, and first resets the modes that the device's programs have set. */
  reset(what: string): void {
    // The rest of a character that was cut off will not come.
    this.addOutput(this.decoder.decode());
    this.addNote(what, true);
  }

  /** Resets the terminal, and scrolls away what is on its screen. */
  startOver(): void {
    this.show({ time: this.now(), kind: 'output', text: '\x1bc' });
    this.reset('Terminal reset');
  }

  /** Shows the end of the stored log. Call it before connecting, or old queries would be answered. */
  async restore(): Promise<void> {
    const chunks = (await this.log.resume())?.chunks ?? [];
    for (const event of eventsOf(lastOf(chunks, REPLAY_BYTES))) this.show(event);
    await this.screen.settled();
  }

  private addOutput(text: string): void {
    if (text) this.add({ time: this.now(), kind: 'output', text });
  }

  private addNote(what: string, resets: boolean): void {
    const time = this.now();
    const text = `${visibleText(what)} at ${clockTime(time).slice(0, -4)}`;
    this.add({ time, kind: 'note', text, resets });
  }

  private add(event: LogEvent): void {
    this.show(event);
    this.log.add(event);
  }

  private show(event: LogEvent): void {
    const text = this.alternateScreen.pass(this.stream.textOf(event));
    if (text) this.screen.show(text, event.time);
  }
}

function lastOf(chunks: readonly Chunk[], bytes: number): readonly Chunk[] {
  let first = chunks.length;
  for (let left = bytes; first > 0 && left > 0;) left -= chunks[--first]?.bytes.length ?? 0;
  return chunks.slice(first);
}
