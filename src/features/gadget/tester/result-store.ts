import type { Collection } from '../../../platform/user-data/collection.ts';
import { randomKey, type UserData } from '../../../platform/user-data/user-data.ts';
import { fieldsOf } from '../../../core/text/json.ts';
import { type FunctionMark, type Result, reviveResult } from './result.ts';

interface StoredResult extends Result {
  /** The device's ids and serial number. */
  readonly device: string;
}

/** Each function's latest result by the page, and its latest by the user. */
export class ResultStore {
  readonly all: Collection<StoredResult>;
  /** By the result's key. They hold only for this visit, so they are not stored. */
  private readonly fixes = new Map<string, Result['fixes']>();

  constructor(userData: UserData) {
    this.all = userData.collection('gadget.results', (stored) => {
      const [{ device }, [result]] = [fieldsOf(stored), reviveResult(stored)];
      return result && typeof device === 'string' ? { ...result, device } : undefined;
    });
  }

  /** `isAlone`: the gadget has no other function of that type. */
  find(device: string, mark: FunctionMark, isAlone: boolean): Result[] {
    return this.of(device)
      .filter(([, each]) => isSame(each, mark, isAlone))
      .filter(([, each]) => agree(each.settings, mark.settings) !== false)
      .map(([key, each]) => ({ ...each, fixes: this.fixes.get(key) }));
  }

  add(device: string, { fixes, ...result }: Result, isAlone: boolean): void {
    const key = randomKey();
    const replaced = this.of(device)
      .filter(([, old]) => old.by === result.by && isSame(old, result, isAlone))
      .map(([oldKey]) => [oldKey, undefined] as const);
    this.fixes.set(key, fixes);
    this.all.change([...replaced, [key, { ...result, device }]]);
  }

  remove(device: string, isMeant: (result: Result) => boolean = () => true): void {
    this.all.remove(this.of(device).flatMap(([key, result]) => (isMeant(result) ? key : [])));
  }

  private of(device: string): [string, StoredResult][] {
    return [...this.all.entries].filter(([, result]) => result.device === device);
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
