import { LinkError } from '../../io/transports/link.ts';
import {
  type Port,
  type PortAddress,
  type PortSource,
  sameAddress,
} from '../../io/transports/port.ts';

/**
 * Finds a port again. A replugged device is a new object, and Web Serial tells only its vendor and
 * product, so two of a kind cannot be told apart. The user is then asked: a guess could send a
 * password to the wrong device.
 */
export class PortFinder {
  private last: Port | undefined;
  /** Identical ports that were plugged in at the same time as ours, and so cannot be ours. */
  private readonly twins = new Set<Port>();

  constructor(
    private readonly source: PortSource | undefined,
    private readonly address: PortAddress,
  ) {}

  /** Call when the port has been opened, and whenever a device comes or goes while it is. */
  async remember(port: Port): Promise<void> {
    if (port !== this.last) this.twins.clear();
    this.last = port;
    const matches = await this.matches();
    if (!matches.includes(port)) return;
    for (const other of matches) if (other !== port) this.twins.add(other);
  }

  async find(): Promise<Port> {
    const matches = await this.matches();
    if (this.last && matches.includes(this.last)) return this.last;
    const [first, second] = matches.filter((port) => !this.twins.has(port));
    if (!first) {
      await this.source?.lookAgain?.(this.address);
      throw new LinkError('absent');
    }
    const twinHasMoved = [...this.twins].some((twin) => !matches.includes(twin));
    if (second || twinHasMoved) throw new LinkError('ambiguous');
    return first;
  }

  private async matches(): Promise<Port[]> {
    if (!this.source) throw new LinkError('no-api');
    // A changed gadget may have another kind of function at the same address.
    return (await this.source.list()).filter(
      ({ address, kind }) =>
        sameAddress(address, this.address) && (!this.last || kind === this.last.kind),
    );
  }
}
