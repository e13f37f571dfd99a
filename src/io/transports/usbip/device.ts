import { msg, str } from '@lit/localize';
import { pause } from '../../../platform/waiting.ts';
import { viewOf } from '../../../core/text/bytes.ts';
import {
  type Configuration,
  DESCRIPTOR,
  DEVICE_DESCRIPTOR_BYTES,
  type Direction,
  parseDevice,
  parseString,
} from '../../../core/usb/descriptors.ts';
import { type ControlSetup, encodeSetup, standardRequests } from '../../../core/usb/requests.ts';
import { type ExportedDevice, STATUS, type Transfer } from '../../../core/usb/usbip-wire.ts';
import { type Bytes, LinkError } from '../link.ts';
import {
  controlRead,
  type InResult,
  type OutResult,
  readConfiguration,
  type UsbDevice,
} from '../usb-device.ts';
import { attach, type Attachment, type Connect } from './connection.ts';

/** A server takes a moment to free a device that was attached just before. */
const ATTACH_DELAYS_MS = [50, 100, 200, 400, 800, 1600];
/** Linux gives a control transfer this long. Bulk and interrupt transfers may wait for ever. */
const CONTROL_TIMEOUT_MS = 5000;
const MAX_STRING_BYTES = 255;

const STATUS_NAMES: Readonly<Record<number, USBTransferStatus>> = {
  [STATUS.ok]: 'ok',
  [STATUS.stall]: 'stall',
  [STATUS.babble]: 'babble',
};

/** A device on a USB/IP server, in WebUSB's shape. It is attached for as long as it is open. */
export class UsbipDevice implements UsbDevice {
  readonly vendorId: number;
  readonly productId: number;
  productName: string | null = null;
  serialNumber: string | null = null;
  configurations: Configuration[] = [];
  configuration: Configuration | null = null;
  /** The server ended the connection. As with WebUSB, what comes back is a new object. */
  isLost = false;
  private attachment: Attachment | undefined;

  constructor(
    private readonly connect: Connect,
    readonly exported: ExportedDevice,
    private readonly onLost: () => void,
  ) {
    this.vendorId = exported.vendorId;
    this.productId = exported.productId;
  }

  get opened(): boolean {
    return this.attachment !== undefined;
  }

  async open(): Promise<void> {
    if (this.opened) return;
    const attachment = (this.attachment = await this.attachPatiently());
    void attachment.ended.then(() => {
      if (this.attachment !== attachment) return;
      this.attachment = undefined;
      this.isLost = true;
      this.onLost();
    });
    try {
      await this.enumerate();
    } catch (error) {
      await this.close();
      throw error;
    }
  }

  async close(): Promise<void> {
    const { attachment } = this;
    this.attachment = undefined;
    await attachment?.close();
  }

  async selectConfiguration(configurationValue: number): Promise<void> {
    await this.command(standardRequests.setConfiguration(configurationValue));
    this.adoptConfiguration(configurationValue);
  }

  /** Attaching has claimed the whole device. */
  claimInterface(): Promise<void> {
    return this.opened ? Promise.resolve() : Promise.reject(new LinkError('absent'));
  }

  /** Waits for the server's answers, because vudc would give unread replies to the next client. */
  async releaseInterface(interfaceNumber: number): Promise<void> {
    const endpoints = (this.configuration?.interfaces ?? [])
      .filter((each) => each.interfaceNumber === interfaceNumber)
      .flatMap(({ alternates }) => alternates.flatMap((alternate) => alternate.endpoints));
    const cancelling = this.attachment?.cancel(({ direction, endpointNumber }) =>
      endpoints.some((own) => own.direction === direction && own.endpointNumber === endpointNumber),
    );
    const over = new AbortController();
    await Promise.race([cancelling, pause(CONTROL_TIMEOUT_MS, over.signal)]);
    over.abort();
  }

  selectAlternateInterface(interfaceNumber: number, alternateSetting: number): Promise<void> {
    return this.command(standardRequests.setInterface(interfaceNumber, alternateSetting));
  }

  clearHalt(direction: Direction, endpointNumber: number): Promise<void> {
    return this.command(standardRequests.clearHalt(direction, endpointNumber));
  }

  controlTransferIn(setup: ControlSetup, length: number): Promise<InResult> {
    return this.control(setup, { direction: 'in', endpointNumber: 0, length });
  }

  controlTransferOut(setup: ControlSetup, data: Bytes = new Uint8Array(0)): Promise<OutResult> {
    return this.control(setup, { direction: 'out', endpointNumber: 0, length: data.length, data });
  }

  transferIn(endpointNumber: number, length: number): Promise<InResult> {
    return this.transfer({ direction: 'in', endpointNumber, length });
  }

  transferOut(endpointNumber: number, data: Bytes): Promise<OutResult> {
    return this.transfer({ direction: 'out', endpointNumber, length: data.length, data });
  }

  private async attachPatiently(): Promise<Attachment> {
    for (const delay of ATTACH_DELAYS_MS) {
      try {
        return await attach(this.connect, this.exported.busId);
      } catch (error) {
        if (!(error instanceof LinkError) || error.code !== 'usbip-busy') throw error;
        await pause(delay);
      }
    }
    return attach(this.connect, this.exported.busId);
  }

  /** Over USB/IP no operating system has read the descriptors, so they are read here. */
  private async enumerate(): Promise<void> {
    const { getDescriptor, getConfiguration } = standardRequests;
    const descriptor = parseDevice(
      await controlRead(this, getDescriptor(DESCRIPTOR.device, 0), DEVICE_DESCRIPTOR_BYTES),
    );
    const configurations: Configuration[] = [];
    while (configurations.length < descriptor.configurationCount) {
      configurations.push(await readConfiguration(this, configurations.length));
    }
    this.configurations = configurations;
    this.productName = await this.readString(descriptor.productIndex);
    this.serialNumber = await this.readString(descriptor.serialNumberIndex);
    this.adoptConfiguration((await controlRead(this, getConfiguration(), 1))[0]);
  }

  private async readString(index: number): Promise<string | null> {
    const read = (at: number, language: number): Promise<Bytes> =>
      controlRead(
        this,
        standardRequests.getDescriptor(DESCRIPTOR.string, at, language),
        MAX_STRING_BYTES,
      );
    try {
      return index
        ? parseString(await read(index, viewOf(await read(0, 0)).getUint16(2, true)))
        : null;
    } catch {
      return null;
    }
  }

  private adoptConfiguration(value: number | undefined): void {
    this.configuration =
      this.configurations.find((each) => each.configurationValue === value) ?? null;
  }

  private async command(setup: ControlSetup): Promise<void> {
    const { status } = await this.controlTransferOut(setup);
    if (status !== 'ok')
      throw new LinkError('transfer-failed', msg('The device refused a request.'));
  }

  private async control(setup: ControlSetup, body: Transfer): Promise<InResult & OutResult> {
    const transfer = { ...body, setup: encodeSetup(setup, body.direction, body.length) };
    const timer = setTimeout(() => void this.attachment?.close(), CONTROL_TIMEOUT_MS);
    try {
      return await this.transfer(transfer);
    } finally {
      clearTimeout(timer);
    }
  }

  private async transfer(transfer: Transfer): Promise<InResult & OutResult> {
    if (!this.attachment) throw new LinkError('absent');
    const outcome = await this.attachment.submit(transfer);
    const status = STATUS_NAMES[outcome.status];
    if (!status)
      throw new LinkError(
        'transfer-failed',
        msg(str`The server reports error ${-outcome.status}.`),
      );
    return { status, data: viewOf(outcome.data), bytesWritten: outcome.length };
  }
}
