import * as v from 'valibot';
import type { SchemaOrReviver } from '../schema.ts';
import type { Preferences } from '../preferences.ts';
import { storageHealth } from '../storage-health.ts';
import { type Watchable, Watched } from '../watched.ts';
import type { Collection } from './collection.ts';
import { randomKey, type UserData } from './user-data.ts';

export interface DraftsHost {
  readonly userData: UserData;
  readonly tabPreferences: Preferences;
  readonly now: () => number;
}

export type DraftKind<T, Time extends string> = (
  { readonly schema: SchemaOrReviver<T> } | { readonly revive: SchemaOrReviver<T> }
) & {
  /** The store knows drafts by this ending, and keeps both when two tabs edit one at once. */
  readonly name: `${string}.drafts`;
  /** The tab's preference that holds the id of its open draft. */
  readonly openName: string;
  /** The field that says when a draft was last changed, in seconds. */
  readonly time: Time;
};

/** Documents that the user is working on, and the one that this tab has open. */
export class DraftStore<T extends { id: string } & Record<Time, number>, Time extends string> {
  /** The latest first. */
  readonly all: Watchable<readonly T[]>;
  readonly openId: Watched<string>;
  private readonly stored: Collection<T>;

  /** The collection must be loaded, or this tab forgets which draft it had open. */
  constructor(
    private readonly kind: DraftKind<T, Time>,
    private readonly host: DraftsHost,
  ) {
    this.stored = host.userData.collection(kind.name, 'schema' in kind ? kind.schema : kind.revive);
    const sorted = (): T[] => [...this.stored.value].sort((a, b) => b[kind.time] - a[kind.time]);
    const all = (this.all = new Watched<readonly T[]>(sorted()));
    this.stored.subscribe(() => all.set(sorted()));
    this.openId = host.tabPreferences.define(kind.openName, v.string(), '');
    // Otherwise a tab would turn to whichever draft another tab last changed.
    if (this.open) this.openId.set(this.open.id);
  }

  get open(): T | undefined {
    return this.stored.get(this.openId.value) ?? this.all.value[0];
  }

  /** Stores it under a new id, and opens it. */
  create(draft: Omit<T, 'id' | Time>): void {
    const id = randomKey();
    this.put({ ...draft, id } as T);
    this.openId.set(id);
  }

  /** `change` gets the draft as it is now, which may be after other edits. */
  change(id: string, change: (draft: T) => T): void {
    const draft = this.stored.get(id);
    if (!draft) return;
    this.put(change(draft));
    storageHealth.hasWork.set(true);
  }

  remove(id: string): void {
    this.stored.remove([id]);
  }

  private put(draft: T): void {
    this.stored.put(draft.id, { ...draft, [this.kind.time]: this.host.now() / 1000 });
  }
}
