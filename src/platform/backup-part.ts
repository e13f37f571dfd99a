// How a feature describes what it stores to the backup, which knows none of it by name.
import * as v from 'valibot';
import { msg } from '@lit/localize';
import { readAs, type Schema } from './schema.ts';
import { isAltered, isWhollyIn } from './stored-json.ts';
import { type Change, type Entries, SETTINGS } from './user-data/collection.ts';
import type { UserData } from './user-data/user-data.ts';

/** One thing that the user made, such as a profile. */
export interface Entry {
  readonly key: string;
  /** Any JSON value. */
  readonly value: unknown;
  readonly label: string;
  readonly detail: string;
  /** Equal for two entries with the same content, whatever their ids and dates. */
  readonly essence: string;
}

export interface FollowUp {
  readonly label: string;
  /** Resolves or rejects with a sentence that says what happened. */
  run(): Promise<string>;
}

export interface BackupPart {
  /** The name of its setting or collection, which is also its key in the backup file. */
  readonly name: string;
  readonly heading: string;
  /** A warning shown above entries that would replace the user's own. */
  readonly caution?: string;
  /** The entries are only names, and too many to offer one by one. */
  readonly isBulk?: boolean;
  /** For drafts, which are restored under new keys and so never replace any. */
  readonly rekey?: (value: unknown, key: string) => unknown;
  /** What a file holds, with `undefined` for each entry that is damaged or unsafe. */
  read(data: unknown): (Entry | undefined)[];
  write(entries: readonly Entry[]): unknown;
  held(): Promise<Entry[]>;
  /** Stored texts that could not be read whole. Call `held` first. */
  unread(): string[];
  /** What to write to the store, so that it holds these. Call `held` first. */
  changesFor(entries: Entries<unknown>): Change[];
  /** What is left to do for a restored entry once the rest is stored, such as a download. */
  readonly followUp?: (entry: Entry) => FollowUp;
}

type Description = readonly [label: string, detail?: string];

export interface Kind<T> extends Pick<BackupPart, 'name' | 'heading' | 'caution' | 'isBulk'> {
  readonly schema: Schema<T>;
  /** For a stored value that holds more than goes into a file. */
  readonly storedSchema?: Schema<unknown>;
  readonly describe: (value: T, key: string) => Description;
  /** A further check on an entry from a backup file, which may come from anyone. */
  readonly isSafe?: (value: T, key: string) => boolean;
  /** What two entries are compared by. By default it is the whole value. */
  readonly essence?: (value: T) => unknown;
}

/** How entries are laid out in one JSON value. `split` gives `undefined` for a value of another shape. */
interface Shape {
  split(data: unknown): Entries<unknown> | undefined;
  join(entries: Entries<unknown>): unknown;
}

export function settingPart<T>(userData: UserData, kind: Omit<Kind<T>, 'heading'>): BackupPart {
  // A setting that is read in part would not be what the user chose.
  const isWhole = (stored: unknown): boolean => isWhollyIn(stored, readAs(kind.schema, stored));
  const schema = v.pipe(v.unknown(), v.check(isWhole), kind.schema);
  return storedPart(
    userData,
    { ...kind, heading: msg('Settings'), schema },
    { split: (data) => (data === null ? [] : [[kind.name, data]]), join: ([first]) => first?.[1] },
    SETTINGS,
  );
}

export function flagPart(userData: UserData, name: string, label: string): BackupPart {
  return settingPart(userData, {
    name,
    schema: v.boolean(),
    describe: (isOn) => [label, isOn ? msg('Set to on') : msg('Set to off')],
  });
}

export function listPart<T>(
  userData: UserData,
  kind: Kind<T>,
  keyOf: (value: T) => string,
): BackupPart {
  const keyed = (item: unknown): Entries<unknown>[number] => {
    const value = readAs(kind.schema, item);
    return [value === undefined ? '' : keyOf(value), item];
  };
  return storedPart(userData, kind, {
    split: (data) => (Array.isArray(data) ? data.map(keyed) : undefined),
    join: (entries) => entries.map(([, value]) => value),
  });
}

export function draftsPart<T>(userData: UserData, kind: Kind<T>): BackupPart {
  const part = storedPart(userData, kind, {
    split: (data) => (Array.isArray(data) ? Object.entries(data) : undefined),
    join: (entries) => entries.map(([, value]) => value),
  });
  return { ...part, rekey: (draft, id) => ({ ...(draft as object), id }) };
}

export function recordPart<T>(userData: UserData, kind: Kind<T>): BackupPart {
  return storedPart(userData, kind, {
    split: (data) =>
      typeof data === 'object' && data && !Array.isArray(data) ? Object.entries(data) : undefined,
    join: (entries) => Object.fromEntries(entries),
  });
}

export function entryOf<T>(kind: Kind<T>, key: string, value: T): Entry {
  const [label, detail = ''] = kind.describe(value, key);
  return { key, value, label, detail, essence: JSON.stringify(kind.essence?.(value) ?? value) };
}

/** An entry from a backup file, or `undefined` if it is damaged or unsafe. */
function outsideEntry<T>(kind: Kind<T>, key: string, data: unknown): Entry | undefined {
  const value = readAs(kind.schema, data);
  if (value === undefined || isAltered(data, value)) return undefined;
  return kind.isSafe?.(value, key) === false ? undefined : entryOf(kind, key, value);
}

function storedPart<T>(
  userData: UserData,
  kind: Kind<T>,
  shape: Shape,
  collectionName = kind.name,
): BackupPart {
  const { name } = kind;
  const stored = userData.collection(collectionName, kind.storedSchema ?? kind.schema);
  const ownKeys = collectionName === SETTINGS ? [name] : undefined;
  return {
    ...kind,
    read: (data) =>
      shape.split(data)?.map(([key, each]) => outsideEntry(kind, key, each)) ?? [undefined],
    write: (entries) => shape.join(entries.map(({ key, value }) => [key, value])),
    async held() {
      await userData.ready;
      // Read again, because another tab's change may not have been announced yet.
      await userData.read(collectionName);
      return (ownKeys ?? [...stored.entries.keys()]).flatMap((key) => {
        const data = stored.get(key);
        const value = data === undefined ? undefined : readAs(kind.schema, data);
        return value === undefined ? [] : entryOf(kind, key, value);
      });
    },
    unread: () => stored.unread(ownKeys),
    changesFor: (entries) => stored.changesFor(entries),
  };
}
