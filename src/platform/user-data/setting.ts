import type { Reviver } from '../stored-json.ts';
import { Watched } from '../watched.ts';
import type { Collection } from './collection.ts';

/** A single value that the user has chosen. Until they have, it is what `revive` makes of nothing. */
export class Setting<T> extends Watched<T> {
  constructor(
    private readonly name: string,
    revive: Reviver<T>,
    private readonly settings: Collection<T>,
  ) {
    const initial = revive(undefined);
    const current = (): T => {
      const value = settings.get(name);
      // Null is a value that can be chosen.
      if (value === undefined) return initial;
      return value;
    };
    super(current());
    settings.subscribe(() => super.set(current()));
  }

  override set(value: T): void {
    this.settings.put(this.name, value);
  }
}
