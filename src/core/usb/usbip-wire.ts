// USB/IP's messages, as in Linux's Documentation/usb/usbip_protocol.rst. Numbers are big-endian.
import { viewOf } from '../text/bytes.ts';
import type { Direction } from './descriptors.ts';

const VERSION = 0x0111;
const OPERATION = { list: 5, import: 3 } as const;
const IS_REQUEST = 0x8000;
const COMMAND = { submit: 1, unlink: 2, submitted: 3, unlinked: 4 } as const;
const URB_DIR_IN = 0x200;
const BUS_ID_BYTES = 32;

export const OPERATION_HEAD_BYTES = 8;
export const DEVICE_BYTES = 312;
export const INTERFACE_BYTES = 4;
export const TRANSFER_HEAD_BYTES = 48;

/** Linux's error numbers, which a transfer's status carries negated. */
export const STATUS = { ok: 0, stall: -32, babble: -75, cancelled: -104 } as const;

export type Operation = keyof typeof OPERATION;

export interface ExportedDevice {
  readonly busId: string;
  /** Names the device in each transfer. */
  readonly deviceId: number;
  readonly vendorId: number;
  readonly productId: number;
  readonly interfaceCount: number;
}

export interface Transfer {
  readonly direction: Direction;
  readonly endpointNumber: number;
  /** How much to read, or the length of `data`. */
  readonly length: number;
  readonly data?: Uint8Array;
  readonly setup?: Uint8Array;
}

export interface Reply {
  readonly kind: 'submitted' | 'unlinked';
  readonly sequence: number;
  readonly status: number;
  readonly length: number;
}

/** The other side does not speak USB/IP, or has sent a message out of order. */
export class UsbipProtocolError extends Error {}

export function encodeListRequest(): Uint8Array<ArrayBuffer> {
  return encodeOperation('list', 0);
}

export function encodeImportRequest(busId: string): Uint8Array<ArrayBuffer> {
  const bytes = encodeOperation('import', BUS_ID_BYTES);
  const ascii = Array.from(busId.slice(0, BUS_ID_BYTES - 1), (letter) => letter.charCodeAt(0));
  bytes.set(ascii, OPERATION_HEAD_BYTES);
  return bytes;
}

/** Whether the server agreed. */
export function decodeOperationHead(head: Uint8Array, operation: Operation): boolean {
  const view = viewOf(head);
  if (view.getUint16(0) !== VERSION || view.getUint16(2) !== OPERATION[operation]) {
    throw new UsbipProtocolError('Its answer is not USB/IP 1.1.1.');
  }
  return view.getUint32(4) === 0;
}

export function decodeDevice(bytes: Uint8Array): ExportedDevice {
  const view = viewOf(bytes);
  const [busId = ''] = String.fromCharCode(...bytes.subarray(256, 256 + BUS_ID_BYTES)).split('\0');
  return {
    busId,
    deviceId: ((view.getUint32(288) << 16) | view.getUint32(292)) >>> 0,
    vendorId: view.getUint16(300),
    productId: view.getUint16(302),
    interfaceCount: view.getUint8(311),
  };
}

export function encodeSubmit(
  sequence: number,
  deviceId: number,
  { direction, endpointNumber, length, data, setup }: Transfer,
): Uint8Array<ArrayBuffer> {
  const isIn = direction === 'in';
  // The kernel refuses an interrupt transfer with no interval, and ignores it for the others.
  const [startFrame, packets, interval] = [0, 0, 1];
  const bytes = encodeWords(
    [COMMAND.submit, sequence, deviceId, Number(isIn), endpointNumber],
    [isIn ? URB_DIR_IN : 0, length, startFrame, packets, interval],
    data?.length,
  );
  if (setup) bytes.set(setup, 40);
  if (data) bytes.set(data, TRANSFER_HEAD_BYTES);
  return bytes;
}

export function encodeUnlink(
  sequence: number,
  deviceId: number,
  target: number,
): Uint8Array<ArrayBuffer> {
  return encodeWords([COMMAND.unlink, sequence, deviceId, 0, 0], [target]);
}

export function decodeReply(head: Uint8Array): Reply {
  const view = viewOf(head);
  const command = view.getUint32(0);
  if (command !== COMMAND.submitted && command !== COMMAND.unlinked) {
    throw new UsbipProtocolError(`It sent the unknown command ${command}.`);
  }
  return {
    kind: command === COMMAND.submitted ? 'submitted' : 'unlinked',
    sequence: view.getUint32(4),
    status: view.getInt32(20),
    length: view.getUint32(24),
  };
}

function encodeOperation(operation: Operation, bodyBytes: number): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(OPERATION_HEAD_BYTES + bodyBytes);
  viewOf(bytes).setUint32(0, (VERSION << 16) | IS_REQUEST | OPERATION[operation]);
  return bytes;
}

function encodeWords(common: number[], own: number[], dataBytes = 0): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(TRANSFER_HEAD_BYTES + dataBytes);
  const view = viewOf(bytes);
  [...common, ...own].forEach((word, at) => view.setUint32(at * 4, word));
  return bytes;
}
