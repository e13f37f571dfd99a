import type { Bytes, Exec, LinkError, Output } from '../transports/link.ts';
import { pause, TaskQueue } from '../../platform/waiting.ts';
import { Watched, when } from '../../platform/watched.ts';
import { after } from '../../platform/timers.ts';
import { Commands } from './commands.ts';
import { ShellError, stopIfCancelled } from './error.ts';
import { launch, type RootAccess, WrongPassword } from './launch.ts';
import { Loop } from './loop.ts';
import { PromptWatch } from './prompt-watch.ts';

/** Each start of the loop leaves a line in the terminal, so it stays for the next command. */
const IDLE_MS = 60_000;
/** How long a shell may take to prompt again after the loop. */
const PROMPT_MS = 5000;
/** The login's own shell, and those that su or a stopped job may keep open on top of it. */
const MAX_LOGOUT_KEYS = 4;
const LOGOUT_MS = 3000;
const END_OF_INPUT = Uint8Array.of(0x04);

/** `occupied`: a program is running, something has been typed, or nothing has been seen yet. */
export type ShellState = 'closed' | 'login' | 'occupied' | 'ready';

/** The terminal that a shell shares its line with. */
export interface Terminal extends Output {
  show(bytes: Bytes): void;
  note(what: string): void;
  /** Whether a paste or a file is going out. */
  isSending(): boolean;
  exec?(): Exec | undefined;
}

export interface Use {
  readonly root?: RootAccess | undefined;
  readonly signal?: AbortSignal | undefined;
}

/** Runs commands on a terminal's line, which it borrows only at a shell's empty prompt. */
export class Shell {
  readonly state = new Watched<ShellState>('closed');
  readonly isBusy = new Watched(false);
  /** The last line of output, where it might be a prompt that was not recognised. */
  readonly doubtfulLine = new Watched('');
  private readonly prompts = new PromptWatch(() => this.followPrompt());
  private readonly queue = new TaskQueue();
  private readonly isAwaitingPrompt = new Watched(false);
  private loop: Loop | undefined;
  private job: AbortController | undefined;
  private heldKeys: (() => void)[] = [];
  private isOpen = false;
  private cancelLater: (() => void) | undefined;

  constructor(private readonly terminal: Terminal) {}

  get hasLine(): boolean {
    return this.loop !== undefined;
  }

  /** Whether keys are waiting. A job that could go on for ever should end then. */
  get isWanted(): boolean {
    return this.heldKeys.length > 0;
  }

  opened(): void {
    this.isOpen = true;
    this.prompts.reset();
  }

  /** Call when the terminal has been reset, so that no full-screen program has it any more. */
  forgetScreen(): void {
    if (!this.hasLine) this.prompts.reset();
  }

  ended(): void {
    this.isOpen = false;
    this.heldKeys = [];
    this.loop?.end(new ShellError('link-ended'));
    this.isAwaitingPrompt.set(false);
    this.prompts.reset();
  }

  /**
   * Call with all of the device's output. Returns true if it was the loop's, and not the
   * terminal's.
   */
  takes(bytes: Bytes): boolean {
    const { loop } = this;
    if (loop) loop.receive(bytes);
    else this.prompts.output(bytes);
    return loop !== undefined;
  }

  /** Call when bytes that the link had taken are lost. */
  writeFailed(error: LinkError): void {
    this.loop?.writeFailed(error);
  }

  /** Call as the user's keys go out. */
  typed(keys: string): void {
    this.isAwaitingPrompt.set(false);
    this.prompts.typed(keys);
  }

  vouchForPrompt(): void {
    this.prompts.vouch();
  }

  /** Calls `send` once the line is the terminal's: at once, or after the jobs that are waiting. */
  giveWay(send: () => void): void {
    if (!this.loop && !this.isBusy.value && !this.isWanted) send();
    else if (this.heldKeys.push(send) === 1) {
      void this.queue.run(async () => {
        await this.handBack();
        for (const held of this.heldKeys.splice(0)) held();
      });
    }
  }

