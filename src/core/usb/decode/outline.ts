import { ENDPOINT_IN, transferType, type TransferType, TYPE } from './codes.ts';

interface EndpointOutline {
  readonly isIn: boolean;
  readonly type: TransferType;
  readonly packetSize: number;
}

/** An interface with all its alternate settings. The class is that of the first. */
export interface InterfaceOutline {
  readonly number: number;
  readonly class: number;
  readonly subclass: number;
  readonly protocol: number;
  readonly stringIndex: number;
  /** The endpoints of each alternate setting. */
  readonly alternates: EndpointOutline[][];
  readonly classDescriptors: Uint8Array[];
  /** How many interfaces the association that starts here has, if one does. */
  readonly associated: number | undefined;
}

/** The whole descriptors in a chain, as far as their lengths can be followed. */
export function* wholeDescriptors(bytes: Uint8Array): Generator<Uint8Array> {
  for (let at = 0, size = bytes[0] ?? 0; size >= 2; at += size, size = bytes[at] ?? 0) {
    if (at + size > bytes.length) return;
    yield bytes.subarray(at, at + size);
  }
}

/** A configuration's interfaces, by rising number. What is malformed is left out. */
export function outlineInterfaces(configuration: Uint8Array): InterfaceOutline[] {
  const interfaces = new Map<number, InterfaceOutline>();
  const associations = new Map<number, number>();
  let current: InterfaceOutline | undefined;
  let endpoints: EndpointOutline[] = [];
  for (const descriptor of wholeDescriptors(configuration)) {
    const byte = (at: number): number => descriptor[at] ?? 0;
    const type = byte(1);
    if (type === TYPE.association) associations.set(byte(2), byte(3));
    else if (type === TYPE.classInterface) current?.classDescriptors.push(descriptor);
    else if (type === TYPE.endpoint && descriptor.length >= 7) {
      endpoints.push({
        isIn: (byte(2) & ENDPOINT_IN) !== 0,
        type: transferType(byte(3)),
        packetSize: (byte(4) | (byte(5) << 8)) & 0x7ff,
      });
    } else if (type === TYPE.interface && descriptor.length >= 9) {
      current = interfaces.get(byte(2)) ?? {
        number: byte(2),
        class: byte(5),
        subclass: byte(6),
        protocol: byte(7),
        stringIndex: byte(8),
        alternates: [],
        classDescriptors: [],
        associated: associations.get(byte(2)),
      };
      interfaces.set(current.number, current);
      current.alternates.push((endpoints = []));
    }
  }
  return [...interfaces.values()].sort((a, b) => a.number - b.number);
}

/** The first class-specific descriptor of that subtype. */
export function classDescriptor(face: InterfaceOutline, subtype: number): Uint8Array | undefined {
  return face.classDescriptors.find((descriptor) => descriptor[2] === subtype);
}
