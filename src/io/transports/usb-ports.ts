import { ignore } from '../../platform/waiting.ts';
import type { Unsubscribe } from '../../platform/watched.ts';
import { CLASS, findSerialFunctions } from '../../core/usb/serial-functions.ts';
import { chosenOrNothing } from './chooser.ts';
import { LinkError } from './link.ts';
import { onPlugging, type Port, type PortAddress, type PortSource } from './port.ts';
import { SharedUsbDevice, type UsbTransport } from './shared-usb-device.ts';
import type { UsbDevice } from './usb-device.ts';
import { openUsbLink } from './usb-link.ts';

const CHOOSER_FILTERS = [{ classCode: CLASS.communications }, { classCode: CLASS.vendor }];

/** What `navigator.usb` and a USB/IP server have in common. */
export interface UsbBus {
  getDevices(): Promise<UsbDevice[]>;
  /** The devices of that kind whose descriptors may be out of date. Opening one reads them again. */
  takeStale?(kind: PortAddress): UsbDevice[];
  onChange(listener: () => void): Unsubscribe;
}

/** A bus's devices, and their serial functions. */
export class UsbPorts implements PortSource {
  /** Every device that the last `list` found, whether or not it has a serial port. */
  devices: readonly SharedUsbDevice[] = [];
  private readonly known = new WeakMap<UsbDevice, { shared: SharedUsbDevice; ports: Port[] }>();

  constructor(
    private readonly transport: UsbTransport,
    private readonly bus: UsbBus,
  ) {}

  async list(): Promise<Port[]> {
    const found = (await this.bus.getDevices()).map((device) => this.meet(device));
    this.devices = found.map(({ shared }) => shared);
    return found.flatMap(({ ports }) => ports);
  }

  onChange(listener: () => void): Unsubscribe {
    return this.bus.onChange(listener);
  }

  async lookAgain(address: PortAddress): Promise<void> {
    for (const device of this.bus.takeStale?.(address) ?? []) {
      const { shared } = this.meet(device);
      await shared.use(() => Promise.resolve()).catch(ignore);
    }
  }

  protected meet(device: UsbDevice): { shared: SharedUsbDevice; ports: Port[] } {
    const known = this.known.get(device);
    const shared = known?.shared ?? new SharedUsbDevice(device, this.transport);
    const ports = this.describe(shared);
    // A USB/IP device is read anew each time that it is opened, and may have become another gadget.
    const met =
      known && JSON.stringify(known.ports) === JSON.stringify(ports) ? known : { shared, ports };
    this.known.set(device, met);
    return met;
  }

  private describe(shared: SharedUsbDevice): Port[] {
    const { device, configuration } = shared;
    const { vendorId, productId } = device;
    const isPresent = (): Promise<boolean> =>
      this.bus.getDevices().then(
        (devices) => devices.includes(device),
        () => false,
      );
    const functions = configuration ? findSerialFunctions(configuration, vendorId) : [];
    return functions.map(({ kind, controlInterface }) => ({
      address: {
        route: this.transport,
        vendorId,
        productId,
        serialNumber: device.serialNumber ?? undefined,
        interfaceNumber: controlInterface,
      },
      name: shared.name,
      kind,
      open: async (options) => {
        const link = await openUsbLink(shared, controlInterface, options, isPresent);
        // Opening has read the descriptors again, and another function may have this port's place.
        const now = this.describe(shared).find(
          ({ address }) => address.interfaceNumber === controlInterface,
        );
        if (now?.kind === kind) return link;
        await link.close();
        throw new LinkError('absent');
      },
    }));
  }
}

export class WebUsbPorts extends UsbPorts {
  constructor(private readonly usb: USB) {
    super('usb', {
      // A permissions policy makes this reject, and the chooser is where that is explained.
      getDevices: () => usb.getDevices().catch(() => []),
      onChange: (listener) => onPlugging(usb, listener),
    });
  }

  readonly choose = async (): Promise<Port[]> => {
    const [device] = await chosenOrNothing(this.usb.requestDevice({ filters: CHOOSER_FILTERS }));
    const ports = device ? this.meet(device).ports : [];
    if (device && ports.length === 0) throw new LinkError('no-serial-function');
    return ports;
  };

  /** Shows a chooser that offers every device. */
  async chooseDevice(): Promise<SharedUsbDevice | undefined> {
    const [device] = await chosenOrNothing(this.usb.requestDevice({ filters: [] }));
    return device && this.meet(device).shared;
  }
}
