import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { isOnShownPage } from './element.ts';

/** Calls `tick` at once and then at intervals, while its element's page is the one that is seen. */
export class Ticker implements ReactiveController {
  private timer: number | undefined;

  constructor(
    private readonly host: ReactiveControllerHost & HTMLElement,
    private readonly intervalMs: number,
    private readonly tick: () => unknown,
  ) {
    host.addController(this);
  }

  hostConnected(): void {
    void this.host.updateComplete.then(this.tick);
    this.timer = setInterval(() => {
      if (!this.host.ownerDocument.hidden && isOnShownPage(this.host)) this.tick();
    }, this.intervalMs);
  }

  hostDisconnected(): void {
    clearInterval(this.timer);
  }
}
