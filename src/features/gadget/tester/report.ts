import { leadingResult, type Result, type Verdict, verdictOf } from './result.ts';
import type { TestedFunction, Target } from './target.ts';

export interface Entry {
  readonly fn: TestedFunction;
  /** At most one automatic result and one that the user gave. */
  readonly results: readonly Result[];
}

export interface Report {
  readonly target: Target;
  readonly entries: readonly Entry[];
  readonly time: number;
  readonly version: string;
}

const COUNT_WORDS: Readonly<Record<Verdict, string>> = {
  passed: 'passed',
  partial: 'partly run',
  failed: 'failed',
  skipped: 'could not run',
  untested: 'not run',
};

/** The gadget's own functions, tested or not, and any other that has a result. */
export function entriesOf(
  target: Target,
  resultsOf: (fn: TestedFunction) => readonly Result[],
): Entry[] {
  return target.functions
    .map((fn) => ({ fn, results: resultsOf(fn) }))
    .filter(({ fn, results }) => fn.presence !== 'absent' || results.length > 0);
}

/** Such as `2 passed (1 by the user’s word), 1 not run`. */
export function summarise(entries: readonly Entry[]): string {
  const leading = entries.map(({ results }) => leadingResult(results));
  return Object.entries(COUNT_WORDS)
    .flatMap(([verdict, words]) => {
      const all = leading.filter((result) => verdictOf(result) === verdict);
      const told = all.filter((result) => result?.by === 'user').length;
      if (all.length === 0) return [];
      return `${all.length} ${words}${told > 0 ? ` (${told} by the user’s word)` : ''}`;
    })
    .join(', ');
}

export function titleOf({ product, identity }: Target): string {
  return product || identity || 'Unnamed gadget';
}

export function utcTime(time: number): string {
  return new Date(time).toISOString().slice(0, 19);
}
