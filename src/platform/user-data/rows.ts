import { type DBSchema, unwrap } from 'idb';
import { LazyDatabase } from '../database.ts';
import { ignore } from '../waiting.ts';

export const DATABASE = 'laituri-data';

/**
 * One version of one entry, as it is stored. A row never changes: an edit deletes the rows that its
 * tab has seen and adds another. So it needs no lock, and cannot overwrite what another tab wrote.
 */
export interface Row {
  readonly collection: string;
  /** Unique, and sorts in the order that the rows were made. */
  readonly id: string;
  readonly key: string;
  readonly value: unknown;
  /** The entry's place in its collection, which its later versions keep. */
  readonly order: number;
}

export type RowKey = [collection: string, id: string];

/** One transaction. */
export interface Write {
  readonly deletes: readonly RowKey[];
  readonly puts: readonly Row[];
}

interface Schema extends DBSchema {
  rows: { key: RowKey; value: Row };
}

/** Reads and writes take effect in the order of their calls. They reject with the browser's error. */
export class RowDatabase {
  private readonly database: LazyDatabase<Schema>;

  constructor(indexedDB: () => IDBFactory, onErased: () => void) {
    this.database = new LazyDatabase(indexedDB, DATABASE, ['rows'], onErased);
  }

  /** A collection's rows. Those whose id is in `known` are returned as the same objects. */
  async read(collection: string, known: ReadonlyMap<string, Row>): Promise<Row[]> {
    const { store } = (await this.database.get()).transaction('rows');
    // In IndexedDB an array sorts after every string, so `[]` is an upper bound for any id.
    const from = (id: string): IDBKeyRange => IDBKeyRange.bound([collection, id], [collection, []]);
    if (known.size === 0) return store.getAll(from(''));
    const rows: Row[] = [];
    for (const [, id] of await store.getAllKeys(from(''))) {
      const row = known.get(id);
      if (!row) {
        const rest = await store.getAll(from(id));
        return rows.concat(rest.map((each) => known.get(each.id) ?? each));
      }
      rows.push(row);
    }
    return rows;
  }

  /** Resolves once it is on the disk. */
  async write({ deletes, puts }: Write): Promise<void> {
    const database = await this.database.get();
    const transaction = database.transaction('rows', 'readwrite', { durability: 'strict' });
    // Bypass idb's wrapper, which would make a promise for each of up to 100,000 requests.
    const store = unwrap(transaction.store);
    try {
      for (const key of deletes) store.delete(key);
      for (const row of puts) store.put(row, [row.collection, row.id]);
      // Commit now: a reload right after a keystroke aborts an open transaction.
      transaction.commit();
    } catch (error) {
      // Abort, or the deletes would be committed without the puts.
      transaction.abort();
      await transaction.done.catch(ignore);
      throw error;
    }
    await transaction.done;
  }
}
