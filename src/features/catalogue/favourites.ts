import * as v from 'valibot';
import { storageHealth } from '../../platform/storage-health.ts';
import type { Collection } from '../../platform/user-data/collection.ts';
import type { UserData } from '../../platform/user-data/user-data.ts';

/** The user's favourite packages, by name, whichever repository is open. */
export class Favourites {
  readonly names: Collection<string>;

  constructor(userData: UserData) {
    this.names = userData.collection('favourites', v.string());
  }

  /** Returns how many of them were new. */
  add(names: readonly string[]): number {
    const added = [...new Set(names)].filter((name) => this.names.get(name) === undefined);
    this.names.change(added.map((name) => [name, name]));
    storageHealth.hasUserData.set(true);
    return added.length;
  }

  remove(names: readonly string[]): void {
    this.names.remove(names);
  }
}
