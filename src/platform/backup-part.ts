// How a feature describes what it stores to the backup, which knows none of it by name.
import type { Preferences } from './preferences.ts';
import { isAltered, isWhollyIn, type Reviver } from './stored-json.ts';

/** One thing that the user made, such as a profile. */
export interface Entry {
  readonly key: string;
  /** JSON. */
  readonly value: unknown;
  readonly label: string;
  readonly detail: string;
  /** Equal for two entries that say the same. */
  readonly essence: string;
}

/** Values by key. `undefined` stands for no entry. */
export type Changes = readonly (readonly [key: string, value: unknown])[];

export interface BackupPart {
  /** Its name in the file, and for a preference also in storage. */
  readonly name: string;
  readonly heading: string;
  /** Said above entries that would replace the user's own. */
  readonly caution?: string;
  /** Entries are mere names, too many to choose among. */
  readonly isBulk?: boolean;
  /** For drafts, which are restored under new keys and so never replace any. */
  readonly rekey?: (value: unknown, key: string) => unknown;
  /** What a file holds, with `undefined` for each entry that is damaged or unsafe. */
  read(data: unknown): (Entry | undefined)[];
  write(entries: readonly Entry[]): unknown;
  held(): Promise<Entry[]>;
  /** Stored texts that could not be read whole. */
  unread(): string[];
  /** Makes all of the changes, or rejects and makes none. Making them twice is the same as once. */
  apply(changes: Changes): Promise<void>;
}

type Description = readonly [label: string, detail?: string];

export interface Kind<T> extends Pick<BackupPart, 'name' | 'heading' | 'caution' | 'isBulk'> {
  readonly revive: Reviver<T | undefined>;
  readonly describe: (value: T, key: string) => Description;
  /** What a file must meet besides, since it may be anyone's. */
  readonly isSafe?: (value: T, key: string) => boolean;
  /** By default the whole value. */
  readonly essence?: (value: T) => unknown;
}

/** How entries lie in one JSON value. `split` gives nothing for a value of another shape. */
interface Shape {
  split(data: unknown): Changes | undefined;
  join(entries: Changes): unknown;
}

/** A preference with a single value. */
export function settingPart<T>(
  preferences: Preferences,
  kind: Omit<Kind<T>, 'heading'>,
): BackupPart {
  // A setting's reviver answers anything with its default, which is not what the user chose.
  const revive = (stored: unknown): T | undefined => {
    const value = kind.revive(stored);
    return isWhollyIn(stored, value) ? value : undefined;
  };
  return preferencePart(
    preferences,
    { ...kind, heading: 'Settings', revive },
    { split: (data) => (data === null ? [] : [[kind.name, data]]), join: ([first]) => first?.[1] },
  );
}

export function flagPart(preferences: Preferences, name: string, label: string): BackupPart {
  return settingPart(preferences, {
    name,
    revive: (stored) => (typeof stored === 'boolean' ? stored : undefined),
    describe: (isOn) => [label, isOn ? 'Set to on' : 'Set to off'],
  });
}

export function listPart<T>(
  preferences: Preferences,
  kind: Kind<T>,
  keyOf: (value: T) => string,
): BackupPart {
  const keyed = (item: unknown): Changes[number] => {
    const value = kind.revive(item);
    return [value === undefined ? '' : keyOf(value), item];
  };
  return preferencePart(preferences, kind, {
    split: (data) => (Array.isArray(data) ? data.map(keyed) : undefined),
    join: (entries) => entries.map(([, value]) => value),
  });
}

export function recordPart<T>(preferences: Preferences, kind: Kind<T>): BackupPart {
  return preferencePart(preferences, kind, {
    split: (data) =>
      typeof data === 'object' && data && !Array.isArray(data) ? Object.entries(data) : undefined,
    join: (entries) => Object.fromEntries(entries),
  });
}

export function entryOf<T>(kind: Kind<T>, key: string, value: T): Entry {
  const [label, detail = ''] = kind.describe(value, key);
  return { key, value, label, detail, essence: JSON.stringify(kind.essence?.(value) ?? value) };
}

/** Nothing if it is damaged or unsafe. */
export function outsideEntry<T>(kind: Kind<T>, key: string, data: unknown): Entry | undefined {
  const value = kind.revive(data);
  if (value === undefined || isAltered(data, value)) return undefined;
  return kind.isSafe?.(value, key) === false ? undefined : entryOf(kind, key, value);
}

function preferencePart<T>(preferences: Preferences, kind: Kind<T>, shape: Shape): BackupPart {
  const { name } = kind;
  const valuesIn = (stored: unknown): [string, T][] =>
    (stored === undefined ? [] : (shape.split(stored) ?? [])).flatMap(([key, data]) => {
      const value = kind.revive(data);
      return value === undefined ? [] : [[key, value]];
    });
  const revive = (stored: unknown): unknown => shape.join(valuesIn(stored)) ?? null;
  return {
    ...kind,
    read: (data) =>
      shape.split(data)?.map(([key, each]) => outsideEntry(kind, key, each)) ?? [undefined],
    write: (entries) => shape.join(entries.map(({ key, value }) => [key, value])),
    held: () =>
      Promise.resolve(
        valuesIn(preferences.held(name)).map(([key, value]) => entryOf(kind, key, value)),
      ),
    unread: () => preferences.unread(name, revive),
    apply: (changes) =>
      new Promise((resolve) => {
        const values = new Map<string, unknown>([...valuesIn(preferences.held(name)), ...changes]);
        const kept = [...values].filter(([, value]) => value !== undefined);
        preferences.replace(name, kept.length > 0 ? shape.join(kept) : undefined, revive);
        resolve();
      }),
  };
}
