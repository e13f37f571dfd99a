// Moves what version 1 stored into the store. Each value is stored in one transaction with a mark
// that says so, and removed from its old place only afterwards. So a kill at any moment loses
// nothing, and a value whose removal never reached the disk is not taken in twice.
import { type IDBPDatabase, wrap } from 'idb';
import * as v from 'valibot';
import type { Preferences } from '../../platform/preferences.ts';
import { parseStored } from '../../platform/stored-json.ts';
import { type Change, fingerprint } from '../../platform/user-data/collection.ts';
import { COPIED_SETTINGS, copyName } from '../../platform/user-data/copied-setting.ts';
import type { UserData } from '../../platform/user-data/user-data.ts';
import { ignore } from '../../platform/waiting.ts';
import { collectionOf, entriesOf, MOVED_NAMES } from './version-1.ts';

const MARKS = 'migrated';

interface Journal {
  readonly id: string;
  readonly steps: readonly { part: string; after: readonly [key: string, value: unknown][] }[];
}

export interface MigrationHost {
  readonly preferences: Preferences;
  readonly tabPreferences: Preferences;
  readonly indexedDB: () => IDBFactory;
  /** Resolves once the first screen has what it needs. */
  readonly idle: () => Promise<unknown>;
}

/**
 * Resolves once web storage's values show. The old databases follow, since opening one waits for
 * every tab that has it open, and a frozen tab may never answer.
 */
export async function migrate(data: UserData, host: MigrationHost): Promise<void> {
  const { preferences } = host;
  const isDone = preferences.define('migrated', v.boolean(), false);
  const isFirstVisit = preferences.read('version') === null;
  await moveWebStorage(data, [preferences, host.tabPreferences]);
  if (isDone.value) return;
  // A failure is the store's too, which tells of it. The next visit tries again.
  void (isFirstVisit ? host.idle() : data.ready)
    .then(() => moveDatabases(data, preferences, host.indexedDB()))
    .then(() => isDone.set(true), ignore);
}

async function moveWebStorage(data: UserData, areas: readonly Preferences[]): Promise<void> {
  // First, so that an open tab of version 1 keeps what it has and stops changing it.
  for (const area of areas) if (area.read('version') !== null) area.raiseVersion();
  const found = areas.flatMap((area) =>
    MOVED_NAMES.flatMap((name) => {
      const text = area.read(name);
      return text === null ? [] : { area, name, text };
    }),
  );
  if (found.length === 0) return;
  for (const { area, name, text } of found)
    if (COPIED_SETTINGS.some((each) => each === name)) area.write(copyName(name), text);
  const unlessMoved = await readMarks(data);
  const changes = found.flatMap(({ name, text }) => unlessMoved(name, text, entriesOf(name, text)));
  void data.merge(changes).then(() => {
    for (const { area, name, text } of found) if (area.read(name) === text) area.write(name, null);
  });
}

/** Moves the packaging drafts, and completes a restore that was left unfinished. */
async function moveDatabases(
  data: UserData,
  preferences: Preferences,
  indexedDB: IDBFactory,
): Promise<void> {
  const unlessMoved = await readMarks(data);
  if (data.failure.value === 'newer' || preferences.isNewer) throw new Error('A newer release');
  preferences.raiseVersion();

  const projects = await useOld(indexedDB, 'laituri-packaging', 'projects', recordsIn);
  const drafts = (projects ?? []).flatMap(([key, value]) =>
    unlessMoved(`packaging.drafts ${key}`, JSON.stringify(value), [
      { collection: 'packaging.drafts', key, value },
    ]),
  );
  await data.merge(drafts);
  // It stays, empty: a tab of version 1 would otherwise make it again, and store drafts there.
  await useOld(indexedDB, 'laituri-packaging', 'projects', (old, store) => old.clear(store));

  const [[, record] = []] =
    (await useOld(indexedDB, 'laituri-restore', 'journal', recordsIn)) ?? [];
  const journal = record as Journal | undefined;
  const finished = v.object({ id: v.literal(journal?.id ?? ''), isDone: v.literal(true) });
  if (journal && !v.is(finished, parseStored(preferences.read('restore')))) {
    const changes = journal.steps.flatMap(({ part, after }) =>
      after.map(([key, value]) => ({ collection: collectionOf(part), key, value })),
    );
    await data.load(...new Set(changes.map(({ collection }) => collection)));
    await data.change(unlessMoved('restore', journal.id, changes));
  }
  await wrap(indexedDB.deleteDatabase('laituri-restore'));
  preferences.write('restore', null);
}

/** Resolves with a function that adds an old value's mark to its changes, or drops them if it is there. */
async function readMarks(
  data: UserData,
): Promise<(name: string, text: string, changes: Change[]) => Change[]> {
  await data.read(MARKS);
  const marks = data.collection(MARKS, v.boolean());
  return (name, text, changes) => {
    const key = fingerprint(name, text);
    return marks.get(key) ? [] : [...changes, { collection: MARKS, key, value: true }];
  };
}

/** Raises the database to version 2, which a tab of version 1 can neither read nor write. */
async function useOld<T>(
  indexedDB: IDBFactory,
  name: string,
  store: string,
  action: (database: IDBPDatabase, store: string) => Promise<T>,
): Promise<T | undefined> {
  const database = (await wrap(indexedDB.open(name, 2))) as IDBPDatabase;
  try {
    return database.objectStoreNames.contains(store) ? await action(database, store) : undefined;
  } finally {
    database.close();
  }
}

async function recordsIn(database: IDBPDatabase, store: string): Promise<[string, unknown][]> {
  const [keys, values] = await Promise.all([database.getAllKeys(store), database.getAll(store)]);
  return keys.map((key, at) => [key as string, values[at]]);
}
