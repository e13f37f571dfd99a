import { Watched } from '../watched.ts';
import type { Row, Write } from './rows.ts';

/** One collection's rows as this tab has them: what it last read, and its own changes since. */
export class Table {
  /** Each entry's versions by its key, the latest first. The entries are in their order. */
  readonly versions = new Watched<ReadonlyMap<string, readonly Row[]>>(new Map());
  /** The first read, once that has begun. */
  loading: Promise<void> | undefined;
  /** Whether a read has ended, well or not. */
  readonly isLoaded = new Watched(false);
  private byId = new Map<string, Row>();

  constructor(readonly name: string) {}

  get rows(): ReadonlyMap<string, Row> {
    return this.byId;
  }

  /** Shows `rows` with the writes applied to them. */
  show(rows: Iterable<Row>, writes: readonly Write[]): void {
    const before = this.byId;
    const after = new Map(Array.from(rows, (row) => [row.id, row]));
    for (const { deletes, puts } of writes) {
      for (const [collection, id] of deletes) if (collection === this.name) after.delete(id);
      for (const row of puts) if (row.collection === this.name) after.set(row.id, row);
    }
    if (after.size === before.size && [...after.keys()].every((id) => before.has(id))) return;
    this.byId = after;
    const versions = new Map<string, Row[]>();
    for (const row of [...after.values()].sort((a, b) => a.order - b.order))
      versions.set(row.key, [...(versions.get(row.key) ?? []), row].sort(latestFirst));
    this.versions.set(versions);
  }
}

function latestFirst(a: Row, b: Row): number {
  return a.id < b.id ? 1 : -1;
}
