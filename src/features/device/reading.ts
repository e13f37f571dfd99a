import { Watched } from '../../platform/watched.ts';
import type { Commands } from '../../io/remote-shell/commands.ts';
import { isFault } from '../../io/remote-shell/error.ts';
import type { Shell } from '../../io/remote-shell/shell.ts';
import { errorMessage } from '../../core/text/format.ts';

export interface Read<T> {
  readonly value?: T | undefined;
  readonly problem?: string | undefined;
  readonly isStale: boolean;
  /** Cancels the read, if one is in progress. */
  readonly stop?: () => void;
}

/** A cached answer from a device. The old answer stays until a new one has come. */
export class Reading<T> extends Watched<Read<T>> {
  private pending: AbortController | undefined;
  private visit: object | undefined;

  constructor(
    private readonly shell: Shell,
    private readonly ask: (commands: Commands) => Promise<T>,
  ) {
    super({ isStale: true });
    this.expire();
  }

  expire(): void {
    this.set({ value: this.value.value, isStale: true, stop: () => this.pending?.abort() });
  }

  /** Reads now, with the commands of a job that holds the shell. */
  readonly read = async (commands: Commands): Promise<T> => {
    const value = await this.ask(commands);
    this.set({ value, isStale: false });
    return value;
  };

  /** Like `read`, unless the answer is fresh. */
  readonly recall = (commands: Commands): Promise<T> => {
    const { value, isStale } = this.value;
    return isStale || value === undefined ? this.read(commands) : Promise.resolve(value);
  };

  /** Like `freshen`, for a page. An answer from before this visit to the page is stale. */
  freshenFor(visit: object): void {
    const isNewVisit = visit !== this.visit;
    this.visit = visit;
    if (isNewVisit && !this.value.isStale) this.expire();
    this.freshen();
  }

  /** Asks if the answer is stale and the shell is ready. */
  freshen(): void {
    if (!this.value.isStale || this.pending || this.shell.state.value !== 'ready') return;
    const askedAt = this.value;
    const settle = (answer: Omit<Read<T>, 'isStale'> | undefined): void => {
      this.pending = undefined;
      if (!answer) return;
      const hasExpiredAgain = this.value !== askedAt && this.value.isStale;
      this.set({ ...answer, isStale: false });
      if (hasExpiredAgain) this.expire();
    };
    const { signal } = (this.pending = new AbortController());
    // A job that was ahead in the queue may have read it meanwhile, and as root may know more.
    const ask = async (commands: Commands): Promise<{ value: T } | undefined> =>
      this.value.isStale ? { value: await this.ask(commands) } : undefined;
    this.shell
      .use(ask, { signal })
      .then(settle, (error: unknown) =>
        settle(
          isFault(error, 'link-ended', 'no-prompt') ? undefined : { problem: errorMessage(error) },
        ),
      );
  }
}
