import { LinkError } from '../../../io/transports/link.ts';
import type { UsbDevice } from '../../../io/transports/usb-device.ts';
import { hexByte } from '../../../core/text/hex.ts';
import { CLASS, TYPE } from '../../../core/usb/decode/codes.ts';
import { US_ENGLISH } from '../../../core/usb/decode/layouts/strings.ts';
import { outlineInterfaces } from '../../../core/usb/decode/outline.ts';
import { type Endpoint, parseString } from '../../../core/usb/descriptors.ts';
import { type RecognisedFunction, recogniseFunctions } from '../../../core/usb/gadget-functions.ts';
import { standardRequests } from '../../../core/usb/requests.ts';
import { DescriptorReader, CONFIGURATION_HEAD, MAX_SHORT_BYTES } from '../descriptor-reader.ts';

export interface HostFunction extends Pick<RecognisedFunction, 'types' | 'interfaces'> {
  /** Its first interface's class, as Linux's modalias spells it: `ic03isc01ip01`. */
  readonly classAlias: string;
  readonly endpoints: readonly Endpoint[];
}

/** What a gadget shows its host. */
export interface HostView {
  readonly configurationValue: number;
  readonly functions: readonly HostFunction[];
}

/** Reads the configuration in use, or else the first. The device must be open. */
export async function readHostView(device: UsbDevice, signal?: AbortSignal): Promise<HostView> {
  const reader = new DescriptorReader(device, signal);
  const { getDescriptor } = standardRequests;
  const inUse = device.configuration?.configurationValue;
  const index = Math.max(
    0,
    device.configurations.findIndex((each) => each.configurationValue === inUse),
  );
  const bytes = await reader.readWhole(
    getDescriptor(TYPE.configuration, index),
    CONFIGURATION_HEAD,
  );
  if (bytes?.[1] !== TYPE.configuration)
    throw new LinkError('transfer-failed', 'It gave no configuration descriptor.');
  const interfaces = outlineInterfaces(bytes);
  const strings = new Map<number, string>();
  // Only a vendor's interfaces are told apart by their names.
  for (const { class: kind, stringIndex } of interfaces) {
    if (kind !== CLASS.vendor || !stringIndex) continue;
    const setup = getDescriptor(TYPE.string, stringIndex, US_ENGLISH);
    await reader
      .read(setup, MAX_SHORT_BYTES)
      .then((answer) => answer && strings.set(stringIndex, parseString(answer)))
      .catch((error: unknown) => {
        // Ignore a malformed string. Give up on a silent device, or every string would wait 5 s.
        if (error instanceof LinkError) throw error;
      });
  }
  const aliasOf = (number: number | undefined): string => {
    const {
      class: kind = 0,
      subclass = 0,
      protocol = 0,
    } = interfaces.find((each) => each.number === number) ?? {};
    const [c, s, p] = [kind, subclass, protocol].map((code) => hexByte(code).toUpperCase());
    return `ic${c}isc${s}ip${p}`;
  };
  return {
    configurationValue: bytes[5] ?? 1,
    functions: recogniseFunctions(bytes, strings).map(({ types, interfaces: numbers }) => ({
      types,
      interfaces: numbers,
      classAlias: aliasOf(numbers[0]),
      endpoints: (device.configurations[index]?.interfaces ?? [])
        .filter(({ interfaceNumber }) => numbers.includes(interfaceNumber))
        .flatMap(({ alternates }) => alternates.flatMap(({ endpoints }) => endpoints)),
    })),
  };
}
