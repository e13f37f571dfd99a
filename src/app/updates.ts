import { Watched } from '../platform/watched.ts';
import type { PageMessage } from './service-worker/messages.ts';

/** The wait before an install that failed is tried again. It doubles each time, up to the second. */
const RETRY_MS = { first: 5000, longest: 15 * 60_000 };

/** Installs the service worker, and holds a new release back until the user accepts it. */
export class Updates {
  /** A new release is installed, and a reload will start it. */
  readonly available = new Watched(false);
  readonly offlineReady = new Watched(false);
  private registration: ServiceWorkerRegistration | undefined;
  private isStarted = false;
  private isAccepted = false;
  private retry = { timer: 0, milliseconds: RETRY_MS.first };

  /** `workers` is absent on plain http, and in some private windows. */
  constructor(
    private readonly workers: ServiceWorkerContainer | undefined,
    private readonly scriptUrl: string,
    private readonly reload: () => void,
  ) {}

  start(): void {
    const { workers } = this;
    if (!workers) return;
    this.isStarted = true;
    this.offlineReady.set(workers.controller !== null);
    workers.controller?.postMessage({
      type: 'started',
      script: import.meta.url,
    } satisfies PageMessage);
    workers.addEventListener('controllerchange', () => {
      // Where another tab accepted the update, this one still asks.
      if (this.isAccepted) this.reload();
      else if (this.offlineReady.value) this.available.set(true);
      // The user may have called off the reload, and must then be asked about the next update too.
      this.isAccepted = false;
      this.offlineReady.set(true);
    });
    void this.register();
  }

  /** Looks for a new release, or tries a failed install again. */
  check(): void {
    if (!this.isStarted) return;
    // The browser drops a registration whose first install has failed.
    if (this.registration?.active) this.registration.update().catch(() => undefined);
    else void this.register();
  }

  accept(): void {
    const waiting = this.registration?.waiting;
    // A page that no worker controls, as after a forced reload, gets no `controllerchange`.
    if (waiting && this.workers?.controller) this.isAccepted = true;
    else this.reload();
    waiting?.postMessage({ type: 'take-over' } satisfies PageMessage);
  }

  postpone(): void {
    this.available.set(false);
  }

  private async register(): Promise<void> {
    const registration = await this.workers?.register(this.scriptUrl).catch(this.tryAgainLater);
    if (!registration) return;
    this.registration = registration;
    registration.addEventListener('updatefound', this.followInstall);
    this.followInstall();
    this.offerWaiting();
  }

  private readonly followInstall = (): void => {
    const worker = this.registration?.installing;
    const settle = (): void =>
      worker?.state === 'redundant' ? this.tryAgainLater() : this.offerWaiting();
    worker?.addEventListener('statechange', settle, { once: true });
  };

  private offerWaiting(): void {
    if (this.registration?.waiting && this.registration.active) this.available.set(true);
  }

  private readonly tryAgainLater = (): undefined => {
    const { timer, milliseconds } = this.retry;
    clearTimeout(timer);
    this.retry = {
      timer: setTimeout(() => this.check(), milliseconds),
      milliseconds: Math.min(milliseconds * 2, RETRY_MS.longest),
    };
    return undefined;
  };
}
