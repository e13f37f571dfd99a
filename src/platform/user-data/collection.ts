import * as v from 'valibot';
import { hashText } from '../../core/text/hash.ts';
import { readAs, type Schema } from '../schema.ts';
import { isWhollyIn } from '../stored-json.ts';
import type { Unsubscribe, Watchable } from '../watched.ts';
import type { Row } from './rows.ts';
import type { Table } from './table.ts';

/** A new value for an entry. `undefined` removes it. */
export interface Change {
  readonly collection: string;
  readonly key: string;
  readonly value: unknown;
}

export type Entries<T> = readonly (readonly [key: string, value: T | undefined])[];

/** The collection of single values, each under its name. It is read before the first screen. */
export const SETTINGS = 'settings';
/** The collection of texts that would otherwise have been overwritten. */
export const SET_ASIDE = 'set-aside';

export interface SetAside {
  /** The name of the collection or setting that held the text. */
  readonly name: string;
  readonly text: string;
}

export function setAside(name: string, text: string): Change {
  const value: SetAside = { name, text };
  return { collection: SET_ASIDE, key: fingerprint(name, text), value };
}

/** A key that is the same wherever and whenever this text is found under this name. */
export function fingerprint(name: string, text: string): string {
  return `${name} ${text.length} ${hashText(text)}`;
}

export const SetAsideSchema = v.object({ name: v.string(), text: v.string() });

/**
 * Things of one kind that the user has made, each under a key, in the order that they were added.
 * An entry that does not fit the schema is not shown, and stays stored.
 */
export class Collection<T> implements Watchable<readonly T[]> {
  readonly isLoaded: Watchable<boolean>;
  private readonly parsed = new WeakMap<Row, T | undefined>();
  /** What was last put under each key. It skips the schema, so a half-filled form stays as it is. */
  private readonly own = new Map<string, T | undefined>();
  private shown: { of: unknown; entries: Map<string, T>; values: T[] } | undefined;

  constructor(
    private readonly table: Table,
    private readonly schema: Schema<T>,
    private readonly write: (changes: readonly Change[]) => void,
  ) {
    this.isLoaded = table.isLoaded;
  }

  get value(): readonly T[] {
    return this.current.values;
  }

  get entries(): ReadonlyMap<string, T> {
    return this.current.entries;
  }

  subscribe(listener: () => void): Unsubscribe {
    return this.table.versions.subscribe(listener);
  }

  get(key: string): T | undefined {
    const row = this.table.versions.value.get(key)?.[0];
    return row && this.valueOf(row);
  }

  put(key: string, value: T): void {
    this.change([[key, value]]);
  }

  remove(keys: readonly string[]): void {
    this.change(keys.map((key) => [key, undefined]));
  }

  /** Stores all of the entries or none of them. */
  change(entries: Entries<T>): void {
    const changes = this.changesFor(entries);
    for (const [key, value] of entries) this.own.set(key, value);
    this.write(changes);
  }

  /** What `change` would write. An entry that cannot be read whole is first set aside. */
  changesFor(entries: Entries<unknown>): Change[] {
    const collection = this.table.name;
    return entries.flatMap(([key, value]) => {
      const change = { collection, key, value };
      const row = this.table.versions.value.get(key)?.[0];
      if (!row || this.isWhole(row)) return change;
      const name = collection === SETTINGS ? key : collection;
      return [setAside(name, JSON.stringify(row.value)), change];
    });
  }

  /** The JSON of each of these entries that cannot be read whole. */
  unread(keys: Iterable<string> = this.table.versions.value.keys()): string[] {
    const rows = [...keys].flatMap((key) => this.table.versions.value.get(key) ?? []);
    return rows.filter((row) => !this.isWhole(row)).map(({ value }) => JSON.stringify(value));
  }

  private get current(): { entries: Map<string, T>; values: T[] } {
    const of = this.table.versions.value;
    if (this.shown?.of === of) return this.shown;
    const entries = new Map<string, T>();
    for (const key of of.keys()) {
      const value = this.get(key);
      if (value !== undefined) entries.set(key, value);
    }
    this.shown = { of, entries, values: [...entries.values()] };
    return this.shown;
  }

  private valueOf(row: Row): T | undefined {
    const own = this.own.get(row.key);
    if (own === row.value) return own;
    if (!this.parsed.has(row)) this.parsed.set(row, readAs(this.schema, row.value));
    return this.parsed.get(row);
  }

  private isWhole(row: Row): boolean {
    const value = this.valueOf(row);
    return value === row.value || isWhollyIn(row.value, value);
  }
}
