import { fieldsOf, textIn } from '../../../core/text/json.ts';
import { type FunctionType, isFunctionType } from '../../../core/usb/function-types.ts';
import { itemsIn } from '../stored.ts';
import type { Explanation } from '../usb-devices.ts';

/** `unrun` says nothing about the gadget. */
export type Outcome = 'passed' | 'failed' | 'unrun';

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

/** What tells one of a gadget's functions from another. The shell knows names, and USB interfaces. */
export interface FunctionMark {
  readonly type: FunctionType;
  readonly name?: string | undefined;
  readonly interfaceNumber?: number | undefined;
  /** A digest of its attributes. A result does not hold for other ones. */
  readonly settings?: string | undefined;
}

export interface Result extends FunctionMark {
  /** `user`: the page saw nothing of it. */
  readonly by: 'page' | 'user';
  readonly time: number;
  readonly checks: readonly Check[];
  readonly rates?: readonly RateSeries[] | undefined;
  /** For what kept it from running. They are not stored. */
  readonly fixes?: Explanation['fixes'] | undefined;
}

export type Verdict = 'untested' | 'passed' | 'partial' | 'failed' | 'hindered';

const VERDICT_WORDS: Readonly<Record<Verdict, string>> = {
  untested: 'Not run',
  passed: 'Passed',
  partial: 'Partly run',
  failed: 'Failed',
  hindered: 'Could not run',
};

export const OUTCOME_WORDS: Readonly<Record<Outcome, string>> = {
  passed: 'Passed',
  failed: 'Failed',
  unrun: 'Not run',
};

export function unrunCheck(name: string, detail = ''): Check {
  return { name, outcome: 'unrun', detail, milliseconds: 0 };
}

export function verdictOf(result: Result | undefined): Verdict {
  if (!result) return 'untested';
  const has = (wanted: Outcome): boolean => result.checks.some(({ outcome }) => outcome === wanted);
  if (has('failed')) return 'failed';
  if (!has('passed')) return 'hindered';
  return has('unrun') ? 'partial' : 'passed';
}

export function verdictWords(result: Result | undefined): string {
  return VERDICT_WORDS[verdictOf(result)] + (result?.by === 'user' ? ', by the user’s word' : '');
}

/** The one that stands for a function: its latest, but not a hindered one before one that ran. */
export function leadingResult(results: readonly Result[]): Result | undefined {
  const newestFirst = [...results].sort((a, b) => b.time - a.time);
  return newestFirst.find((result) => verdictOf(result) !== 'hindered') ?? newestFirst[0];
}

export function reviveResult(stored: unknown): Result[] {
  const { type, name, interfaceNumber, settings, by, time, checks, rates } = fieldsOf(stored);
  if (typeof type !== 'string' || !isFunctionType(type) || (by !== 'page' && by !== 'user'))
    return [];
  return [
    {
      type,
      name: textIn(name),
      interfaceNumber: typeof interfaceNumber === 'number' ? interfaceNumber : undefined,
      settings: textIn(settings),
      by,
      time: Math.min(numberIn(time), Date.now()),
      checks: itemsIn(checks).map(reviveCheck),
      rates: itemsIn(rates).map(reviveSeries),
    },
  ];
}

function reviveCheck(stored: unknown): Check {
  const { name, outcome, detail, milliseconds } = fieldsOf(stored);
  return {
    name: textIn(name) ?? '',
    outcome: outcome === 'passed' || outcome === 'failed' ? outcome : 'unrun',
    detail: textIn(detail) ?? '',
    milliseconds: numberIn(milliseconds),
  };
}

function reviveSeries(stored: unknown): RateSeries {
  const { direction, samples } = fieldsOf(stored);
  return {
    direction: direction === 'out' ? 'out' : 'in',
    samples: itemsIn(samples)
      .map(itemsIn)
      .map(([seconds, rate]) => [numberIn(seconds), numberIn(rate)]),
  };
}

function numberIn(stored: unknown): number {
  return typeof stored === 'number' && stored > 0 ? stored : 0;
}
