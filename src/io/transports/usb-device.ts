import {
  CONFIGURATION_HEAD_BYTES,
  type Configuration,
  configurationSize,
  DESCRIPTOR,
  type Direction,
  parseConfiguration,
} from '../../core/usb/descriptors.ts';
import { type ControlSetup, standardRequests } from '../../core/usb/requests.ts';
import { type Bytes, LinkError } from './link.ts';

export interface InResult {
  readonly status: USBTransferStatus;
  readonly data?: DataView | undefined;
}

export interface OutResult {
  readonly status: USBTransferStatus;
  readonly bytesWritten: number;
}

/** The part of WebUSB's `USBDevice` that our drivers use, and that a USB/IP device has too. */
export interface UsbDevice {
  readonly vendorId: number;
  readonly productId: number;
  readonly productName: string | null;
  readonly serialNumber: string | null;
  readonly configuration: Configuration | null;
  readonly configurations: readonly Configuration[];
  readonly opened: boolean;
  open(): Promise<void>;
  close(): Promise<void>;
  selectConfiguration(configurationValue: number): Promise<void>;
  claimInterface(interfaceNumber: number): Promise<void>;
  /** Also ends the transfers that wait on its endpoints. */
  releaseInterface(interfaceNumber: number): Promise<void>;
  selectAlternateInterface(interfaceNumber: number, alternateSetting: number): Promise<void>;
  controlTransferIn(setup: ControlSetup, length: number): Promise<InResult>;
  controlTransferOut(setup: ControlSetup, data?: Bytes): Promise<OutResult>;
  clearHalt(direction: Direction, endpointNumber: number): Promise<void>;
  transferIn(endpointNumber: number, length: number): Promise<InResult>;
  transferOut(endpointNumber: number, data: Bytes): Promise<OutResult>;
}

export function bytesOf({ data }: InResult): Bytes {
  if (!data) return new Uint8Array(0);
  return new Uint8Array(data.buffer as ArrayBuffer, data.byteOffset, data.byteLength);
}

export async function controlRead(
  device: UsbDevice,
  setup: ControlSetup,
  length: number,
): Promise<Bytes> {
  const result = await device.controlTransferIn(setup, length);
  if (result.status !== 'ok') throw new LinkError('unsupported');
  return bytesOf(result);
}

/** Reads a configuration from the device itself, which includes its class-specific descriptors. */
export async function readConfiguration(device: UsbDevice, index: number): Promise<Configuration> {
  const setup = standardRequests.getDescriptor(DESCRIPTOR.configuration, index);
  const size = configurationSize(await controlRead(device, setup, CONFIGURATION_HEAD_BYTES));
  return parseConfiguration(await controlRead(device, setup, size));
}
