import { ignore, TaskQueue } from '../../platform/waiting.ts';
import { visibleText } from '../../core/text/exact-text.ts';
import { type Configuration, formatIds } from '../../core/usb/descriptors.ts';
import type { ControlSetup } from '../../core/usb/requests.ts';
import { findSerialFunctions, type SerialFunction } from '../../core/usb/serial-functions.ts';
import { type Bytes, LinkError, toLinkError } from './link.ts';
import { readConfiguration, type UsbDevice } from './usb-device.ts';

export type UsbTransport = 'usb' | 'usbip';

/** Where an interface is, and which of its settings is wanted. */
export interface InterfacePlace {
  readonly configurationValue: number;
  readonly interfaceNumber: number;
  readonly alternateSetting?: number;
}

/**
 * A device whose serial ports and jobs begin and end apart. It is open while any of them needs it.
 * Chromium refuses a request while another changes the device's state, so requests are queued here.
 */
export class SharedUsbDevice {
  private readonly claimed = new Set<number>();
  private readonly queue = new TaskQueue();
  private jobs = 0;

  constructor(
    readonly device: UsbDevice,
    readonly transport: UsbTransport = 'usb',
  ) {}

  get name(): string {
    const { productName, vendorId, productId } = this.device;
    return visibleText(productName?.trim() ?? '') || `Device ${formatIds(vendorId, productId)}`;
  }

  /** What stays the same when it is plugged in again. */
  get identity(): string {
    const { vendorId, productId, serialNumber } = this.device;
    return `${formatIds(vendorId, productId)} ${serialNumber ?? ''}`;
  }

  /** The configuration in use. An unconfigured device gets its first that has a serial port. */
  get configuration(): Configuration | undefined {
    const { configuration, configurations, vendorId } = this.device;
    return (
      configuration ?? configurations.find((each) => findSerialFunctions(each, vendorId).length > 0)
    );
  }

  /**
   * Whether a port or a job of this page has claimed that interface. A port counts by its control
   * interface.
   */
  isClaimed(interfaceNumber: number): boolean {
    return this.claimed.has(interfaceNumber);
  }

  /** Keeps the device open for the job. Ports that are open, or opened meanwhile, go on as they are. */
  async use<T>(job: (device: UsbDevice) => Promise<T>): Promise<T> {
    this.jobs++;
    try {
      await this.queue.run(() => this.open());
      return await job(this.device);
    } finally {
      this.jobs--;
      await this.queue.run(() => this.letGo([]));
    }
  }

  /** Like `use`, with one interface claimed. Transfers that still wait on it end with the job. */
  useInterface<T>(place: InterfacePlace, job: (device: UsbDevice) => Promise<T>): Promise<T> {
    const { configurationValue, interfaceNumber, alternateSetting = 0 } = place;
    return this.use(async (device) => {
      await this.queue.run(async () => {
        if (this.claimed.has(interfaceNumber)) throw new LinkError('open-here');
        await this.claimInterfaces(configurationValue, [interfaceNumber], alternateSetting);
        this.claimed.add(interfaceNumber);
      });
      try {
        return await job(device);
      } finally {
        await this.queue.run(() => {
          this.claimed.delete(interfaceNumber);
          return this.letGo([interfaceNumber]);
        });
      }
    });
  }

  claim(controlInterface: number): Promise<SerialFunction> {
    return this.queue.run(async () => {
      if (this.claimed.has(controlInterface)) throw new LinkError('open-here');
      let found: SerialFunction | undefined;
      try {
        found = await this.openAndFind(controlInterface);
        const value = this.configuration?.configurationValue ?? 1;
        await this.claimInterfaces(value, interfacesOf(found), found.dataAlternate);
        this.claimed.add(controlInterface);
        return found;
      } catch (error) {
        await this.letGo(found ? interfacesOf(found) : []);
        throw error;
      }
    });
  }

  release(serialFunction: SerialFunction): Promise<void> {
    return this.queue.run(() => {
      this.claimed.delete(serialFunction.controlInterface);
      return this.letGo(interfacesOf(serialFunction));
    });
  }

  control(setup: ControlSetup, data?: Bytes): Promise<void> {
    return this.queue.run(async () => {
      const { status } = await this.device
        .controlTransferOut(setup, data)
        .catch((error: unknown) => {
          throw toLinkError(error, 'unsupported', { NotFoundError: 'absent' });
        });
      if (status !== 'ok') throw new LinkError('unsupported');
    });
  }

  private async open(): Promise<void> {
    try {
      if (!this.device.opened) await this.device.open();
    } catch (error) {
      throw toLinkError(error, 'usb-forbidden', { NotFoundError: 'absent' });
    }
  }

  private async openAndFind(controlInterface: number): Promise<SerialFunction> {
    await this.open();
    const { device, configuration } = this;
    if (!configuration) throw new LinkError('no-serial-function');
    const index = device.configurations.findIndex(
      ({ configurationValue }) => configurationValue === configuration.configurationValue,
    );
    // Windows may refuse this before an interface is claimed. Pairing then goes by position.
    const detailed = await readConfiguration(device, index).catch(() => configuration);
    const found = findSerialFunctions(detailed, device.vendorId).find(
      (each) => each.controlInterface === controlInterface,
    );
    if (!found) throw new LinkError('no-serial-function');
    return found;
  }

  /** `alternateSetting` applies to the last of the interfaces. */
  private async claimInterfaces(
    configurationValue: number,
    numbers: readonly number[],
    alternateSetting: number,
  ): Promise<void> {
    const { device } = this;
    try {
      // Only an unconfigured device is configured: doing it again hangs up every ttyGS of a Linux
      // gadget.
      if (!device.configuration) await device.selectConfiguration(configurationValue);
      for (const number of numbers) await device.claimInterface(number);
      if (alternateSetting !== 0) {
        await device.selectAlternateInterface(numbers[numbers.length - 1] ?? 0, alternateSetting);
      }
    } catch (error) {
      throw toLinkError(error, 'usb-claimed', { NotFoundError: 'absent' });
    }
  }

  private async letGo(numbers: readonly number[]): Promise<void> {
    if (this.claimed.size === 0 && this.jobs === 0) return this.device.close().catch(ignore);
    for (const number of numbers) await this.device.releaseInterface(number).catch(ignore);
  }
}

function interfacesOf({ controlInterface, dataInterface }: SerialFunction): number[] {
  return [...new Set([controlInterface, dataInterface])];
}
