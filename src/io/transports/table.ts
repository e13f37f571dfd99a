// Every transport is one row here. The console's pages, explanations and settings all read the row.
import { msg, str } from '@lit/localize';
import * as v from 'valibot';
import { ifValid, integerIn, type Schema } from '../../platform/schema.ts';
import type { UserData } from '../../platform/user-data/user-data.ts';
import type { RelayService } from '../../core/text/relay.ts';
import { formatIds } from '../../core/usb/descriptors.ts';
import type { PortAddress, PortSource, Transport } from './port.ts';
import type { Relay } from './relay.ts';
import { serialPorts } from './serial-ports.ts';
import { SshPorts } from './ssh/ssh-ports.ts';
import { UsbPorts, WebUsbPorts } from './usb-ports.ts';
import { UsbipBus } from './usbip/bus.ts';

/** What a transport may need to find its ports. */
interface TransportHost {
  readonly navigator: Partial<Navigator>;
  readonly relay: Relay;
  readonly userData: UserData;
  readonly indexedDB: () => IDBFactory;
}

export interface TransportRow {
  /** A protocol's name, which is not translated. */
  readonly label: string;
  /** Gives nothing where the browser lacks the transport's API. */
  readonly source: (host: TransportHost) => PortSource | undefined;
  /** Present where the launcher carries the connection, and absent for one of the browser's own. */
  readonly relay?: {
    readonly service: RelayService;
    /** Starts the launcher with this relay. */
    readonly command: string;
  };
  readonly hints: () => {
    /** Which devices it is for. */
    readonly purpose: string;
    /** The label of the button that opens the browser's chooser. */
    readonly choose?: string;
    /** Which browsers besides Chromium have its API. */
    readonly otherBrowsers?: string;
    /** What a list from the relay's target means. */
    readonly listed?: (target: string, isEmpty: boolean) => string;
    /** Why a port is not there, and then what to do about it. */
    readonly absent: (address: PortAddress) => readonly [cause: string, ...fixes: string[]];
    /** What to check when the relay cannot reach its target. */
    readonly unreachable?: string;
  };
  readonly capabilities: {
    /** Its ports may have a baud rate and modem lines. Their links tell whether they do. */
    readonly line?: true;
    readonly flowControl?: true;
    /** A change of the baud rate or framing takes effect only when the port is opened again. */
    readonly reopensForCoding?: true;
    /** It can read one USB packet at a time. */
    readonly singlePackets?: true;
    /** The server proves itself with a key, which the user pins. */
    readonly hostKey?: true;
    /** The device ends the login when the link ends. On a serial line, the login stays. */
    readonly hangsUp?: true;
  };
}

const unplugged = (): [string, string] => [
  msg('The device is not plugged in.'),
  msg('If it is, choose it again: the browser forgets a device that has no serial number.'),
];

/** In the order shown. USB/IP is last, as its list comes late and would move the rows below it. */
const TABLE = {
  serial: {
    label: 'Web Serial',
    source: ({ navigator: { serial } }) => serial && serialPorts(serial),
    hints: () => ({
      purpose: msg('For acm gadgets and serial adapters: Xperia 10 IV and V, PinePhone, Pi Zero.'),
      choose: msg('Choose a serial port'),
      otherBrowsers: msg('Firefox has Web Serial from version 151, on a desktop.'),
      absent: unplugged,
    }),
    capabilities: { line: true, flowControl: true, reopensForCoding: true },
  },
  usb: {
    label: 'WebUSB',
    source: ({ navigator: { usb } }) => usb && new WebUsbPorts(usb),
    hints: () => ({
      purpose: msg(
        'For gser, cser and obex, which get no serial port: Jolla C2, Xperia 10 II and III, XA2.',
      ),
      choose: msg('Choose a USB device'),
      absent: unplugged,
    }),
    capabilities: { line: true, singlePackets: true },
  },
  ssh: {
    label: 'SSH',
    source: ({ relay, userData, indexedDB }) => new SshPorts(relay, userData, indexedDB),
    relay: { service: 'ssh', command: 'laituri serve --ssh 192.168.2.15:22' },
    hints: () => ({
      purpose: msg(
        'For any phone in developer mode, with no set-up, from any browser. Start the launcher with the phone’s address:',
      ),
      absent: ({ target = 'SSH' }) => [
        msg(str`The connection to ${target} has ended, or the launcher now relays another server.`),
      ],
      unreachable: msg(
        'Check the address after --ssh. A phone needs Remote connection turned on, and Developer mode as its USB mode.',
      ),
    }),
    capabilities: { hostKey: true, hangsUp: true },
  },
  usbip: {
    label: 'USB/IP',
    source: ({ relay }) => new UsbPorts('usbip', new UsbipBus(() => relay.connect('usbip'))),
    relay: { service: 'usbip', command: 'laituri serve --usbip HOST:3240' },
    hints: () => ({
      purpose: msg(
        'For a gadget on another machine or in QEMU, from any browser. Start the launcher with its server’s address:',
      ),
      listed: (target, isEmpty) =>
        isEmpty
          ? msg(
              str`${target} offers no serial port now. A device that another program has attached is not listed.`,
            )
          : msg(str`From ${target}.`),
      absent: () => [
        msg('The device is not on the USB/IP server, or another program has attached it.'),
      ],
      unreachable: msg(
        'Check the address after --usbip, and that usbipd runs there. For a gadget, it needs --device.',
      ),
    }),
    capabilities: { line: true, singlePackets: true },
  },
} satisfies Record<Transport, TransportRow>;

export const TRANSPORTS: Readonly<Record<Transport, TransportRow>> = TABLE;
const TRANSPORT_IDS = Object.keys(TABLE) as Transport[];
export const LOCAL_TRANSPORTS = TRANSPORT_IDS.filter((id) => !TRANSPORTS[id].relay);
export const RELAYED_TRANSPORTS = TRANSPORT_IDS.filter((id) => TRANSPORTS[id].relay);

/** Each transport's source, with its own type. */
export type TransportSources = {
  readonly [T in Transport]: ReturnType<(typeof TABLE)[T]['source']> & (PortSource | undefined);
};

export function createSources(host: TransportHost): TransportSources {
  const sources = TRANSPORT_IDS.map((id) => [id, TRANSPORTS[id].source(host)]);
  return Object.fromEntries(sources) as TransportSources;
}

export function transportOf({ route }: PortAddress): TransportRow {
  return TRANSPORTS[route];
}

/** Such as `WebUSB, 2931:0a07`. */
export function describeAddress(address: PortAddress): string {
  const { vendorId, productId = 0, target } = address;
  const detail = target || (vendorId !== undefined && formatIds(vendorId, productId));
  return transportOf(address).label + (detail ? `, ${detail}` : '');
}

const id = ifValid(integerIn([0, Infinity]));

export const PortAddressSchema: Schema<PortAddress> = v.object({
  route: v.picklist(TRANSPORT_IDS),
  vendorId: id,
  productId: id,
  serialNumber: ifValid(v.string()),
  interfaceNumber: id,
  target: ifValid(v.string()),
});
