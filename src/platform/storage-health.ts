import { Watched } from './watched.ts';

/** The gravest first. */
const TROUBLES = ['newer', 'denied', 'full', 'erased'] as const;

export type Trouble = (typeof TROUBLES)[number];

export function troubleOf(error: unknown): Trouble {
  const name = error instanceof Error ? error.name : '';
  if (name === 'QuotaExceededError') return 'full';
  return name === 'VersionError' ? 'newer' : 'denied';
}

export function gravest(troubles: readonly (Trouble | undefined)[]): Trouble | undefined {
  return TROUBLES.find((each) => troubles.includes(each));
}

/** What the stores tell the app, so that one banner can speak for them all. */
class StorageHealth {
  readonly trouble = new Watched<Trouble | undefined>(undefined);
  /** True once the user has made something in this visit that they would miss. */
  readonly hasWork = new Watched(false);
  /** Counts the user's requests to store again what only this tab holds. */
  readonly retries = new Watched(0);
  private readonly byStore = new Map<string, Trouble | undefined>();

  report(store: string, trouble: Trouble | undefined): void {
    this.byStore.set(store, trouble);
    this.trouble.set(gravest([...this.byStore.values()]));
  }

  /** A store that still fails reports that anew. */
  retry(): void {
    for (const [store, trouble] of this.byStore)
      if (trouble !== 'newer') this.report(store, undefined);
    this.retries.set(this.retries.value + 1);
  }
}

/** One for the page, as the browser grants and erases an origin's storage as a whole. */
export const storageHealth = new StorageHealth();
