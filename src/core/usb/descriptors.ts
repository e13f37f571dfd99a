import { viewOf } from '../text/bytes.ts';
import { append } from '../text/multimap.ts';

// The shapes and names here are WebUSB's, so that a browser's own objects fit them too.

export type Direction = 'in' | 'out';

export interface Endpoint {
  readonly endpointNumber: number;
  readonly direction: Direction;
  readonly type: 'bulk' | 'interrupt' | 'isochronous';
  readonly packetSize: number;
}

export interface Alternate {
  readonly alternateSetting: number;
  readonly interfaceClass: number;
  readonly interfaceSubclass: number;
  readonly interfaceProtocol: number;
  readonly endpoints: readonly Endpoint[];
  /** Whole class-specific descriptors. WebUSB leaves them out. */
  readonly classDescriptors?: readonly Uint8Array[];
}

export interface Interface {
  readonly interfaceNumber: number;
  readonly alternates: readonly Alternate[];
}

export interface Configuration {
  readonly configurationValue: number;
  readonly interfaces: readonly Interface[];
}

export interface DeviceDescriptor {
  readonly vendorId: number;
  readonly productId: number;
  readonly productIndex: number;
  readonly serialNumberIndex: number;
  readonly configurationCount: number;
}

export const DESCRIPTOR = {
  device: 1,
  configuration: 2,
  string: 3,
  interface: 4,
  endpoint: 5,
  classInterface: 0x24,
} as const;

export const DEVICE_DESCRIPTOR_BYTES = 18;
export const CONFIGURATION_HEAD_BYTES = 9;

const SMALLEST_SIZES: Readonly<Record<number, number>> = {
  [DESCRIPTOR.device]: DEVICE_DESCRIPTOR_BYTES,
  [DESCRIPTOR.configuration]: CONFIGURATION_HEAD_BYTES,
  [DESCRIPTOR.interface]: 9,
  [DESCRIPTOR.endpoint]: 7,
};
const ENDPOINT_TYPES = [undefined, 'isochronous', 'bulk', 'interrupt'] as const;

/** @internal Tests tell it from a programming error. */
export class DescriptorError extends Error {
  constructor(
    problem: string,
    readonly offset: number,
  ) {
    super(`The descriptor at byte ${offset} ${problem}.`);
  }
}

export function parseDevice(bytes: Uint8Array): DeviceDescriptor {
  const view = firstOfType(bytes, DESCRIPTOR.device);
  return {
    vendorId: view.getUint16(8, true),
    productId: view.getUint16(10, true),
    productIndex: view.getUint8(15),
    serialNumberIndex: view.getUint8(16),
    configurationCount: view.getUint8(17),
  };
}

/** The size of a configuration with all that belongs to it, from its first nine bytes. */
export function configurationSize(head: Uint8Array): number {
  return firstOfType(head, DESCRIPTOR.configuration).getUint16(2, true);
}

export function parseConfiguration(bytes: Uint8Array): Configuration {
  const configurationValue = firstOfType(bytes, DESCRIPTOR.configuration).getUint8(5);
  const alternatesByNumber = new Map<number, Alternate[]>();
  let endpoints: Endpoint[] = [];
  let classDescriptors: Uint8Array[] = [];
  for (const descriptor of split(bytes)) {
    const view = viewOf(descriptor);
    const type = view.getUint8(1);
    if (type === DESCRIPTOR.interface) {
      [endpoints, classDescriptors] = [[], []];
      append(alternatesByNumber, view.getUint8(2), {
        alternateSetting: view.getUint8(3),
        interfaceClass: view.getUint8(5),
        interfaceSubclass: view.getUint8(6),
        interfaceProtocol: view.getUint8(7),
        endpoints,
        classDescriptors,
      });
    } else if (type === DESCRIPTOR.endpoint) endpoints.push(...parseEndpoint(view));
    else if (type === DESCRIPTOR.classInterface) classDescriptors.push(descriptor);
  }
  const interfaces = Array.from(alternatesByNumber, ([interfaceNumber, alternates]) => ({
    interfaceNumber,
    alternates,
  }));
  return { configurationValue, interfaces };
}

export function parseString(bytes: Uint8Array): string {
  const { byteLength } = firstOfType(bytes, DESCRIPTOR.string);
  return new TextDecoder('utf-16le').decode(bytes.subarray(2, byteLength));
}

/** As lsusb prints them: `1d6b:0104`. */
export function formatIds(vendorId: number, productId: number): string {
  return `${formatId(vendorId)}:${formatId(productId)}`;
}

export function formatId(id: number): string {
  return id.toString(16).padStart(4, '0');
}

/** Returns no endpoint for a control endpoint, which WebUSB leaves out too. */
function parseEndpoint(view: DataView): Endpoint[] {
  const address = view.getUint8(2);
  const type = ENDPOINT_TYPES[view.getUint8(3) & 3];
  const direction = address & 0x80 ? 'in' : 'out';
  const packetSize = view.getUint16(4, true) & 0x7ff;
  return type ? [{ endpointNumber: address & 0x0f, direction, type, packetSize }] : [];
}

function firstOfType(bytes: Uint8Array, type: number): DataView {
  const [first] = split(bytes);
  if (first?.[1] !== type) throw new DescriptorError(`is not of type ${type}`, 0);
  return viewOf(first);
}

function* split(bytes: Uint8Array): Generator<Uint8Array> {
  for (let offset = 0; offset < bytes.length;) {
    const [size = 0, type = 0] = bytes.subarray(offset, offset + 2);
    if (size < (SMALLEST_SIZES[type] ?? 2)) {
      throw new DescriptorError(`gives too small a length, ${size}`, offset);
    }
    if (offset + size > bytes.length) throw new DescriptorError('is cut short', offset);
    yield bytes.subarray(offset, (offset += size));
  }
}
