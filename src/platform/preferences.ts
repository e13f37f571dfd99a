import { readAs, type Schema } from './schema.ts';
import { storageHealth } from './storage-health.ts';
import { parseStored } from './stored-json.ts';
import { Watched } from './watched.ts';

const KEY_PREFIX = 'laituri.';
/** Storage with no version is of version 1, which also kept drafts and favourites here. */
const VERSION = 2;

type Area = 'localStorage' | 'sessionStorage';

/** A small value that outlives the page. Where it cannot be stored, it lasts for the visit. */
export class Preference<T> extends Watched<T> {
  private text: string | null;

  constructor(
    private readonly name: string,
    private readonly parse: (text: string | null) => T,
    private readonly store: Preferences,
  ) {
    const text = store.read(name);
    super(parse(text));
    this.text = text;
  }

  override set(value: T): void {
    this.store.write(this.name, value === undefined ? null : JSON.stringify(value));
    this.text = this.store.read(this.name);
    super.set(value);
  }

  /** Takes in what another tab has written. What the browser has erased is kept for the visit. */
  refresh(): void {
    const text = this.store.read(this.name);
    if (text !== null && text !== this.text) super.set(this.parse((this.text = text)));
  }
}

/**
 * JSON in web storage, one key each, kept in step between tabs. Browsers put it on the disk up to a
 * minute late, so it is only for what nobody would miss: what the user makes goes in `UserData`.
 * The values of a newer release are neither read nor written.
 */
export class Preferences {
  private readonly defined: { refresh(): void }[] = [];

  constructor(
    private readonly host: Pick<Window, Area | 'addEventListener'>,
    private readonly area: Area = 'localStorage',
  ) {
    const refresh = (): void => {
      for (const preference of this.defined) preference.refresh();
      storageHealth.report(area, this.isNewer ? 'newer' : undefined);
    };
    // A page that comes back from the back/forward cache has missed the events.
    for (const type of ['storage', 'pageshow']) host.addEventListener(type, refresh);
    refresh();
  }

  get isNewer(): boolean {
    return this.version > VERSION;
  }

  /** The value is `initial` while nothing is stored that fits the schema. */
  define<T>(name: string, schema: Schema<T>, initial: NoInfer<T>): Preference<T> {
    const parse = (text: string | null): T => {
      const value = readAs(schema, parseStored(text));
      // `??` would also replace null, which is a value that can be chosen.
      if (value === undefined) return initial;
      return value;
    };
    const preference = new Preference(name, parse, this);
    this.defined.push(preference);
    return preference;
  }

  read(name: string): string | null {
    return this.isNewer ? null : this.use((storage) => storage.getItem(KEY_PREFIX + name));
  }

  /** A `text` of `null` removes the value. */
  write(name: string, text: string | null): void {
    if (this.isNewer) return;
    this.raiseVersion();
    const key = KEY_PREFIX + name;
    this.use((storage) => (text === null ? storage.removeItem(key) : storage.setItem(key, text)));
  }

  /** Marks the storage as this version's, so that a tab of an earlier release stops writing. */
  raiseVersion(): void {
    if (this.version < VERSION)
      this.use((storage) => storage.setItem(`${KEY_PREFIX}version`, String(VERSION)));
  }

  private get version(): number {
    return Number(this.use((storage) => storage.getItem(`${KEY_PREFIX}version`))) || 1;
  }

  // Where the user has blocked site data, even naming `localStorage` throws.
  private use<T>(action: (storage: Storage) => T): T | null {
    try {
      return action(this.host[this.area]);
    } catch {
      return null;
    }
  }
}
