import type { Preference, Preferences } from '../platform/preferences.ts';
import { storageHealth } from '../platform/storage-health.ts';
import { stringsIn } from '../text/json.ts';

/** The user's favourite packages, by name, whichever repository is open. */
export class Favourites {
  readonly names: Preference<readonly string[]>;

  constructor(preferences: Preferences) {
    this.names = preferences.define<readonly string[]>('favourites', stringsIn);
  }

  /** Returns how many of them were new. */
  add(names: readonly string[]): number {
    let added: string[] = [];
    this.names.update((before) => {
      const known = new Set(before);
      added = [...new Set(names)].filter((name) => !known.has(name));
      return [...before, ...added];
    });
    storageHealth.hasWork.set(true);
    return added.length;
  }

  remove(names: readonly string[]): void {
    const going = new Set(names);
    this.names.update((before) => before.filter((name) => !going.has(name)));
  }
}
