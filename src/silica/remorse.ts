import { Watched } from '../platform/watched.ts';

export const REMORSE_MS = 4000;

export interface PendingAction {
  /** What is about to happen, such as "Removing 3 favourites". */
  readonly label: string;
  readonly action: () => void;
}

/** Stands in for "Are you sure?": a destructive action waits a moment, and can be called off. */
export class Remorse {
  readonly pending = new Watched<PendingAction | undefined>(undefined);
  readonly paused = new Watched(false);
  private timer: number | undefined;
  private remainingMs = 0;
  private resumedAt = 0;

  /** Any action that was still waiting is carried out first. */
  start(label: string, action: () => void): void {
    this.commit();
    this.remainingMs = REMORSE_MS;
    this.pending.set({ label, action });
    this.run();
  }

  undo(): void {
    clearTimeout(this.timer);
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
    clearTimeout(this.timer);
    if (paused) this.remainingMs -= Date.now() - this.resumedAt;
    else this.run();
  }

  private run(): void {
    this.resumedAt = Date.now();
    this.timer = setTimeout(() => {
      this.commit();
    }, this.remainingMs);
  }
}
