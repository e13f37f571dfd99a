import * as v from 'valibot';
import { readAs, type Schema } from '../schema.ts';
import {
  mostSerious,
  storageHealth,
  type StorageFailure,
  storageFailureOf,
} from '../storage-health.ts';
import { ignore } from '../waiting.ts';
import { Watched } from '../watched.ts';
import {
  type Change,
  Collection,
  SET_ASIDE,
  type SetAside,
  SetAsideSchema,
  SETTINGS,
} from './collection.ts';
import { keepEarlierVersion } from './conflicts.ts';
import { DATABASE, type Row, RowDatabase, type Write } from './rows.ts';
import { Setting } from './setting.ts';
import { Table } from './table.ts';
import { keyOf, WriteQueue } from './write-queue.ts';

export interface UserDataHost {
  readonly indexedDB: () => IDBFactory;
  /** Tells the browser's other tabs which collections have changed. */
  readonly channel: BroadcastChannel;
  /** Brings in what an earlier release has stored. `ready` waits for it. */
  readonly migrate?: (data: UserData) => Promise<void>;
}

/**
 * All that the user makes, in one IndexedDB database. A change shows at once, and is then stored.
 * Where that fails, it lasts for the visit and `failure` says why.
 */
export class UserData {
  /** Resolves once the settings have their stored values. It never rejects. */
  readonly ready: Promise<unknown>;
  readonly failure = new Watched<StorageFailure | undefined>(undefined);
  private readonly tables = new Map<string, Table>();
  private readonly database: RowDatabase;
  private readonly queue = new WriteQueue((write) => this.store(write));
  private readonly unreadable = new Map<Table, StorageFailure | undefined>();
  private texts: Collection<SetAside> | undefined;
  private clock = 0;

  constructor(private readonly host: UserDataHost) {
    this.database = new RowDatabase(host.indexedDB, () => {
      for (const { rows } of this.tables.values()) this.queue.holdErased([...rows.values()]);
    });
    this.queue.failure.subscribe(() => this.report());
    storageHealth.retries.subscribe(() => void this.refresh());
    host.channel.addEventListener('message', ({ data }) => {
      for (const name of readAs(v.array(v.string()), data) ?? [])
        if (this.tables.get(name)?.loading) void this.read(name);
    });
    this.ready = Promise.all([this.read(SETTINGS), host.migrate?.(this)]);
  }

  /** Stored texts that could not be read whole, kept so that an edit would not destroy them. */
  get setAside(): Collection<SetAside> {
    return (this.texts ??= this.collection(SET_ASIDE, SetAsideSchema));
  }

  /** Whether closing the tab now would lose something. */
  get hasUnstoredChanges(): boolean {
    return this.queue.writes.some(({ puts }) => puts.length > 0);
  }

  /** Starts loading the collection. It is empty until `load` has resolved. */
  collection<T>(name: string, schema: Schema<T>): Collection<T> {
    void this.load(name);
    return new Collection(this.table(name), schema, (changes) => void this.change(changes));
  }

  /** The value is `initial` while nothing is stored that fits the schema. */
  setting<T>(name: string, schema: Schema<T>, initial: NoInfer<T>): Setting<T> {
    return new Setting(name, initial, this.collection(SETTINGS, schema));
  }

  flag(name: string, initial: boolean): Setting<boolean> {
    return this.setting(name, v.boolean(), initial);
  }

  /** Resolves once these collections and the settings have been read, or have failed to be. */
  async load(...names: string[]): Promise<void> {
    await this.ready;
    await Promise.all(names.map((name) => this.table(name).loading ?? this.read(name)));
  }

  /** Reads again all that is loaded, for a tab that may have missed another's message. */
  async refresh(): Promise<void> {
    const loaded = [...this.tables.values()].filter(({ loading }) => loading !== undefined);
    await Promise.all(loaded.map(({ name }) => this.read(name)));
  }

  /** Reads a collection now, without waiting for `ready`. */
  read(name: string): Promise<void> {
    const table = this.table(name);
    const reading = this.database
      .read(name, table.rows)
      .then((rows) => {
        table.show(rows, this.queue.writes);
        this.resolveConflicts(table);
      })
      .then(ignore, storageFailureOf)
      .then((failure) => {
        this.unreadable.set(table, failure);
        this.report();
        table.isLoaded.set(true);
      });
    table.loading ??= reading;
    return reading;
  }

  /** Writes in one transaction. Resolves once it is stored, even if that takes a retry. */
  change(changes: readonly Change[]): Promise<void> {
    return this.replaceRows(this.rowsReplacedBy(changes), changes.flatMap(this.rowFor));
  }

  /** Like `change`, but an entry that exists already is treated as a conflict between two tabs. */
  async merge(changes: readonly Change[]): Promise<void> {
    const stored = this.replaceRows([], changes.flatMap(this.rowFor));
    for (const table of this.tables.values()) this.resolveConflicts(table);
    await stored;
  }

  /** Writes in one transaction. If that fails, it rejects with the browser's error and nothing changes. */
  async commit(changes: readonly Change[]): Promise<void> {
    const removed = this.rowsReplacedBy(changes);
    const write = { deletes: removed.map(keyOf), puts: changes.flatMap(this.rowFor) };
    await this.store(write);
    this.queue.drop(removed);
    this.show(write);
  }

  private table(name: string): Table {
    const table = this.tables.get(name) ?? new Table(name);
    this.tables.set(name, table);
    return table;
  }

  private versionsOf({ collection, key }: Change): readonly Row[] {
    return this.table(collection).versions.value.get(key) ?? [];
  }

  private rowsReplacedBy(changes: readonly Change[]): Row[] {
    return changes.flatMap((change) => this.versionsOf(change));
  }

  private readonly rowFor = (change: Change): Row[] => {
    const { collection, key, value } = change;
    if (value === undefined) return [];
    // Count microseconds, so that rows written in one millisecond keep their order.
    this.clock = Math.max(this.clock + 1, Date.now() * 1000);
    const id = `${String(this.clock).padStart(16, '0')}-${randomKey()}`;
    return [{ collection, id, key, value, order: this.versionsOf(change)[0]?.order ?? this.clock }];
  };

  private replaceRows(removed: readonly Row[], added: readonly Row[]): Promise<void> {
    if (removed.length + added.length === 0) return Promise.resolve();
    const stored = this.queue.add(removed, added);
    this.show({ deletes: removed.map(keyOf), puts: added });
    return stored;
  }

  private resolveConflicts(table: Table): void {
    const [removed, added]: [Row[], Row[]] = [[], []];
    for (const [latest, ...others] of table.versions.value.values()) {
      removed.push(...others);
      if (latest) added.push(...others.flatMap((row) => keepEarlierVersion(row, latest)));
    }
    void this.replaceRows(removed, added);
  }

  private show(write: Write): void {
    for (const name of collectionsIn(write)) {
      const table = this.table(name);
      table.show(table.rows.values(), [write]);
    }
  }

  private async store(write: Write): Promise<void> {
    await this.database.write(write);
    this.host.channel.postMessage(collectionsIn(write));
  }

  private report(): void {
    this.failure.set(mostSerious([this.queue.failure.value, ...this.unreadable.values()]));
    storageHealth.report(DATABASE, this.failure.value);
  }
}

export function randomKey(): string {
  return Math.random().toString(36).slice(2);
}

function collectionsIn({ deletes, puts }: Write): string[] {
  return [...new Set([...deletes.map(([name]) => name), ...puts.map((row) => row.collection)])];
}
