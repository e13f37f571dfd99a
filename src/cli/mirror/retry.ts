import { setTimeout as sleep } from 'node:timers/promises';
import { isPassing, RepodataError } from '../../core/rpm/repodata/error.ts';
import { ServerError } from '../../core/rpm/repodata/http-files.ts';
import { counted } from '../../core/text/format.ts';
import { print, printable } from '../output.ts';

const PAUSES_MS = [500, 1000, 2000];
const MAX_WAIT_MS = 120_000;
/** After this many failures, the server is taken to be down, and each task gets one try. */
const MAX_FAILURES_IN_A_ROW = 12;

/**
 * Runs one channel's downloads. It retries after a temporary failure, never sooner than the server
 * asks.
 */
export class Retries {
  private notBefore = 0;
  private lastFailure = '';
  private failuresInARow = 0;

  /** Rejects as the last try did. */
  async run<T>(task: () => Promise<T>): Promise<T> {
    for (let retries = 0; ; retries++) {
      await this.wait();
      try {
        const result = await task();
        this.failuresInARow = 0;
        return result;
      } catch (error) {
        if (!(error instanceof RepodataError) || !isPassing(error.fault)) throw error;
        const pause =
          ++this.failuresInARow < MAX_FAILURES_IN_A_ROW ? PAUSES_MS[retries] : undefined;
        const asked = error instanceof ServerError ? retryAfterMs(error.retryAfter) : 0;
        this.notBefore = Date.now() + Math.max(asked, pause ?? 0);
        this.lastFailure = error.message;
        if (pause === undefined) throw error;
        if (asked <= MAX_WAIT_MS) print(`${printable(error.message)} Trying again.`);
      }
    }
  }

  private async wait(): Promise<void> {
    const left = this.notBefore - Date.now();
    if (left > MAX_WAIT_MS) {
      const minutes = counted(Math.round(left / 60_000), 'minute');
      throw new RepodataError('unavailable', `${this.lastFailure} It asks to wait ${minutes}.`);
    }
    if (left > 0) await sleep(left);
  }
}

/** Retry-After holds seconds or a date. */
function retryAfterMs(header = ''): number {
  const ms = /^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return ms > 0 ? ms : 0;
}
