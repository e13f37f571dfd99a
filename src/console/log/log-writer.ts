import type { Bytes, Size } from '../../link/link.ts';
import { storageProblem } from '../../platform/database.ts';
import { ignore } from '../../platform/waiting.ts';
import { Watched } from '../../platform/watched.ts';
import { concatBytes } from '../../text/bytes.ts';
import type { LogStore } from './log-store.ts';
import {
  type Chunk,
  costOf,
  type Log,
  type LogHeader,
  MAX_LOG_BYTES,
  type StoredEvent,
} from './records.ts';

/** At most this much is lost if the browser is killed. */
const FLUSH_MS = 250;
const CHUNK_BYTES = 512 * 1024;
const MAX_WRITES_UNDER_WAY = 4;
/** Output this close together is one event. */
const MERGE_MS = 10;

/** Writes one session's log. What cannot be stored is kept in memory, within the same limit. */
export class LogWriter {
  readonly header: Watched<LogHeader>;
  /** Why the log is not being stored, if it is not. */
  readonly problem = new Watched('');
  private kept: { key: number; cost: number; bytes: number }[] = [];
  private keptCost = 0;
  private unsaved: Chunk[] = [];
  private events: StoredEvent[] = [];
  private parts: Bytes[] = [];
  private partBytes = 0;
  private timer: number | undefined;
  private readonly writes = new Set<Promise<void>>();

  constructor(
    private readonly store: Pick<LogStore, 'read' | 'append' | 'remove'>,
    header: LogHeader,
    private readonly now: () => number,
    private readonly onFirstStored: () => void,
    private readonly limit = MAX_LOG_BYTES,
  ) {
    this.header = new Watched(header);
  }

  /** Goes on with what is stored under the header's id, and returns that. */
  async resume(): Promise<Log | undefined> {
    const log = await this.store.read(this.header.value.id).catch(ignore);
    if (!log) return undefined;
    this.header.set(log.header);
    for (const chunk of log.chunks) this.keep(chunk);
    return log;
  }

  output(bytes: Bytes, time: number): void {
    if (bytes.length === 0) return;
    const last = this.events[this.events.length - 1];
    if (last?.[1] === 'output' && time - last[0] < MERGE_MS) last[2] += bytes.length;
    else this.add([time, 'output', bytes.length]);
    this.parts.push(bytes);
    this.partBytes += bytes.length;
    if (this.partBytes >= CHUNK_BYTES) this.flush();
  }

  note(text: string, time: number): void {
    this.add([time, 'note', text]);
  }

  resize({ columns, rows }: Size): void {
    const isEmpty = this.kept.length === 0 && this.events.length === 0;
    if (isEmpty) this.header.set({ ...this.header.value, columns, rows });
    else this.add([this.now(), 'resize', columns, rows]);
  }

  /** A promise while storing is so far behind that reading should wait. */
  backlog(): Promise<void> | undefined {
    return this.writes.size >= MAX_WRITES_UNDER_WAY ? Promise.race(this.writes) : undefined;
  }

  flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.events.length === 0) return;
    // A time, so that a duplicated browser tab does not write over this one's chunks.
    const key = Math.max(this.now(), (this.kept[this.kept.length - 1]?.key ?? 0) + 1);
    const chunk: Chunk = { key, events: this.events, bytes: concatBytes(this.parts) };
    [this.events, this.parts, this.partBytes] = [[], [], 0];
    const isFirst = this.kept.length === 0;
    const dropped = this.keep(chunk);
    const firstKey = this.kept[0]?.key ?? key;
    const old = this.header.value;
    this.header.set({
      ...old,
      updatedAt: this.now(),
      bytes: old.bytes + chunk.bytes.length - dropped,
      isTrimmed: old.isTrimmed || dropped > 0,
    });
    this.unsaved = [...this.unsaved.filter((each) => each.key >= firstKey), chunk];
    if (this.problem.value) return;
    const writing = this.save(chunk, firstKey, isFirst).finally(() => this.writes.delete(writing));
    this.writes.add(writing);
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

  /** Forgets all so far, and goes on logging. */
  async clear(): Promise<void> {
    this.flush();
    [this.kept, this.keptCost, this.unsaved] = [[], 0, []];
    this.header.set({ ...this.header.value, startedAt: this.now(), bytes: 0, isTrimmed: false });
    await this.store.remove(this.header.value.id).catch(ignore);
  }

  private add(event: StoredEvent): void {
    this.events.push(event);
    this.timer ??= setTimeout(() => this.flush(), FLUSH_MS);
  }

  /** Returns how many bytes of output went to make room. */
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

  private async save(chunk: Chunk, firstKey: number, isFirst: boolean): Promise<void> {
    try {
      await this.store.append(this.header.value, chunk, firstKey);
      this.unsaved = this.unsaved.filter((each) => each !== chunk);
      if (isFirst) this.onFirstStored();
    } catch (error) {
      this.problem.set(storageProblem(error, 'the log'));
    }
  }
}
