import * as v from 'valibot';
import { ifValid, listOf, oneOf } from '../../../platform/schema.ts';
import type { Collection } from '../../../platform/user-data/collection.ts';
import { randomKey, type UserData } from '../../../platform/user-data/user-data.ts';
import { FUNCTION_TYPES } from '../../../core/usb/function-types.ts';
import type { Check, FunctionRef, Result } from './result.ts';

/** How the outcome `skipped` is spelt in storage. */
const STORED_SKIPPED = 'unrun' as const;

const text = v.fallback(v.string(), '');
const amount = v.fallback(v.pipe(v.number(), v.finite(), v.minValue(0)), 0);

const StoredResultSchema = v.object({
  /** The device's ids and serial number. */
  device: v.string(),
  type: v.picklist(FUNCTION_TYPES),
  name: ifValid(v.string()),
  interfaceNumber: ifValid(v.number()),
  settings: ifValid(v.string()),
  by: v.picklist(['page', 'user']),
  // A result dated in the future would stay ahead of every new one.
  time: v.pipe(
    amount,
    v.transform((time) => Math.min(time, Date.now())),
  ),
  checks: listOf(
    v.fallback(
      v.object({
        name: text,
        outcome: oneOf([STORED_SKIPPED, 'passed', 'failed']),
        detail: text,
        milliseconds: amount,
      }),
      // Dropping an unreadable check could make the rest look like a pass.
      { name: '', outcome: STORED_SKIPPED, detail: '', milliseconds: 0 },
    ),
  ),
  rates: listOf(
    v.object({ direction: oneOf(['in', 'out']), samples: listOf(v.tuple([amount, amount])) }),
  ),
});

type StoredResult = Omit<Result, 'checks'> &
  Pick<v.InferOutput<typeof StoredResultSchema>, 'device' | 'checks'>;

/** Stores each function's latest automatic result, and the latest that the user gave. */
export class ResultStore {
  readonly all: Collection<StoredResult>;
  /**
   * Each result's fixes, by its key. They apply only until the page is closed, so they are not
   * stored.
   */
  private readonly fixes = new Map<string, Result['fixes']>();

  constructor(userData: UserData) {
    this.all = userData.collection<StoredResult>('gadget.results', StoredResultSchema);
  }

  /** `isAlone`: the gadget has no other function of that type. */
  find(device: string, ref: FunctionRef, isAlone: boolean): Result[] {
    return this.of(device)
      .filter(([, each]) => isSame(each, ref, isAlone))
      .filter(([, each]) => agree(each.settings, ref.settings) !== false)
      .map(([key, each]) => ({ ...fromStored(each), fixes: this.fixes.get(key) }));
  }

  add(device: string, { fixes, ...result }: Result, isAlone: boolean): void {
    const key = randomKey();
    const replaced = this.of(device)
      .filter(([, old]) => old.by === result.by && isSame(old, result, isAlone))
      .map(([oldKey]) => [oldKey, undefined] as const);
    this.fixes.set(key, fixes);
    this.all.change([...replaced, [key, toStored(device, result)]]);
  }

  remove(device: string, matches: (result: StoredResult) => boolean = () => true): void {
    this.all.remove(this.of(device).flatMap(([key, result]) => (matches(result) ? key : [])));
  }

  private of(device: string): [string, StoredResult][] {
    return [...this.all.entries].filter(([, result]) => result.device === device);
  }
}

function toStored(device: string, result: Result): StoredResult {
  const checks = result.checks.map(({ outcome, ...check }): StoredResult['checks'][number] => ({
    ...check,
    outcome: outcome === 'skipped' ? STORED_SKIPPED : outcome,
  }));
  return { ...result, checks, device };
}

function fromStored(stored: StoredResult): Result {
  const checks = stored.checks.map(({ outcome, ...check }): Check => ({
    ...check,
    outcome: outcome === STORED_SKIPPED ? 'skipped' : outcome,
  }));
  return { ...stored, checks };
}

function isSame(a: FunctionRef, b: FunctionRef, isAlone: boolean): boolean {
  return (
    a.type === b.type &&
    (agree(a.name, b.name) ?? agree(a.interfaceNumber, b.interfaceNumber) ?? isAlone)
  );
}

/** Whether they are equal, or `undefined` if either is unknown. */
function agree<T>(a: T | undefined, b: T | undefined): boolean | undefined {
  return a === undefined || b === undefined ? undefined : a === b;
}
