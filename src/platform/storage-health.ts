import { Watched } from './watched.ts';

/** The most serious first. */
const FAILURES = ['newer', 'denied', 'full', 'erased'] as const;

export type StorageFailure = (typeof FAILURES)[number];

export function storageFailureOf(error: unknown): StorageFailure {
  const name = error instanceof Error ? error.name : '';
  if (name === 'QuotaExceededError') return 'full';
  return name === 'VersionError' ? 'newer' : 'denied';
}

export function mostSerious(
  failures: readonly (StorageFailure | undefined)[],
): StorageFailure | undefined {
  return FAILURES.find((each) => failures.includes(each));
}

/** Gathers the failures of every store, so that one banner can report them. */
class StorageHealth {
  readonly failure = new Watched<StorageFailure | undefined>(undefined);
  /** True once the user has made something in this visit that they would miss. */
  readonly hasUserData = new Watched(false);
  /** Counts the user's requests to store again what only this tab holds. */
  readonly retries = new Watched(0);
  private readonly byStore = new Map<string, StorageFailure | undefined>();

  report(store: string, failure: StorageFailure | undefined): void {
    this.byStore.set(store, failure);
    this.failure.set(mostSerious([...this.byStore.values()]));
  }

  /** Clears the failures and has the stores write again. One that still fails reports it again. */
  retry(): void {
    for (const [store, failure] of this.byStore)
      if (failure !== 'newer') this.report(store, undefined);
    this.retries.set(this.retries.value + 1);
  }
}

/** There is one for the whole page, because the browser grants and erases an origin's storage as a whole. */
export const storageHealth = new StorageHealth();
