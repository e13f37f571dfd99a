import type { FunctionType } from '../../../core/usb/function-types.ts';
import type { Explanation } from '../usb-devices.ts';

/** `skipped` says nothing about the gadget: the check could not run, or has not run yet. */
export type Outcome = 'passed' | 'failed' | 'skipped';

export interface Check {
  readonly name: string;
  readonly outcome: Outcome;
  readonly detail: string;
  readonly milliseconds: number;
}

export interface RateSeries {
  readonly direction: 'in' | 'out';
  /** Each is the seconds since the start, and the bytes a second since the sample before. */
  readonly samples: readonly (readonly [seconds: number, rate: number])[];
}

/** Identifies one of a gadget's functions: by name with a shell, and by interface number over USB. */
export interface FunctionRef {
  readonly type: FunctionType;
  readonly name?: string | undefined;
  readonly interfaceNumber?: number | undefined;
  /** A digest of its attributes. A result is no longer shown once they change. */
  readonly settings?: string | undefined;
}

export interface Result extends FunctionRef {
  /** `page` is an automatic test. `user` is the user's own verdict on a test made by hand. */
  readonly by: 'page' | 'user';
  readonly time: number;
  readonly checks: readonly Check[];
  readonly rates?: readonly RateSeries[] | undefined;
  /** What the user can do about skipped checks. They are not stored. */
  readonly fixes?: Explanation['fixes'] | undefined;
}

export type Verdict = 'untested' | 'passed' | 'partial' | 'failed' | 'skipped';

const VERDICT_WORDS: Readonly<Record<Verdict, string>> = {
  untested: 'Not run',
  passed: 'Passed',
  partial: 'Partly run',
  failed: 'Failed',
  skipped: 'Could not run',
};

export function skippedCheck(name: string, detail = ''): Check {
  return { name, outcome: 'skipped', detail, milliseconds: 0 };
}

export function verdictOf(result: Result | undefined): Verdict {
  if (!result) return 'untested';
  const has = (wanted: Outcome): boolean => result.checks.some(({ outcome }) => outcome === wanted);
  if (has('failed')) return 'failed';
  if (!has('passed')) return 'skipped';
  return has('skipped') ? 'partial' : 'passed';
}

export function verdictWords(result: Result | undefined): string {
  return VERDICT_WORDS[verdictOf(result)] + (result?.by === 'user' ? ', by the user’s word' : '');
}

/** The result to show for a function: the latest that ran any check, or else the latest. */
export function leadingResult(results: readonly Result[]): Result | undefined {
  const newestFirst = [...results].sort((a, b) => b.time - a.time);
  return newestFirst.find((result) => verdictOf(result) !== 'skipped') ?? newestFirst[0];
}