  /** Ends the loop after the jobs that are waiting, so that the shell prompts again. */
  release(): void {
    void this.queue.run(() => this.handBack());
  }

  /** Presses Ctrl+D at each empty prompt. Says whether the login may still be open. */
  logOut(): Promise<boolean> {
    return this.queue.run(async () => {
      await this.handBack();
      if (!this.isAtPrompt()) return this.state.value === 'occupied';
      for (let keys = 0; keys < MAX_LOGOUT_KEYS && this.isAtPrompt(); keys++) {
        this.prompts.reset();
        await this.terminal.write(END_OF_INPUT);
        await Promise.race([when(this.state, (state) => state !== 'occupied'), pause(LOGOUT_MS)]);
      }
      return this.isAtPrompt();
    });
  }

  /** Cancels the job that is running, and drops the keys that were waiting for it. */
  interrupt(): void {
    this.heldKeys = [];
    this.job?.abort();
  }

  /** Queues a job. Root access lasts only for the job that asked for it. */
  use<T>(job: (commands: Commands) => Promise<T>, { root, signal }: Use = {}): Promise<T> {
    return this.queue.run(async () => {
      stopIfCancelled(signal);
      const running = (this.job = new AbortController());
      const cancel = (): void => running.abort();
      signal?.addEventListener('abort', cancel);
      this.isBusy.set(true);
      try {
        if (root) await this.handBack();
        const loop = this.loop ?? (await this.start(root, running.signal));
        this.cancelLater?.();
        return await job(
          new Commands(loop, running.signal, root ? undefined : this.terminal.exec?.()),
        );
      } finally {
        signal?.removeEventListener('abort', cancel);
        if (root) await this.handBack();
        else if (this.loop) this.later(IDLE_MS, () => this.release());
        this.job = undefined;
        this.isBusy.set(false);
      }
    });
  }

  private async start(root: RootAccess | undefined, signal: AbortSignal): Promise<Loop> {
    for (let wasWrong = false; ; wasWrong = true) {
      await when(this.isAwaitingPrompt, (isAwaiting) => !isAwaiting);
      stopIfCancelled(signal);
      if (!this.isOpen) throw new ShellError('link-ended');
      if (!this.isAtPrompt()) throw new ShellError('no-prompt');
      const loop = (this.loop = new Loop(this.terminal, this.show, this.awaitPrompt));
      this.prompts.reset();
      this.terminal.note(`Laituri used this shell${root ? ' as root' : ''}`);
      try {
        await launch(loop, root, { signal, wasWrong });
        return loop;
      } catch (error) {
        if (!(error instanceof WrongPassword)) throw error;
      }
    }
  }

  private async handBack(): Promise<void> {
    await this.loop?.leave();
    await when(this.isAwaitingPrompt, (isAwaiting) => !isAwaiting);
  }

  private readonly show = (bytes: Bytes): void => {
    if (bytes.length === 0) return;
    this.prompts.output(bytes);
    this.terminal.show(bytes);
  };

  private readonly awaitPrompt = (): void => {
    this.loop = undefined;
    this.isAwaitingPrompt.set(true);
    this.later(PROMPT_MS, () => {
      this.isAwaitingPrompt.set(false);
      this.followPrompt();
    });
  };

  private later(milliseconds: number, action: () => unknown): void {
    this.cancelLater?.();
    this.cancelLater = after(milliseconds, action);
  }

  private isAtPrompt(): boolean {
    return this.prompts.current === 'shell' && !this.terminal.isSending();
  }

  private followPrompt(): void {
    const { current, line } = this.prompts;
    if (current !== 'none') {
      // A prompt while the loop should be running means that it has died, as in a reboot.
      this.loop?.end(new ShellError('no-prompt'));
      this.isAwaitingPrompt.set(false);
    }
    const isReady = this.loop !== undefined || this.isAwaitingPrompt.value || this.isAtPrompt();
    const waiting = current === 'login' ? 'login' : 'occupied';
    this.state.set(this.isOpen ? (isReady ? 'ready' : waiting) : 'closed');
    this.doubtfulLine.set(this.state.value === 'occupied' ? line.trim() : '');
  }
}
