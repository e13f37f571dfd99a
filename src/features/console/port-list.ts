import { type LinkError, toLinkError } from '../../io/transports/link.ts';
import type { Port, PortSources, Transport } from '../../io/transports/port.ts';
import { Watched } from '../../platform/watched.ts';
import type { RelayService } from '../../core/text/relay.ts';

export interface Listing {
  readonly ports: readonly Port[];
  readonly problem?: LinkError;
  /** The server's `HOST:PORT`, where the launcher relays one. */
  readonly target?: string | undefined;
}

/** The ports that can be opened now, by route. A route is absent until it has answered. */
export class PortList {
  readonly listings = new Watched<Readonly<Partial<Record<Transport, Listing>>>>({});
  private askingServer: Promise<unknown> | undefined;

  constructor(
    private readonly sources: PortSources,
    private readonly relayTarget: (service: RelayService) => Promise<string | undefined>,
  ) {
    for (const route of ['serial', 'usb'] as const) {
      sources[route]?.onChange(() => void this.update(route));
    }
  }

  /** A USB/IP server tells of no change, so this has to be called again and again. */
  async refresh(): Promise<void> {
    this.askingServer ??= Promise.all([this.update('usbip'), this.update('ssh')]).finally(
      () => (this.askingServer = undefined),
    );
    await Promise.all([this.update('serial'), this.update('usb'), this.askingServer]);
  }

  private async update(route: Transport): Promise<void> {
    let target: string | undefined;
    let listing: Listing;
    try {
      const isRelayed = route === 'usbip' || route === 'ssh';
      if (isRelayed) target = await this.relayTarget(route);
      const source = isRelayed && !target ? undefined : this.sources[route];
      listing = { ports: (await source?.list()) ?? [], target };
    } catch (error) {
      listing = { ports: [], target, problem: toLinkError(error, 'blocked') };
    }
    this.listings.set({ ...this.listings.value, [route]: listing });
  }
}
