import { msg } from '@lit/localize';
import type { Size } from '../../../io/transports/link.ts';
import { storageProblem } from '../../../platform/storage-problem.ts';
import { after } from '../../../platform/timers.ts';
import { ignore } from '../../../platform/waiting.ts';
import { Watched } from '../../../platform/watched.ts';
import type { LogStore } from './log-store.ts';
import {
  addEvent,
  type Chunk,
  chunkOf,
  costOf,
  eventsOf,
  type Log,
  type LogEvent,
  type LogHeader,
  MAX_LOG_BYTES,
} from './records.ts';
import { SecretFilter } from './secret-filter.ts';

/** At most this much is lost if the browser is killed. */
const FLUSH_MS = 250;
const CHUNK_CHARACTERS = 512 * 1024;
const MAX_WRITES_UNDER_WAY = 4;

/**
 * Writes one session's log, without its secrets. What cannot be stored is kept in memory, within
 * the same limit.
 *
 * Output that the filter still holds is stored too, with all hidden that may be secret. That last
 * chunk is written over once more is known.
 */
export class LogWriter {
  readonly header: Watched<LogHeader>;
  /** Why the log is not being stored, if it is not. */
  readonly problem = new Watched('');
  private kept: { key: number; cost: number; bytes: number }[] = [];
  private keptCost = 0;
  private isLastProvisional = false;
  private unsaved: Chunk[] = [];
  private size: Size | undefined;
  private readonly secrets: SecretFilter;
  private events: LogEvent[] = [];
  private characters = 0;
  private cancelFlush: (() => void) | undefined;
  private readonly writes = new Set<Promise<void>>();

  constructor(
    private readonly store: Pick<LogStore, 'read' | 'append' | 'remove'>,
    header: LogHeader,
    private readonly now: () => number,
    private readonly onFirstStored: () => void,
    private readonly limit = MAX_LOG_BYTES,
  ) {
    this.header = new Watched(header);
    this.secrets = new SecretFilter(now, (event) => {
      addEvent(this.events, event);
      if (event.kind === 'output') this.characters += event.text.length;
    });
  }

  /** Continues the log that is stored under the header's id, and returns what was stored. */
  async resume(): Promise<Log | undefined> {
    const log = await this.store.read(this.header.value.id).catch(ignore);
    if (!log) return undefined;
    this.header.set(log.header);
    for (const chunk of log.chunks) this.keep(chunk);
    for (const event of eventsOf(log.chunks.slice(-3)))
      if (event.kind === 'output') this.secrets.guard.follow(event.text, event.time);
    return log;
  }

  add(event: LogEvent): void {
    this.secrets.guard.add(event);
    if (this.characters >= CHUNK_CHARACTERS) this.write();
    else this.flushSoon();
  }

  /** Call as the text is sent. Says whether it answers a prompt for a secret. */
  typed(text: string): boolean {
    const isSecret = this.secrets.guard.typed(text);
    if (this.events.length > 0) this.flushSoon();
    return isSecret;
  }

  /** Whether the device is waiting for a secret. */
  get awaitsSecret(): boolean {
    return this.secrets.guard.awaitsSecret;
  }

  resize(size: Size): void {
    const isEmpty = this.kept.length === 0 && !this.cancelFlush;
    if (isEmpty) this.header.set({ ...this.header.value, ...size });
    else this.add({ time: this.now(), kind: 'resize', size });
    this.size = size;
  }

  /** Returns a promise to wait for if storing has fallen so far behind that reading should pause. */
  backlog(): Promise<void> | undefined {
    return this.writes.size >= MAX_WRITES_UNDER_WAY ? Promise.race(this.writes) : undefined;
  }

  flush(): void {
    if (this.cancelFlush) this.write();
  }

  /** All of the log, stored or not. */
  async read(): Promise<Log> {
    this.flush();
    await Promise.all(this.writes);
    const stored = (await this.store.read(this.header.value.id).catch(ignore))?.chunks ?? [];
    const byKey = new Map([...stored, ...this.unsaved].map((chunk) => [chunk.key, chunk]));
    return {
      header: this.header.value,
      chunks: this.kept.flatMap(({ key }) => byKey.get(key) ?? []),
    };
  }

  /** Deletes everything logged so far, and continues logging. */
  async clear(): Promise<void> {
    this.secrets.discard();
    [this.kept, this.keptCost, this.unsaved, this.isLastProvisional] = [[], 0, [], false];
    [this.events, this.characters] = [[], 0];
    const start = { startedAt: this.now(), bytes: 0, isTrimmed: false };
    this.header.set({ ...this.header.value, ...this.size, ...start });
    await this.store.remove(this.header.value.id).catch(ignore);
  }

  private flushSoon(): void {
    this.cancelFlush ??= after(FLUSH_MS, () => this.write());
  }

  private write(): void {
    this.cancelFlush?.();
    this.cancelFlush = undefined;
    const provisional = this.secrets.peek();
    if (this.secrets.guard.isSettling) this.flushSoon();
    const parts = [this.events, provisional].filter(({ length }) => length > 0);
    [this.events, this.characters] = [[], 0];
    if (parts.length === 0) return;

    const isFirst = this.kept.length === 0;
    const replaced = this.isLastProvisional ? this.kept.pop() : undefined;
    this.keptCost -= replaced?.cost ?? 0;
    this.isLastProvisional = provisional.length > 0;
    let dropped = 0;
    const chunks = parts.map((events, at) => {
      // The key is a time, so that a duplicated browser tab does not overwrite this tab's chunks.
      const nextKey = Math.max(this.now(), (this.kept[this.kept.length - 1]?.key ?? 0) + 1);
      const chunk = chunkOf(events, at === 0 && replaced ? replaced.key : nextKey);
      dropped += this.keep(chunk);
      return chunk;
    });
    const old = this.header.value;
    const added = chunks.reduce((sum, { bytes }) => sum + bytes.length, 0);
    this.header.set({
      ...old,
      updatedAt: this.now(),
      bytes: old.bytes + added - dropped - (replaced?.bytes ?? 0),
      isTrimmed: old.isTrimmed || dropped > 0,
    });
    const firstKey = this.kept[0]?.key ?? 0;
    const isCurrent = ({ key }: Chunk): boolean => key >= firstKey && key !== replaced?.key;
    this.unsaved = [...this.unsaved.filter(isCurrent), ...chunks];
    if (this.problem.value) return;
    const writing = this.save(chunks, firstKey, isFirst).finally(() => this.writes.delete(writing));
    this.writes.add(writing);
  }

  /** Returns how many bytes of old output were dropped to make room. */
  private keep(chunk: Chunk): number {
    this.kept.push({ key: chunk.key, cost: costOf(chunk), bytes: chunk.bytes.length });
    this.keptCost += costOf(chunk);
    let dropped = 0;
    while (this.keptCost > this.limit && this.kept.length > 1) {
      const oldest = this.kept.shift();
      this.keptCost -= oldest?.cost ?? 0;
      dropped += oldest?.bytes ?? 0;
    }
    return dropped;
  }

  private async save(chunks: Chunk[], firstKey: number, isFirst: boolean): Promise<void> {
    try {
      await this.store.append(this.header.value, chunks, firstKey);
      this.unsaved = this.unsaved.filter((each) => !chunks.includes(each));
      if (isFirst) this.onFirstStored();
    } catch (error) {
      this.problem.set(storageProblem(error, msg('the log', { desc: 'What could not be stored' })));
    }
  }
}
