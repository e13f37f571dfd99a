import type { Preference, Preferences } from '../platform/preferences.ts';
import { stringsIn } from '../text/json.ts';

/** The user's favourite packages, by name, whichever repository is open. */
export class Favourites {
  readonly names: Preference<readonly string[]>;

  constructor(preferences: Preferences) {
    this.names = preferences.define<readonly string[]>('favourites', stringsIn);
  }

  /** Returns how many of them were new. */
  add(names: readonly string[]): number {
    const before = this.names.value;
    this.names.set([...new Set([...before, ...names])]);
    return this.names.value.length - before.length;
  }

  remove(names: readonly string[]): void {
    const going = new Set(names);
    this.names.set(this.names.value.filter((name) => !going.has(name)));
  }
}
