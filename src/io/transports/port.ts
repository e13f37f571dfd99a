import type { Unsubscribe } from '../../platform/watched.ts';
import { fieldsOf } from '../../core/text/json.ts';
import { formatIds } from '../../core/usb/descriptors.ts';
import type { Link, LinkOptions } from './link.ts';

export const TRANSPORT_NAMES = {
  serial: 'Web Serial',
  usb: 'WebUSB',
  usbip: 'USB/IP',
  ssh: 'SSH',
} as const;

export type Transport = keyof typeof TRANSPORT_NAMES;

/** All that stays the same when a device is plugged in again. It is stored in profiles. */
export interface PortAddress {
  readonly route: Transport;
  /** Both are absent for a serial port that is not on USB. */
  readonly vendorId?: number | undefined;
  readonly productId?: number | undefined;
  /** Web Serial tells neither of these. */
  readonly serialNumber?: string | undefined;
  readonly interfaceNumber?: number | undefined;
  /** An SSH server's `HOST:PORT`. */
  readonly target?: string | undefined;
}

/** A port that the page may open. It is the same object for as long as it stays plugged in. */
export interface Port {
  readonly address: PortAddress;
  readonly name: string;
  /** The gadget function, where the route tells it. */
  readonly kind?: string;
  open(options: LinkOptions): Promise<Link>;
}

/** The ports of one route. */
export interface PortSource {
  list(): Promise<Port[]>;
  /** Shows the browser's chooser, and resolves with the ports of what the user chose there. */
  readonly choose?: () => Promise<Port[]>;
  /** Called when a port is missed, for a route whose list can be out of date. */
  lookAgain?(address: PortAddress): Promise<void>;
  /** Tells of a device that comes or goes. A route that cannot tell has to be asked again. */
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

export function describeAddress({ route, vendorId, productId = 0, target }: PortAddress): string {
  if (target) return `${TRANSPORT_NAMES[route]}, ${target}`;
  const ids = vendorId === undefined ? '' : `, ${formatIds(vendorId, productId)}`;
  return TRANSPORT_NAMES[route] + ids;
}

export function reviveAddress(stored: unknown): PortAddress | undefined {
  const { route, vendorId, productId, serialNumber, interfaceNumber, target } = fieldsOf(stored);
  const number = (value: unknown): number | undefined =>
    typeof value === 'number' && Number.isInteger(value) && value >= 0 ? value : undefined;
  if (route !== 'serial' && route !== 'usb' && route !== 'usbip' && route !== 'ssh')
    return undefined;
  return {
    route,
    vendorId: number(vendorId),
    productId: number(productId),
    serialNumber: typeof serialNumber === 'string' ? serialNumber : undefined,
    interfaceNumber: number(interfaceNumber),
    target: typeof target === 'string' ? target : undefined,
  };
}

/** `navigator.serial` and `navigator.usb` both tell of plugging with these two events. */
export function onPlugging(api: EventTarget, listener: () => void): Unsubscribe {
  const types = ['connect', 'disconnect'];
  for (const type of types) api.addEventListener(type, listener);
  return () => {
    for (const type of types) api.removeEventListener(type, listener);
  };
}
