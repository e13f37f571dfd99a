import { ignore } from '../../../platform/waiting.ts';
import { Watched } from '../../../platform/watched.ts';
import type { Script } from '../../../core/text/shell-quote.ts';
import { shownName, shownPassage } from '../shown-text.ts';
import type { Explanation } from '../usb-devices.ts';
import { type Check, type Outcome, type RateSeries, skippedCheck } from './result.ts';

/** The gadget did something wrong. Nothing else fails a check. */
export class Failure extends Error {}

/** Skips the check: it cannot be made, and the gadget is not to blame. */
export class Skip extends Error {
  constructor(
    sentence: string,
    readonly fixes: Explanation['fixes'] = [],
  ) {
    super(sentence);
  }
}

/** What a test that is under way needs of the user. */
export interface UserRequest {
  readonly text: string;
  /** To be run on the device. */
  readonly script?: Script;
  readonly choices?: readonly { readonly label: string; readonly choose: () => void }[];
}

/** How long a person may take to answer, or to run a command. */
export const USER_MS = 5 * 60_000;
export const CANCELLED = 'Cancelled.';

/** One run of one test. Its checks are named beforehand, so one that is not reached stays skipped. */
export class TestRun {
  readonly checks: Watched<readonly Check[]>;
  /** The name of the check that is being made. */
  readonly current = new Watched('');
  readonly request = new Watched<UserRequest | undefined>(undefined);
  readonly rates = new Watched<readonly RateSeries[]>([]);
  readonly picture = new Watched<MediaStream | undefined>(undefined);
  fixes: Explanation['fixes'] = [];

  constructor(
    names: readonly string[],
    readonly signal: AbortSignal,
  ) {
    this.checks = new Watched<readonly Check[]>(names.map((name) => skippedCheck(name)));
  }

  /** `job` resolves with what it saw. Only a `Failure` or a `Skip` lets the test go on. */
  async check(name: string, job: () => Promise<string>): Promise<Outcome> {
    this.stopIfCancelled();
    const start = performance.now();
    const end = (outcome: Outcome, detail: string): Outcome => {
      const milliseconds = Math.round(performance.now() - start);
      const done = { name, outcome, detail: shownPassage(detail), milliseconds };
      this.checks.set(this.checks.value.map((check) => (check.name === name ? done : check)));
      return outcome;
    };
    this.current.set(name);
    try {
      return end('passed', await job());
    } catch (error) {
      this.stopIfCancelled();
      if (error instanceof Failure) return end('failed', error.message);
      if (!(error instanceof Skip)) throw error;
      this.fixes = error.fixes;
      return end('skipped', error.message);
    } finally {
      this.current.set('');
    }
  }

  /** A check that the rest of the test depends on. Resolves with what `job` found. */
  async require<T>(
    name: string,
    job: () => Promise<readonly [found: T, seen: string]>,
  ): Promise<T> {
    const found: T[] = [];
    const outcome = await this.check(name, async () => {
      const [value, seen] = await job();
      found.push(value);
      return seen;
    });
    if (outcome !== 'passed') throw new Skip(`It depends on “${name}”.`, this.fixes);
    return found[0] as T;
  }

  /** Gives `cause` as the reason of every check that was not reached. */
  stop({ cause, fixes }: Explanation): void {
    if (fixes.length > 0) this.fixes = fixes;
    this.checks.set(
      this.checks.value.map((check) =>
        check.outcome === 'skipped' && !check.detail
          ? { ...check, detail: shownPassage(cause) }
          : check,
      ),
    );
  }

  /** Rejects with `late` after that long, and at once on a cancel. */
  async within<T>(milliseconds: number, waited: Promise<T>, late: () => Error): Promise<T> {
    const over = new AbortController();
    let timer: ReturnType<typeof setTimeout> | undefined;
    try {
      return await new Promise<T>((resolve, reject) => {
        waited.then(resolve, reject);
        this.stopIfCancelled();
        timer = setTimeout(() => reject(late()), milliseconds);
        this.signal.addEventListener('abort', () => reject(new Error(CANCELLED)), {
          signal: over.signal,
        });
      });
    } finally {
      clearTimeout(timer);
      over.abort();
    }
  }

  /** Like `within`, for a resource that must be released even if it arrives after the time-out. */
  async obtain<T>(coming: Promise<T>, giveBack: (late: T) => unknown, what: string): Promise<T> {
    try {
      return await this.within(USER_MS, coming, () => new Skip(`${what} was never granted.`));
    } catch (error) {
      coming.then(giveBack).catch(ignore);
      throw error;
    }
  }

  /** Asks the user to choose an item. Resolves with `undefined` if they answer "None of these". */
  async choose<T>(
    text: string,
    items: readonly T[],
    labelOf: (item: T) => string,
  ): Promise<T | undefined> {
    const choosing = new Promise<T | undefined>((resolve) => {
      const choices = items.map((item) => ({
        label: shownName(labelOf(item)),
        choose: () => resolve(item),
      }));
      const none = { label: 'None of these', choose: () => resolve(undefined) };
      this.request.set({ text, choices: [...choices, none] });
    });
    try {
      return await this.within(USER_MS, choosing, () => new Skip('Nothing was chosen.'));
    } finally {
      this.request.set(undefined);
    }
  }

  stopIfCancelled(): void {
    if (this.signal.aborted) throw new Error(CANCELLED);
  }
}
