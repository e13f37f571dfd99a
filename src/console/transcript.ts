import type { Bytes } from '../link/link.ts';
import { visibleText } from '../text/exact-text.ts';
import { clockTime } from './clock.ts';
import { echoOf, LineEndMapper } from './line-ends.ts';
import type { LogWriter } from './log/log-writer.ts';
import { type Chunk, eventsOf } from './log/records.ts';
import { noteText, type Screen, TIDY_TERMINAL } from './screen.ts';
import { SecretGuard } from './secret-guard.ts';
import type { PortSettings } from './settings.ts';

/** Enough to fill the scrollback, and quick to draw. */
const REPLAY_BYTES = 1_000_000;

const encode = (text: string): Bytes => new TextEncoder().encode(text);

/** What a session shows and logs: the device's output, and Laituri's notes between it. */
export class Transcript {
  private readonly lineEnds = new LineEndMapper();
  private readonly secrets: SecretGuard;

  constructor(
    private readonly screen: Screen,
    private readonly log: LogWriter,
    private readonly settings: () => PortSettings,
    private readonly now: () => number,
  ) {
    this.secrets = new SecretGuard(now);
  }

  /** Returns a promise if reading should wait for the screen or the log to catch up. */
  output(raw: Bytes): Promise<unknown> | undefined {
    const time = this.now();
    const bytes = this.lineEnds.map(raw, this.settings().lineEnd);
    this.screen.show(bytes, time);
    this.screen.showRaw(raw);
    this.log.output(this.secrets.filter(bytes), time);
    return this.screen.backlog() ?? this.log.backlog();
  }

  /** Call as text goes out. It is never logged, not even as local echo. */
  typed(text: string): void {
    const isSecret = this.secrets.noteTyped(text);
    if (this.settings().localEcho && !isSecret) this.screen.show(encode(echoOf(text)), this.now());
  }

  note(what: string): void {
    const time = this.now();
    const text = `${visibleText(what)} at ${clockTime(time).slice(0, -4)}`;
    this.screen.show(encode(noteText(text)), time);
    this.log.note(text, time);
  }

  /** For when the device's programs have been cut off. */
  tidy(): void {
    this.screen.show(encode(TIDY_TERMINAL), this.now());
    this.log.output(encode(TIDY_TERMINAL), this.now());
  }

  /** Shows the end of the stored log. The terminal's answers to it must find no link open. */
  async restore(): Promise<void> {
    const chunks = (await this.log.resume())?.chunks ?? [];
    for (const event of eventsOf(lastOf(chunks, REPLAY_BYTES))) {
      if (event.kind === 'output') this.screen.show(event.bytes, event.time);
      else if (event.kind === 'note') this.screen.show(encode(noteText(event.text)), event.time);
    }
    await this.screen.settled();
  }
}

function lastOf(chunks: readonly Chunk[], bytes: number): readonly Chunk[] {
  let first = chunks.length;
  for (let left = bytes; first > 0 && left > 0;) left -= chunks[--first]?.bytes.length ?? 0;
  return chunks.slice(first);
}
