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
  readonly filter: Watched<JournalFilter>;
  readonly asRoot = new Watched(false);
  readonly entries = new Watched<readonly JournalEntry[] | undefined>(undefined);
  readonly problem = new Watched('');
  private following: AbortController | undefined;
  private readonly redactor = new Redactor();
  private nap = new AbortController();

  constructor(
    private readonly device: Device,
    source: string,
  ) {
    this.filter = new Watched({ source, priority: 6, boot: 0 });
    const restart = (): void => {
      this.entries.set(undefined);
      this.problem.set('');
      this.nap.abort();
    };
    this.filter.subscribe(restart);
    this.asRoot.subscribe(() => {
      this.stop();
      restart();
    });
  }

  /** Does nothing if it is following already. */
  start(): void {
    const { device } = this;
    if (this.following || this.problem.value || device.shell.state.value !== 'ready') return;
    const following = (this.following = new AbortController());
    // A wait for the shell or a password is called off. Later, the job ends itself, with no Ctrl+C.
    const waiting = new AbortController();
    const callOff = (): void => waiting.abort();
    following.signal.addEventListener('abort', callOff);
    const job = (commands: Commands): Promise<void> => {
      following.signal.removeEventListener('abort', callOff);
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
    this.nap.abort();
  }

  private async follow(commands: Commands, stopped: AbortSignal): Promise<void> {
    while (!stopped.aborted && !this.device.shell.isWanted) {
      const { signal } = (this.nap = new AbortController());
      const known = this.entries.value ?? [];
      const cursor = known[known.length - 1]?.cursor;
      const script = journalScript(
        this.filter.value,
        cursor ? { cursor } : { count: FIRST_ENTRIES },
      );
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
