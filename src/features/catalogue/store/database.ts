import type { DBSchema, IDBPDatabase } from 'idb';
import { openFirstVersion } from '../../../platform/database.ts';
import type { CatalogueHeader, Visit } from './records.ts';

interface Schema extends DBSchema {
  headers: { key: string; value: CatalogueHeader };
  parts: { key: [id: string, part: string]; value: string };
  visits: { key: string; value: Visit };
  /** When a download began that has not ended. One left behind means that its tab was closed. */
  attempts: { key: string; value: number };
  /** Markdown descriptions as unsanitised HTML, by address. */
  documents: { key: string; value: string };
}

export type Database = IDBPDatabase<Schema>;

/** Rejects where storage is denied, or the database is of a later release. */
export function openDatabase(factory: () => IDBFactory): Promise<Database> {
  const stores = ['headers', 'parts', 'visits', 'attempts', 'documents'] as const;
  return openFirstVersion<Schema>(factory, 'laituri-catalogue', stores);
}

/** The keys of all of one catalogue's parts. An array sorts after every string. */
export function partsOf(id: string): IDBKeyRange {
  return IDBKeyRange.bound([id], [id, []]);
}
