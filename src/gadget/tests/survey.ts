import { controlRead, type UsbDevice } from '../../link/usb-device.ts';
import { outlineInterfaces } from '../../usb/decode/outline.ts';
import {
  CONFIGURATION_HEAD_BYTES,
  configurationSize,
  DESCRIPTOR,
  type Endpoint,
  parseString,
} from '../../usb/descriptors.ts';
import { type RecognisedFunction, recogniseFunctions } from '../../usb/gadget-functions.ts';
import { standardRequests } from '../../usb/requests.ts';
import { hexByte } from '../../text/hex.ts';

const ENGLISH = 0x0409;
const MAX_STRING_BYTES = 255;

export interface ShownFunction extends Pick<RecognisedFunction, 'types' | 'interfaces'> {
  /** Its first interface's class, as Linux's modalias spells it: `ic03isc01ip01`. */
  readonly classAlias: string;
  readonly endpoints: readonly Endpoint[];
}

/** What a gadget shows its host. */
export interface Survey {
  readonly configurationValue: number;
  readonly functions: readonly ShownFunction[];
}

/** Reads the configuration in use, or else the first. The device must be open. */
export async function surveyDevice(device: UsbDevice): Promise<Survey> {
  const { getDescriptor } = standardRequests;
  const inUse = device.configuration?.configurationValue;
  const index = Math.max(
    0,
    device.configurations.findIndex((each) => each.configurationValue === inUse),
  );
  const setup = getDescriptor(DESCRIPTOR.configuration, index);
  const size = configurationSize(await controlRead(device, setup, CONFIGURATION_HEAD_BYTES));
  const bytes = await controlRead(device, setup, size);
  const interfaces = outlineInterfaces(bytes);
  const strings = new Map<number, string>();
  // Only a vendor's interfaces are told apart by their names.
  for (const { stringIndex } of interfaces.filter(
    (each) => each.class === 0xff && each.stringIndex,
  )) {
    const asking = controlRead(
      device,
      getDescriptor(DESCRIPTOR.string, stringIndex, ENGLISH),
      MAX_STRING_BYTES,
    );
    await asking
      .then((answer) => strings.set(stringIndex, parseString(answer)))
      .catch(() => undefined);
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
