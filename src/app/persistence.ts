import * as v from 'valibot';
import type { Preference, Preferences } from '../platform/preferences.ts';
import { ignore } from '../platform/waiting.ts';
import { Watched } from '../platform/watched.ts';

/** Firefox asks the user each time. Chromium decides by itself, and may decide otherwise later. */
const ASK_AGAIN_AFTER_MS = 30 * 24 * 3600 * 1000;

export interface StorageState {
  readonly isPersistent: boolean;
  /** In bytes. Neither counts localStorage. */
  readonly usage?: number | undefined;
  readonly quota?: number | undefined;
}

/** Whether the browser has promised not to evict what is stored. */
export class Persistence {
  /** Absent until `look` has had an answer. */
  readonly state = new Watched<StorageState | undefined>(undefined);
  private readonly askedAt: Preference<number>;

  /** `manager` is absent on plain http. */
  constructor(
    private readonly manager: Partial<StorageManager> | undefined,
    preferences: Preferences,
    private readonly now: () => number,
  ) {
    this.askedAt = preferences.define('persistence-asked', v.number(), 0);
  }

  get canAsk(): boolean {
    return this.manager?.persist !== undefined;
  }

  async look(): Promise<void> {
    const [isPersistent = false, estimate] = await Promise.all([
      this.manager?.persisted?.().catch(ignore),
      this.manager?.estimate?.().catch(ignore),
    ]);
    this.state.set({ isPersistent, usage: estimate?.usage, quota: estimate?.quota });
  }

  /** Resolves with whether the browser has agreed. */
  async ask(): Promise<boolean> {
    this.askedAt.set(this.now());
    const isGranted = await this.manager?.persist?.().catch(ignore);
    await this.look();
    return isGranted === true;
  }

  /** For the moment when the user has made something. */
  async askUnlessLately(): Promise<void> {
    if (this.canAsk && this.now() - this.askedAt.value > ASK_AGAIN_AFTER_MS) await this.ask();
  }
}
