import { EchoGuard } from './echo-guard.ts';
import { EventRedactor } from './event-redactor.ts';
import type { LogEvent } from './records.ts';

/** Removes secrets from a device's output on its way to the stored log. */
export class SecretFilter {
  readonly guard: EchoGuard;
  private redactor = new EventRedactor();

  /** `release` gets each event once nothing that comes later can change it. */
  constructor(now: () => number, release: (event: LogEvent) => void) {
    this.guard = new EchoGuard(now, (event) => this.redactor.add(event).forEach(release));
  }

  /** Drops what is held. */
  discard(): void {
    this.guard.discard();
    this.redactor = new EventRedactor();
  }

  /** What is still held, in a form that is safe to store meanwhile. */
  peek(): LogEvent[] {
    this.guard.review();
    return this.redactor.peek(this.guard.peek());
  }
}
