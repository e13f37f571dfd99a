import { msg, str } from '@lit/localize';
import { type Watchable, Watched } from '../../platform/watched.ts';
import type { Toasts } from './toasts.ts';

export const REMORSE_MS = 4000;

export interface PendingAction {
  /** What is about to happen, such as "Removing 3 favourites". */
  readonly label: string;
  readonly action: () => void;
}

export interface RemorseSurroundings {
  /** Changes when the user goes to another page. */
  readonly stack: Watchable<unknown>;
  readonly visible: Watchable<boolean>;
  readonly toasts: Pick<Toasts, 'say'>;
}

/**
 * Stands in for "Are you sure?": a destructive action waits a moment, and can be called off. It
 * happens only if the timer runs out in plain view, or the user asks for it. Leaving the page
 * cancels it, and a hidden tab stops the clock.
 */
export class Remorse {
  readonly pending = new Watched<PendingAction | undefined>(undefined);
  readonly paused = new Watched(false);
  private waiting: PendingAction[] = [];
  private timer: number | undefined;
  private remainingMs = 0;
  private resumedAt = 0;

  constructor(private readonly surroundings: RemorseSurroundings) {
    const { stack, visible, toasts } = surroundings;
    stack.subscribe(() => {
      if (this.pending.value) toasts.say(msg(str`Cancelled: ${this.pending.value.label}`));
      this.undo();
    });
    // Someone who comes back needs the whole time to see what is about to happen.
    visible.subscribe(() => this.restart());
  }

  /** Joins any action that is still waiting, so that a double tap cannot skip the timer. */
  start(label: string, action: () => void): void {
    this.waiting.push({ label, action });
    this.restart();
  }

  undo(): void {
    clearTimeout(this.timer);
    this.waiting = [];
    this.pending.set(undefined);
    this.paused.set(false);
  }

  commit(): void {
    const pending = this.pending.value;
    this.undo();
    pending?.action();
  }

  setPaused(paused: boolean): void {
    if (!this.pending.value || paused === this.paused.value) return;
    this.paused.set(paused);
    if (paused) this.remainingMs -= Date.now() - this.resumedAt;
    this.run();
  }

  private restart(): void {
    const { waiting } = this;
    const last = waiting[waiting.length - 1];
    if (!last) return;
    const others = new Set(waiting.map(({ label }) => label)).size - 1;
    this.remainingMs = REMORSE_MS;
    this.paused.set(false);
    this.pending.set({
      label: others > 0 ? msg(str`${last.label}, and ${others} more`) : last.label,
      action: () => waiting.forEach(({ action }) => action()),
    });
    this.run();
  }

  private run(): void {
    clearTimeout(this.timer);
    if (this.paused.value || !this.surroundings.visible.value) return;
    this.resumedAt = Date.now();
    this.timer = setTimeout(() => this.commit(), this.remainingMs);
  }
}
