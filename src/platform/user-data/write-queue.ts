import {
  mostSerious,
  storageHealth,
  type StorageFailure,
  storageFailureOf,
} from '../storage-health.ts';
import { Watched } from '../watched.ts';
import type { Row, RowKey, Write } from './rows.ts';

interface Pending extends Write {
  /** The entries that it changes. No two pending writes share one. */
  readonly entries: ReadonlySet<string>;
  readonly onStored: readonly (() => void)[];
  /** Absent while the write is in progress. */
  failure?: StorageFailure | undefined;
}

/**
 * The writes that are not on the disk yet. Each starts at once. One that fails is tried again after
 * another has succeeded, which may have made room, or when the user asks.
 */
export class WriteQueue {
  /** Why a write waits, if one does. */
  readonly failure = new Watched<StorageFailure | undefined>(undefined);
  private pending: readonly Pending[] = [];

  constructor(private readonly store: (write: Write) => Promise<void>) {
    storageHealth.retries.subscribe(() => this.retry(() => true));
  }

  get writes(): readonly Write[] {
    return this.pending;
  }

  /** Resolves once it is stored, however many tries that takes. */
  add(removed: readonly Row[], added: readonly Row[]): Promise<void> {
    return new Promise((resolve) => void this.send(this.merge(removed, added, [resolve])));
  }

  /** Queues erased rows without writing them, because the user may have erased them on purpose. */
  holdErased(rows: readonly Row[]): void {
    if (rows.length > 0) this.merge([], rows, []).failure = 'erased';
    this.report();
  }

  /** Forgets rows that a write outside this queue has replaced. */
  drop(rows: readonly Row[]): void {
    const gone = new Set(rows);
    for (const each of this.pending)
      Object.assign(each, { puts: each.puts.filter((row) => !gone.has(row)) });
  }

  /** A write absorbs earlier ones for the same entries, so that it is whole even if they fail. */
  private merge(removed: readonly Row[], added: readonly Row[], onStored: (() => void)[]): Pending {
    const entries = [...removed, ...added].map(({ collection, key }) => `${collection} ${key}`);
    const earlier = this.pending.filter((each) => entries.some((name) => each.entries.has(name)));
    const gone = new Set(removed);
    const puts = new Set([...earlier.flatMap((each) => each.puts), ...added]);
    const merged = {
      entries: new Set([...earlier.flatMap((each) => [...each.entries]), ...entries]),
      deletes: [...earlier.flatMap((each) => each.deletes), ...removed.map(keyOf)],
      puts: [...puts].filter((row) => !gone.has(row)),
      onStored: [...earlier.flatMap((each) => each.onStored), ...onStored],
    };
    this.pending = [...this.pending.filter((each) => !earlier.includes(each)), merged];
    return merged;
  }

  private async send(write: Pending): Promise<void> {
    write.failure = undefined;
    try {
      await this.store(write);
      this.pending = this.pending.filter((each) => each !== write);
      for (const call of write.onStored) call();
      this.retry((failure) => failure !== 'erased');
    } catch (error) {
      write.failure = storageFailureOf(error);
    }
    this.report();
  }

  private retry(isMeant: (failure: StorageFailure) => boolean): void {
    for (const each of this.pending)
      if (each.failure && isMeant(each.failure)) void this.send(each);
  }

  private report(): void {
    this.failure.set(mostSerious(this.pending.map(({ failure }) => failure)));
  }
}

export function keyOf({ collection, id }: Row): RowKey {
  return [collection, id];
}
