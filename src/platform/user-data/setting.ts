import { Watched } from '../watched.ts';
import type { Collection } from './collection.ts';

/** A single value that the user has chosen. Until they have, it is `initial`. */
export class Setting<T> extends Watched<T> {
  constructor(
    private readonly name: string,
    initial: T,
    private readonly settings: Collection<T>,
  ) {
    const current = (): T => {
      const value = settings.get(name);
      // `??` would also replace null, which is a value that can be chosen.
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
