import { type DBSchema, type IDBPDatabase, wrap } from 'idb';
import type { CatalogueHeader, Visit } from './records.ts';

const NAME = 'laituri-catalogue';
const VERSION = 1;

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
export async function openDatabase(factory: () => IDBFactory): Promise<Database> {
  const request = factory().open(NAME, VERSION);
  request.onupgradeneeded = () => {
    for (const store of ['headers', 'parts', 'visits', 'attempts', 'documents']) {
      request.result.createObjectStore(store);
    }
  };
  const database = (await wrap(request)) as unknown as Database;
  // Left open, this connection would block a later release's upgrade in another tab.
  database.addEventListener('versionchange', () => {
    database.close();
  });
  return database;
}

/** The keys of all of one catalogue's parts. An array sorts after every string. */
export function partsOf(id: string): IDBKeyRange {
  return IDBKeyRange.bound([id], [id, []]);
}

/** Why the browser did not store something, as a sentence. */
export function storageProblem(error: unknown): string {
  const name = error instanceof Error ? error.name : '';
  if (name === 'QuotaExceededError') return 'There is no room left to store the catalogue.';
  if (name === 'VersionError') return 'The stored catalogues belong to a newer Laituri.';
  return `The browser does not let Laituri store the catalogue${name && ` (${name})`}.`;
}
