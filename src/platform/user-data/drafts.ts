import * as v from 'valibot';
import type { Preferences } from '../preferences.ts';
import type { Schema } from '../schema.ts';
import { storageHealth } from '../storage-health.ts';
import { type Watchable, Watched } from '../watched.ts';
import type { Collection } from './collection.ts';
import type { DraftsName } from './conflicts.ts';
import { randomKey, type UserData } from './user-data.ts';

export interface DraftsHost {
  readonly userData: UserData;
  readonly tabPreferences: Preferences;
  readonly now: () => number;
}

interface DraftKind<T, Time extends string> {
  readonly name: DraftsName;
  readonly schema: Schema<T>;
  /** The tab's preference that remembers its open draft over a reload. */
  readonly openName?: string;
  /** The field that says when a draft was last changed, in seconds. */
  readonly time?: Time;
}

/**
 * Documents that the user is editing, and the one that this tab has open. A draft's id is generated
 * by `create`, or chosen by the caller of `put`. If two tabs change one draft unaware of each other,
 * the later change stands, and the earlier becomes a draft of its own (see conflicts.ts).
 */
export class DraftStore<T extends Record<Time, number>, Time extends string = never> {
  /** The latest first, or in the order of their creation for a kind that has no `time`. */
  readonly all: Watchable<readonly T[]>;
  readonly openId: Watched<string>;
  private readonly stored: Collection<T>;

  /** The collection must be loaded, or this tab forgets which draft it had open. */
  constructor(
    private readonly kind: DraftKind<T, Time>,
    private readonly host: DraftsHost,
  ) {
    this.stored = host.userData.collection(kind.name, kind.schema);
    const sorted = (): T[] => this.entries.map(([, draft]) => draft);
    const all = (this.all = new Watched<readonly T[]>(sorted()));
    this.stored.subscribe(() => all.set(sorted()));
    this.openId = kind.openName
      ? host.tabPreferences.define(kind.openName, v.string(), '')
      : new Watched('');
    // Choose a draft now, or the tab would jump to whichever draft another tab changes next.
    const [latest] = this.entries;
    if (latest && !this.get(this.openId.value)) this.openId.set(latest[0]);
  }

  /** Each draft with its id, in the order of `all`. */
  get entries(): [id: string, draft: T][] {
    const { time } = this.kind;
    const entries = [...this.stored.entries];
    return time ? entries.sort(([, a], [, b]) => b[time] - a[time]) : entries;
  }

  get open(): T | undefined {
    return this.get(this.openId.value) ?? this.all.value[0];
  }

  get(id: string): T | undefined {
    return this.stored.get(id);
  }

  /** Stores a draft under a generated id, which also goes in its field `id`, and opens it. */
  create(draft: Omit<T, 'id' | Time>): void {
    const id = randomKey();
    this.store(id, { ...draft, id });
    this.openId.set(id);
  }

  /** Adds or replaces the draft that has this id. */
  put(id: string, draft: T): void {
    this.store(id, draft);
    storageHealth.hasUserData.set(true);
  }

  /** `change` gets the draft as it is now, which may be after other edits. */
  change(id: string, change: (draft: T) => T): void {
    const draft = this.get(id);
    if (draft) this.put(id, change(draft));
  }

  remove(...ids: readonly string[]): void {
    this.stored.remove(ids);
  }

  private store(id: string, fields: object): void {
    const { time } = this.kind;
    this.stored.put(id, (time ? { ...fields, [time]: this.host.now() / 1000 } : fields) as T);
  }
}
