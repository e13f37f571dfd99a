import type { Unsubscribe, Watchable } from '../../platform/watched.ts';
import type { Link, LinkOptions } from './link.ts';

/** Each has a row in table.ts. These spellings are stored. */
export type Transport = 'serial' | 'usb' | 'usbip' | 'ssh';

/** All that stays the same when a device is plugged in again. It is stored in profiles. */
export interface PortAddress {
  /** The transport, under the key that profiles store it by. */
  readonly route: Transport;
  /** Both are absent for a serial port that is not on USB. */
  readonly vendorId?: number | undefined;
  readonly productId?: number | undefined;
  /** Web Serial reveals neither the serial number nor the interface. */
  readonly serialNumber?: string | undefined;
  readonly interfaceNumber?: number | undefined;
  /** An SSH server's `HOST:PORT`. */
  readonly target?: string | undefined;
}

/** A port that the page may open. It is the same object for as long as it stays plugged in. */
export interface Port {
  readonly address: PortAddress;
  readonly name: string;
  /** The gadget function, where the transport tells it. */
  readonly kind?: string;
  open(options: LinkOptions): Promise<Link>;
}

/** The ports of one transport. */
export interface PortSource {
  /** Who signs in, for a transport that has a sign-in of its own. */
  readonly user?: Watchable<string>;
  list(): Promise<Port[]>;
  /** Shows the browser's chooser, and resolves with the ports of what the user chose there. */
  readonly choose?: () => Promise<Port[]>;
  /** Called when a port is missed, for a transport whose list can be out of date. */
  lookAgain?(address: PortAddress): Promise<void>;
  /** Tells of a device that comes or goes. A transport that cannot tell has to be asked again. */
  onChange(listener: () => void): Unsubscribe;
}

export type PortSources = Readonly<Partial<Record<Transport, PortSource | undefined>>>;

export function sameAddress(a: PortAddress, b: PortAddress): boolean {
  return (
    a.route === b.route &&
    a.vendorId === b.vendorId &&
    a.productId === b.productId &&
    a.serialNumber === b.serialNumber &&
    a.interfaceNumber === b.interfaceNumber &&
    a.target === b.target
  );
}

/** `navigator.serial` and `navigator.usb` both tell of plugging with these two events. */
export function onPlugging(api: EventTarget, listener: () => void): Unsubscribe {
  const types = ['connect', 'disconnect'];
  for (const type of types) api.addEventListener(type, listener);
  return () => {
    for (const type of types) api.removeEventListener(type, listener);
  };
}
