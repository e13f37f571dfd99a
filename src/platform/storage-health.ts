import { Watched } from './watched.ts';

/** The gravest first. */
const FAILURES = ['newer', 'denied', 'full', 'erased'] as const;

export type StorageFailure = (typeof FAILURES)[number];

export function storageFailureOf(error: unknown): StorageFailure {
  const name = error instanceof Error ? error.name : '';
  if (name === 'QuotaExceededError') return 'full';
  return name === 'VersionError' ? 'newer' : 'denied';
}

export function gravest(
  failures: readonly (StorageFailure | undefined)[],
): StorageFailure | undefined {
  return FAILURES.find((each) => failures.includes(each));
}

/** What the stores tell the app, so that one banner can speak for them all. */
class StorageHealth {
  readonly failure = new Watched<StorageFailure | undefined>(undefined);
  /** True once the user has made something in this visit that they would miss. */
  readonly hasWork = new Watched(false);
  /** Counts the user's requests to store again what only this tab holds. */
  readonly retries = new Watched(0);
  private readonly byStore = new Map<string, StorageFailure | undefined>();

  report(store: string, failure: StorageFailure | undefined): void {
    this.byStore.set(store, failure);
    this.failure.set(gravest([...this.byStore.values()]));
  }

  /** A store that still fails reports that anew. */
  retry(): void {
    for (const [store, failure] of this.byStore)
      if (failure !== 'newer') this.report(store, undefined);
    this.retries.set(this.retries.value + 1);
  }
}

/** One for the page, as the browser grants and erases an origin's storage as a whole. */
export const storageHealth = new StorageHealth();
