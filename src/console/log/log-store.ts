import type { DBSchema } from 'idb';
import { Connection } from '../../platform/database.ts';
import { type Chunk, type Log, type LogHeader, MAX_LOGS } from './records.ts';

interface Schema extends DBSchema {
  logs: { key: string; value: LogHeader };
  chunks: { key: [id: string, key: number]; value: Chunk };
}

/** The stored logs. Every method rejects where storage is denied, full, or of a later release. */
export class LogStore {
  private readonly database: Connection<Schema>;

  constructor(factory: () => IDBFactory) {
    this.database = new Connection(factory, 'laituri-console', ['logs', 'chunks']);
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

  /** Adds a chunk and drops those before `firstKey`. It reads nothing, so it works as a page closes. */
  async append(header: LogHeader, chunk: Chunk, firstKey: number): Promise<void> {
    const transaction = (await this.database.get()).transaction(['logs', 'chunks'], 'readwrite');
    const chunks = transaction.objectStore('chunks');
    const requests = [
      transaction.objectStore('logs').put(header, header.id),
      chunks.put(chunk, [header.id, chunk.key]),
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

  /** Removes the oldest logs past the limit, and returns them. */
  async prune(isInUse: (id: string) => boolean): Promise<LogHeader[]> {
    const surplus = (await this.list()).slice(MAX_LOGS).filter(({ id }) => !isInUse(id));
    for (const { id } of surplus) await this.remove(id);
    return surplus;
  }
}

function chunksBefore(id: string, key: number): IDBKeyRange {
  return IDBKeyRange.bound([id], [id, key], false, true);
}
