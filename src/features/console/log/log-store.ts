import type { DBSchema } from 'idb';
import { LazyDatabase } from '../../../platform/database.ts';
import { type Chunk, type Log, type LogHeader, MAX_TOTAL_BYTES } from './records.ts';

interface Schema extends DBSchema {
  logs: { key: string; value: LogHeader };
  chunks: { key: [id: string, key: number]; value: Chunk };
}

/** Each log counts as at least this size, which also limits the number of logs. */
const MIN_LOG_BYTES = 100_000;
/** A log with no output says only when a port was open, and many would bury the others. */
const MAX_EMPTY_LOGS = 5;

/** The stored logs. Every method rejects where storage is denied, full, or of a later release. */
export class LogStore {
  private readonly database: LazyDatabase<Schema>;

  constructor(factory: () => IDBFactory) {
    this.database = new LazyDatabase(factory, 'laituri-console', ['logs', 'chunks']);
  }

  /** The latest first. */
  async list(): Promise<LogHeader[]> {
    const headers = await (await this.database.get()).getAll('logs');
    return headers.sort((a, b) => b.updatedAt - a.updatedAt);
  }

  async read(id: string): Promise<Log | undefined> {
    const transaction = (await this.database.get()).transaction(['logs', 'chunks']);
    const [header, chunks] = await Promise.all([
      transaction.objectStore('logs').get(id),
      transaction.objectStore('chunks').getAll(chunksBefore(id, Infinity)),
    ]);
    return header && { header, chunks };
  }

  /** Puts the chunks and drops those before `firstKey`. It reads nothing, so it works as a page closes. */
  async append(header: LogHeader, added: readonly Chunk[], firstKey: number): Promise<void> {
    const transaction = (await this.database.get()).transaction(['logs', 'chunks'], 'readwrite');
    const chunks = transaction.objectStore('chunks');
    const requests = [
      transaction.objectStore('logs').put(header, header.id),
      ...added.map((chunk) => chunks.put(chunk, [header.id, chunk.key])),
      header.isTrimmed && chunks.delete(chunksBefore(header.id, firstKey)),
    ];
    transaction.commit();
    await Promise.all([...requests, transaction.done]);
  }

  async remove(id: string): Promise<void> {
    const transaction = (await this.database.get()).transaction(['logs', 'chunks'], 'readwrite');
    await Promise.all([
      transaction.objectStore('logs').delete(id),
      transaction.objectStore('chunks').delete(chunksBefore(id, Infinity)),
      transaction.done,
    ]);
  }

  /** Removes empty logs and then the oldest until the rest fit. Returns those that had output. */
  async prune(isInUse: (id: string) => boolean, limit = MAX_TOTAL_BYTES): Promise<LogHeader[]> {
    const all = await this.list();
    const spaceOf = ({ bytes }: LogHeader): number => Math.max(bytes, MIN_LOG_BYTES);
    const closed = all.filter(({ id }) => !isInUse(id)).reverse();
    const empty = closed.filter(({ bytes }) => bytes === 0);
    let total = all.reduce((sum, header) => sum + spaceOf(header), 0);
    const removed: LogHeader[] = [];
    for (const header of [...empty, ...closed.filter(({ bytes }) => bytes > 0)]) {
      if (total <= limit && empty.length - removed.length <= MAX_EMPTY_LOGS) break;
      await this.remove(header.id);
      total -= spaceOf(header);
      removed.push(header);
    }
    return removed.filter(({ bytes }) => bytes > 0);
  }
}

function chunksBefore(id: string, key: number): IDBKeyRange {
  return IDBKeyRange.bound([id], [id, key], false, true);
}
