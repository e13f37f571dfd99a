import { type DBSchema, type IDBPDatabase, type StoreNames, wrap } from 'idb';
import { storageHealth, storageFailureOf } from './storage-health.ts';

/** Opens version 1 of a database. Rejects where storage is denied, or it is of a later release. */
export async function openFirstVersion<Schema extends DBSchema>(
  factory: () => IDBFactory,
  name: string,
  stores: readonly StoreNames<Schema>[],
): Promise<IDBPDatabase<Schema>> {
  const request = factory().open(name, 1);
  request.onupgradeneeded = () => {
    for (const store of stores) request.result.createObjectStore(store as string);
  };
  request.onerror = () => {
    if (storageFailureOf(request.error) === 'newer') storageHealth.report(name, 'newer');
  };
  const database = (await wrap(request)) as unknown as IDBPDatabase<Schema>;
  database.addEventListener('versionchange', ({ newVersion }) => {
    // An open database would block a later release's upgrade in another tab.
    database.close();
    storageHealth.report(name, newVersion === null ? 'erased' : 'newer');
  });
  // Only the browser's own closing fires this, as when it evicts the site's data.
  database.addEventListener('close', () => storageHealth.report(name, 'erased'));
  return database;
}

/** A database that is opened at its first use, and again after it has failed or been closed. */
export class LazyDatabase<Schema extends DBSchema> {
  private opening: Promise<IDBPDatabase<Schema>> | undefined;

  /** `onErased` is called when the database is deleted while it is open. */
  constructor(
    private readonly factory: () => IDBFactory,
    private readonly name: string,
    private readonly stores: readonly StoreNames<Schema>[],
    private readonly onErased?: () => void,
  ) {}

  get(): Promise<IDBPDatabase<Schema>> {
    return (this.opening ??= this.open().catch((error: unknown) => {
      this.opening = undefined;
      throw error;
    }));
  }

  private async open(): Promise<IDBPDatabase<Schema>> {
    const database = await openFirstVersion<Schema>(this.factory, this.name, this.stores);
    const lose = (isErased: boolean): void => {
      this.opening = undefined;
      if (isErased) this.onErased?.();
    };
    database.addEventListener('versionchange', ({ newVersion }) => lose(newVersion === null));
    database.addEventListener('close', () => lose(true));
    return database;
  }
}
