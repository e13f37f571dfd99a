import { stringsIn } from '../text/json.ts';
import { storageHealth, type Trouble, troubleOf } from './storage-health.ts';
import { isPartlyUnread, parseStored, type Reviver } from './stored-json.ts';
import { Watched } from './watched.ts';

const KEY_PREFIX = 'laituri.';
/** Where it is absent, the values are of version 1. */
const VERSION_KEY = `${KEY_PREFIX}version`;
const VERSION = 1;
/** Before a name: the texts that were stored under it, and could not be read whole. */
const UNREAD_PREFIX = `${KEY_PREFIX}unread.`;

/** One key's JSON. `held` is what this tab has, which is ahead of `stored` while that fails. */
interface Slot {
  readonly name: string;
  readonly held: Watched<string | null>;
  stored: string | null;
  /** This tab wrote `stored`, so it can read all of it. */
  isOwn?: boolean;
  trouble?: Trouble | undefined;
  readonly revive: Reviver<unknown>;
}

/** A small value that outlives the page. Where it cannot be stored, it lasts for the visit. */
export class Preference<T> extends Watched<T> {
  private text: string | null;

  constructor(
    { held }: Slot,
    revive: Reviver<T>,
    private readonly store: { refresh(): void; write(text: string | null): void },
  ) {
    super(revive(parseStored(held.value)));
    this.text = held.value;
    held.subscribe(() => {
      if (held.value !== this.text) super.set(revive(parseStored((this.text = held.value))));
    });
  }

  override set(value: T): void {
    this.store.write((this.text = textOf(value)));
    super.set(value);
  }

  /** `change` gets what is stored now, even if this tab has not yet heard of another's write. */
  update(change: (value: T) => T): void {
    this.store.refresh();
    this.set(change(this.value));
  }
}

type Area = 'localStorage' | 'sessionStorage';

/**
 * Preferences as JSON in web storage, one key each, kept in step between tabs. Those of a newer
 * release are neither read nor written, and a text that cannot be read whole is set aside before
 * it is written over.
 */
export class Preferences {
  /** True while this tab holds a value that the browser has refused to store. */
  readonly unsaved = new Watched(false);
  private readonly slots = new Map<string, Slot>();

  constructor(
    private readonly host: Pick<Window, Area | 'addEventListener'>,
    private readonly area: Area = 'localStorage',
  ) {
    // A page that comes back from the history's cache has missed the events.
    for (const type of ['storage', 'pageshow']) host.addEventListener(type, () => this.refresh());
    storageHealth.retries.subscribe(() => {
      for (const slot of this.slots.values()) if (slot.trouble) this.write(slot, slot.held.value);
    });
    this.report();
  }

  get isNewer(): boolean {
    return Number(this.read(VERSION_KEY)) > VERSION;
  }

  /** How many values have had a text set aside. */
  get setAside(): number {
    try {
      return Object.keys(this.host[this.area]).filter((key) => key.startsWith(UNREAD_PREFIX))
        .length;
    } catch {
      return 0;
    }
  }

  define<T>(name: string, revive: Reviver<T>): Preference<T> {
    const slot = this.slot(name, revive);
    return new Preference(slot, revive, {
      refresh: () => this.refresh(),
      write: (text) => this.write(slot, text),
    });
  }

  flag(name: string, initial: boolean): Preference<boolean> {
    return this.define(name, (stored) => (typeof stored === 'boolean' ? stored : initial));
  }

  /** What this tab holds under a name, as it was parsed. */
  held(name: string): unknown {
    this.refresh();
    const slot = this.slots.get(name);
    return parseStored(slot ? slot.held.value : this.readValue(name));
  }

  /** Stores a value, or with `undefined` removes it. If that fails, it throws and nothing changes. */
  replace(name: string, value: unknown, revive: Reviver<unknown>): void {
    this.refresh();
    const slot = this.slot(name, revive);
    const text = textOf(value);
    this.store(slot, text);
    slot.held.set(text);
    this.report();
  }

  /** The texts under a name that could not be read whole, now or earlier. */
  unread(name: string, revive: Reviver<unknown>): string[] {
    const text = this.readValue(name);
    const present = text !== null && isPartlyUnread(text, revive) ? [text] : [];
    return [...new Set([...stringsIn(parseStored(this.read(UNREAD_PREFIX + name))), ...present])];
  }

  private slot(name: string, revive: Reviver<unknown>): Slot {
    const stored = this.readValue(name);
    const slot = this.slots.get(name) ?? { name, held: new Watched(stored), stored, revive };
    this.slots.set(name, slot);
    return slot;
  }

  /** Takes in what other tabs have written. What the browser has erased is kept for the visit. */
  private refresh(): void {
    const isErased = this.read(VERSION_KEY) === null;
    const changed = (this.isNewer ? [] : [...this.slots.values()]).filter((slot) => {
      const stored = this.read(KEY_PREFIX + slot.name);
      if (stored === slot.stored) return false;
      const trouble = stored === null && isErased ? 'erased' : undefined;
      Object.assign(slot, { stored, trouble, isOwn: false });
      return !trouble;
    });
    for (const { held, stored } of changed) held.set(stored);
    this.report();
  }

  private write(slot: Slot, text: string | null): void {
    // Before the version is written again, as its absence is what tells of an erasure.
    if (this.read(VERSION_KEY) === null) this.refresh();
    try {
      this.store(slot, text);
    } catch (error) {
      slot.trouble = troubleOf(error);
    }
    slot.held.set(text);
    this.report();
  }

  private store(slot: Slot, text: string | null): void {
    if (this.isNewer) throw new DOMException('Written by a newer release', 'VersionError');
    const storage = this.host[this.area];
    const key = KEY_PREFIX + slot.name;
    if (storage.getItem(VERSION_KEY) === null) storage.setItem(VERSION_KEY, String(VERSION));
    if (!slot.isOwn || storage.getItem(key) !== slot.stored) {
      const unread = this.unread(slot.name, slot.revive);
      if (unread.length > 0) storage.setItem(UNREAD_PREFIX + slot.name, JSON.stringify(unread));
    }
    if (text === null) storage.removeItem(key);
    else storage.setItem(key, text);
    Object.assign(slot, { stored: text, trouble: undefined, isOwn: true });
  }

  private report(): void {
    const trouble = [...this.slots.values()].find((slot) => slot.trouble)?.trouble;
    this.unsaved.set(trouble !== undefined && trouble !== 'erased');
    storageHealth.report(this.area, this.isNewer ? 'newer' : trouble);
  }

  private readValue(name: string): string | null {
    return this.isNewer ? null : this.read(KEY_PREFIX + name);
  }

  // Where the user has blocked site data, even naming `localStorage` throws.
  private read(key: string): string | null {
    try {
      return this.host[this.area].getItem(key);
    } catch {
      return null;
    }
  }
}

function textOf(value: unknown): string | null {
  return value === undefined ? null : JSON.stringify(value);
}
