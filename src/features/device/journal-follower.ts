import { pause } from '../../platform/waiting.ts';
import { Watched } from '../../platform/watched.ts';
import {
  type JournalEntry,
  type JournalFilter,
  journalScript,
  parseJournal,
} from '../../core/sailfish/journal.ts';
import type { Commands } from '../../io/remote-shell/commands.ts';
import { isFault } from '../../io/remote-shell/error.ts';
import { errorMessage } from '../../core/text/format.ts';
import { Redactor } from '../../core/text/redact.ts';
import type { Device } from './device.ts';

export const KEPT_ENTRIES = 1000;
const FIRST_ENTRIES = 300;
const POLL_MS = 1500;

/** Follows the journal in one job, so that root's password is asked for once. */
export class JournalFollower {
  readonly asRoot = new Watched(false);
  readonly entries = new Watched<readonly JournalEntry[] | undefined>(undefined);
  readonly problem = new Watched('');
  private following: AbortController | undefined;
  private readonly redactor = new Redactor();
  private pollDelay = new AbortController();

  constructor(
    private readonly device: Device,
    private filter: JournalFilter,
  ) {
    this.asRoot.subscribe(() => {
      this.stop();
      this.restart();
    });
  }

  /** Reads the journal again, if this is another filter. */
  setFilter(filter: JournalFilter): void {
    if (JSON.stringify(filter) === JSON.stringify(this.filter)) return;
    this.filter = filter;
    this.restart();
  }

  /** Does nothing if it is following already. */
  start(): void {
    const { device } = this;
    if (this.following || this.problem.value || device.shell.state.value !== 'ready') return;
    const following = (this.following = new AbortController());
    // Only the wait for the shell or a password is aborted. Aborting the job would send Ctrl+C.
    const waiting = new AbortController();
    const cancelWait = (): void => waiting.abort();
    following.signal.addEventListener('abort', cancelWait);
    const job = (commands: Commands): Promise<void> => {
      following.signal.removeEventListener('abort', cancelWait);
      return this.follow(commands, following.signal);
    };
    device
      .use(job, { asRoot: this.asRoot.value, signal: waiting.signal })
      .catch((error: unknown) => {
        if (following.signal.aborted) return;
        if (isFault(error, 'cancelled', 'no-root')) this.asRoot.set(false);
        if (!isFault(error, 'cancelled', 'link-ended', 'no-prompt'))
          this.problem.set(errorMessage(error));
      })
      .finally(() => {
        if (this.following === following) this.following = undefined;
      });
  }

  stop(): void {
    this.following?.abort();
    this.following = undefined;
    this.pollDelay.abort();
  }

  private restart(): void {
    this.entries.set(undefined);
    this.problem.set('');
    this.pollDelay.abort();
  }

  private async follow(commands: Commands, stopped: AbortSignal): Promise<void> {
    while (!stopped.aborted && !this.device.shell.isWanted) {
      const { signal } = (this.pollDelay = new AbortController());
      const known = this.entries.value ?? [];
      const cursor = known[known.length - 1]?.cursor;
      const script = journalScript(this.filter, cursor ? { cursor } : { count: FIRST_ENTRIES });
      const { answer } = await commands.readAll({ answer: script });
      const fresh = parseJournal(answer.text, this.redactor);
      if (signal.aborted) continue;
      this.problem.set(answer.status !== 0 && fresh.length === 0 ? answer.text.trim() : '');
      if (fresh.length > 0 || !this.entries.value)
        this.entries.set([...known, ...fresh].slice(-KEPT_ENTRIES));
      await pause(POLL_MS, signal);
    }
  }
}
