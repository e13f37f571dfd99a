import { type LinkError, toLinkError } from '../../io/transports/link.ts';
import type { Port, PortSources, Transport } from '../../io/transports/port.ts';
import { LOCAL_TRANSPORTS, RELAYED_TRANSPORTS, TRANSPORTS } from '../../io/transports/table.ts';
import { Watched } from '../../platform/watched.ts';
import type { RelayService } from '../../core/text/relay.ts';

export interface Listing {
  readonly ports: readonly Port[];
  readonly problem?: LinkError;
  /** The server's `HOST:PORT`, where the launcher relays one. */
  readonly target?: string | undefined;
}

/** The ports that can be opened now, by transport. A transport is absent until it has answered. */
export class PortList {
  readonly listings = new Watched<Readonly<Partial<Record<Transport, Listing>>>>({});
  private askingServers: Promise<unknown> | undefined;

  constructor(
    private readonly sources: PortSources,
    private readonly relayTarget: (service: RelayService) => Promise<string | undefined>,
  ) {
    for (const id of LOCAL_TRANSPORTS) sources[id]?.onChange(() => void this.update(id));
  }

  /** A relayed server does not announce changes, so call this periodically. */
  async refresh(): Promise<void> {
    this.askingServers ??= Promise.all(RELAYED_TRANSPORTS.map((id) => this.update(id))).finally(
      () => (this.askingServers = undefined),
    );
    await Promise.all([...LOCAL_TRANSPORTS.map((id) => this.update(id)), this.askingServers]);
  }

  private async update(transport: Transport): Promise<void> {
    const { relay } = TRANSPORTS[transport];
    let target: string | undefined;
    let listing: Listing;
    try {
      if (relay) target = await this.relayTarget(relay.service);
      const source = relay && !target ? undefined : this.sources[transport];
      listing = { ports: (await source?.list()) ?? [], target };
    } catch (error) {
      listing = { ports: [], target, problem: toLinkError(error, 'blocked') };
    }
    this.listings.set({ ...this.listings.value, [transport]: listing });
  }
}
