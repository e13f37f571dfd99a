import type { Alternate, Configuration, Endpoint, Interface } from './descriptors.ts';

/** Named after the Linux gadget functions, though other devices have the same shapes. */
export type SerialKind = 'acm' | 'gser' | 'obex' | 'cser';

/** The interfaces and endpoints that make up one serial port. */
export interface SerialFunction {
  readonly kind: SerialKind;
  /**
   * The interface that takes class requests and names the port. A port with one interface uses it
   * for both.
   */
  readonly controlInterface: number;
  readonly dataInterface: number;
  readonly dataAlternate: number;
  readonly input: Endpoint;
  readonly output: Endpoint;
  readonly notifications: Endpoint | undefined;
}

export const CLASS = { communications: 0x02, data: 0x0a, vendor: 0xff } as const;
const CDC_KINDS: Readonly<Record<number, SerialKind>> = { 0x02: 'acm', 0x0b: 'obex' };
/** RNDIS calls itself ACM, with this protocol. */
const RNDIS_PROTOCOL = 0xff;
const CSER_PROTOCOLS = [0x40, 0x60];
const FUNCTIONAL = { callManagement: 0x01, union: 0x06 } as const;

/** FTDI, Prolific, Silicon Labs and WCH: their bulk pairs look like gser, but need own drivers. */
const ADAPTER_VENDORS = [0x0403, 0x067b, 0x10c4, 0x1a86];

export function findSerialFunctions(
  { interfaces }: Configuration,
  vendorId: number,
): SerialFunction[] {
  return interfaces.flatMap((control) => {
    const [first] = control.alternates;
    const kind = first && kindOf(first, vendorId);
    if (!kind) return [];
    const data = bulkPairOf(control) ? control : dataInterfaceOf(control, first, interfaces);
    const pair = data && bulkPairOf(data);
    if (!pair) return [];
    return {
      kind,
      controlInterface: control.interfaceNumber,
      dataInterface: data.interfaceNumber,
      ...pair,
      notifications: findEndpoint(first, 'interrupt', 'in'),
    };
  });
}

/** Whether it has a baud rate and modem lines. */
export function hasLine(kind: SerialKind): boolean {
  return kind === 'acm' || kind === 'cser';
}

function kindOf(alternate: Alternate, vendorId: number): SerialKind | undefined {
  const { interfaceClass, interfaceSubclass, interfaceProtocol, endpoints } = alternate;
  if (interfaceClass === CLASS.communications) {
    return interfaceProtocol === RNDIS_PROTOCOL ? undefined : CDC_KINDS[interfaceSubclass];
  }
  if (interfaceClass !== CLASS.vendor || ADAPTER_VENDORS.includes(vendorId)) return undefined;
  // Older Qualcomm kernels give cser no subclass. MTP and diag share the newer one, ADB has 0x42.
  const isPlain = interfaceSubclass === 0 && interfaceProtocol === 0;
  const isCser = interfaceSubclass === 0xff && CSER_PROTOCOLS.includes(interfaceProtocol);
  if (endpoints.length === 2) return isPlain ? 'gser' : undefined;
  return endpoints.length === 3 && (isPlain || isCser) ? 'cser' : undefined;
}

/**
 * Finds the data interface that the descriptors name, or else the next one. The first may be
 * RNDIS's.
 */
function dataInterfaceOf(
  { interfaceNumber }: Interface,
  { classDescriptors = [] }: Alternate,
  interfaces: readonly Interface[],
): Interface | undefined {
  const named = (subtype: number): number | undefined =>
    classDescriptors.find((descriptor) => descriptor[2] === subtype)?.[4];
  return [named(FUNCTIONAL.union), named(FUNCTIONAL.callManagement), interfaceNumber + 1]
    .map((number) => interfaces.find((other) => other.interfaceNumber === number))
    .find((other) => other?.alternates[0]?.interfaceClass === CLASS.data);
}

function bulkPairOf({
  alternates,
}: Interface): Pick<SerialFunction, 'dataAlternate' | 'input' | 'output'> | undefined {
  for (const alternate of alternates) {
    const input = findEndpoint(alternate, 'bulk', 'in');
    const output = findEndpoint(alternate, 'bulk', 'out');
    if (input && output) return { dataAlternate: alternate.alternateSetting, input, output };
  }
  return undefined;
}

function findEndpoint(
  { endpoints }: Alternate,
  type: Endpoint['type'],
  direction: Endpoint['direction'],
): Endpoint | undefined {
  return endpoints.find(
    (endpoint) =>
      endpoint.type === type && endpoint.direction === direction && endpoint.packetSize > 0,
  );
}
