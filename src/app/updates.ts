import { Watched } from '../platform/watched.ts';
import type { PageMessage } from './service-worker/messages.ts';

/** Registers the service worker, and holds a new release back until the user accepts it. */
export class Updates {
  /** A new release is installed, and a reload will start it. */
  readonly available = new Watched(false);
  readonly offlineReady = new Watched(false);
  private registration: ServiceWorkerRegistration | undefined;
  private accepted = false;

  /** `workers` is absent on plain http, and in some private windows. */
  constructor(
    private readonly workers: ServiceWorkerContainer | undefined,
    private readonly reload: () => void,
  ) {}

  async register(scriptUrl: string): Promise<void> {
    const { workers } = this;
    if (!workers) return;
    this.offlineReady.set(workers.controller !== null);
    workers.addEventListener('controllerchange', () => {
      // Where another tab accepted the update, this one still asks.
      if (this.accepted) this.reload();
      else if (this.offlineReady.value) this.available.set(true);
      this.offlineReady.set(true);
    });
    const registration = await workers.register(scriptUrl).catch(() => undefined);
    if (!registration) return;
    this.registration = registration;
    const offerWaiting = (): void => {
      if (registration.waiting && registration.active) this.available.set(true);
    };
    const followInstall = (): void =>
      registration.installing?.addEventListener('statechange', offerWaiting);
    registration.addEventListener('updatefound', followInstall);
    followInstall();
    offerWaiting();
  }

  check(): void {
    this.registration?.update().catch(() => undefined);
  }

  accept(): void {
    const waiting = this.registration?.waiting;
    this.accepted = true;
    // A page that no worker controls, as after a forced reload, gets no `controllerchange`.
    if (!waiting || !this.workers?.controller) this.reload();
    waiting?.postMessage({ type: 'take-over' } satisfies PageMessage);
  }

  postpone(): void {
    this.available.set(false);
  }
}
