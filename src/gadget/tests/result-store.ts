import type { Preferences } from '../../platform/preferences.ts';
import type { Watched } from '../../platform/watched.ts';
import { fieldsOf } from '../../text/json.ts';
import { itemsIn } from '../stored.ts';
import { type FunctionMark, type Result, reviveResult } from './result.ts';

/** By the device's ids and serial number. */
type Results = Readonly<Record<string, readonly Result[]>>;

/** Each function's latest result by the page, and its latest by the user. */
export class ResultStore {
  readonly all: Watched<Results>;

  constructor(preferences: Pick<Preferences, 'define'>) {
    this.all = preferences.define('gadget.results', (stored) =>
      Object.fromEntries(
        Object.entries(fieldsOf(stored)).map(([device, results]) => [
          device,
          itemsIn(results).flatMap(reviveResult),
        ]),
      ),
    );
  }

  /** `isAlone`: the gadget has no other function of that type. */
  find(device: string, mark: FunctionMark, isAlone: boolean): Result[] {
    return this.of(device).filter(
      (result) => isSame(result, mark, isAlone) && agree(result.settings, mark.settings) !== false,
    );
  }

  add(device: string, result: Result, isAlone: boolean): void {
    const kept = this.of(device).filter(
      (old) => old.by !== result.by || !isSame(old, result, isAlone),
    );
    this.all.set({ ...this.all.value, [device]: [...kept, result] });
  }

  remove(device: string, isMeant: (result: Result) => boolean = () => true): void {
    const kept = this.of(device).filter((result) => !isMeant(result));
    this.all.set({ ...this.all.value, [device]: kept });
  }

  private of(device: string): readonly Result[] {
    return this.all.value[device] ?? [];
  }
}

function isSame(a: FunctionMark, b: FunctionMark, isAlone: boolean): boolean {
  return (
    a.type === b.type &&
    (agree(a.name, b.name) ?? agree(a.interfaceNumber, b.interfaceNumber) ?? isAlone)
  );
}

/** Nothing where either is unknown. */
function agree<T>(a: T | undefined, b: T | undefined): boolean | undefined {
  return a === undefined || b === undefined ? undefined : a === b;
}
