// A scripted USB device, for what the lab's kernel cannot be made to do: stalls, and other kernels' shapes.
import { vi } from 'vitest';
import { parseConfiguration } from '../../src/core/usb/descriptors.ts';

export const face = (number, [kind, subclass, protocol], alternate = 0) => [
  9,
  4,
  number,
  alternate,
  0,
  kind,
  subclass,
  protocol,
  0,
];
export const bulkPair = (number, size = 512) =>
  [0x80 | number, number].flatMap((address) => [7, 5, address, 2, size & 0xff, size >> 8, 0]);
export const interruptIn = (number, size = 10) => [7, 5, 0x80 | number, 3, size, 0, 9];
export const union = (control, data) => [5, 0x24, 6, control, data];

export const [ACM, RNDIS, DATA, VENDOR] = [
  [2, 2, 1],
  [2, 2, 0xff],
  [10, 0, 0],
  [0xff, 0, 0],
];

export function configurationBytes(...parts) {
  const size = 9 + parts.flat().length;
  return Uint8Array.from([9, 2, size & 0xff, size >> 8, 0, 1, 0, 0x80, 1, ...parts.flat()]);
}

export const acm = (size = 512) =>
  [face(0, ACM), union(0, 1), interruptIn(3), face(1, DATA), bulkPair(1, size)].flat();

export const domError = (name) => new DOMException(`A ${name}`, name);

/** `reads` holds the IN transfers that wait, each with `give(bytes, status)` and `fail(error)`. */
export function scriptedDevice(...parts) {
  const bytes = configurationBytes(...parts);
  const configuration = parseConfiguration(bytes);
  const done = () => vi.fn(async () => undefined);
  const device = {
    vendorId: 0x1d6b,
    productId: 0x0104,
    productName: 'Scripted',
    serialNumber: '1',
    configuration,
    configurations: [configuration],
    opened: false,
    reads: [],
    open: vi.fn(async () => void (device.opened = true)),
    close: vi.fn(async () => {
      device.opened = false;
      for (const read of device.reads.splice(0)) read.fail(domError('AbortError'));
    }),
    selectConfiguration: done(),
    claimInterface: done(),
    releaseInterface: done(),
    selectAlternateInterface: done(),
    clearHalt: done(),
    controlTransferIn: async (_, length) => ({
      status: 'ok',
      data: new DataView(bytes.slice(0, length).buffer),
    }),
    controlTransferOut: vi.fn(async () => ({ status: 'ok', bytesWritten: 0 })),
    transferOut: vi.fn(async (_, data) => ({ status: 'ok', bytesWritten: data.length })),
    transferIn: (endpoint, length) =>
      new Promise((resolve, fail) => {
        const give = (data, status = 'ok') =>
          resolve({ status, data: new DataView(Uint8Array.from(data).buffer) });
        device.reads.push({ endpoint, length, give, fail });
      }),
    /** Takes the oldest read of that endpoint. */
    next: (endpoint = 1) =>
      device.reads.splice(
        device.reads.findIndex((read) => read.endpoint === endpoint),
        1,
      )[0],
  };
  return device;
}
