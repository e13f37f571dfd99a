import { after } from './timers.ts';

/** Resolves after that long, or as soon as the signal is aborted. */
export function pause(milliseconds: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      cancel();
      signal?.removeEventListener('abort', end);
      resolve();
    };
    const cancel = after(milliseconds, end);
    signal?.addEventListener('abort', end);
    if (signal?.aborted) end();
  });
}

/** Runs jobs one after another, whether or not those before have failed. */
export class TaskQueue {
  private last: Promise<unknown> = Promise.resolve();

  run<T>(job: () => Promise<T>): Promise<T> {
    const result = this.last.then(job);
    this.last = result.catch(ignore);
    return result;
  }
}

/** Handles a rejection that does not matter, such as from closing what is already closed. */
export function ignore(): undefined {
  return undefined;
}
