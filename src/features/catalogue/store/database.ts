import type { DBSchema, IDBPDatabase } from 'idb';
import { LazyDatabase } from '../../../platform/database.ts';
import type { CatalogueHeader, Visit } from './records.ts';

interface Schema extends DBSchema {
  headers: { key: string; value: CatalogueHeader };
  parts: { key: [id: string, part: string]; value: string };
  visits: { key: string; value: Visit };
  /** The start time of each download under way. One that no tab owns was interrupted. */
  attempts: { key: string; value: number };
  /** Markdown descriptions as unsanitised HTML, by address. */
  documents: { key: string; value: string };
}

export type Database = IDBPDatabase<Schema>;

export type LazyCatalogueDatabase = LazyDatabase<Schema>;

export function catalogueDatabase(factory: () => IDBFactory): LazyCatalogueDatabase {
  const stores = ['headers', 'parts', 'visits', 'attempts', 'documents'] as const;
  return new LazyDatabase<Schema>(factory, 'laituri-catalogue', stores);
}

/** The keys of all of one catalogue's parts. An array sorts after every string. */
export function partsOf(id: string): IDBKeyRange {
  return IDBKeyRange.bound([id], [id, []]);
}
