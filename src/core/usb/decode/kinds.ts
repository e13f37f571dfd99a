import { hasError } from '../../diagnostics/diagnostic.ts';
import { MAGIC } from '../ffs/format.ts';
import { TYPE } from './codes.ts';
import { reportLayout } from './hid-report.ts';
import { MICROSOFT_INDEX } from './layouts/microsoft.ts';
import { numberAt } from './numbers.ts';

/** What bytes can be read as. The keys are public: they are in links and on the command line. */
export const KIND_NAMES = {
  descriptors: 'USB descriptors',
  'hid-report': 'HID report descriptor',
  'ffs-descriptors': 'FunctionFS descriptors',
  'ffs-strings': 'FunctionFS strings',
  'ms-os-1': 'Microsoft OS 1.0 feature',
  'ms-os-2': 'Microsoft OS 2.0 set',
  'webusb-url': 'WebUSB URL',
} as const;

export type Kind = keyof typeof KIND_NAMES;
export const KINDS = Object.keys(KIND_NAMES) as Kind[];

export function kindNamed(name: string | null | undefined): Kind | undefined {
  return KINDS.find((kind) => kind === name);
}

const SET_HEADER_BYTES = 10;
/** A Usage Page item with one byte of data, and with two. */
const USAGE_PAGE_PREFIXES = [0x05, 0x06];
/** Descriptors that can have five or six bytes, and so start as a Usage Page does. */
const SHORT_TYPES: readonly number[] = [
  TYPE.string,
  TYPE.bos,
  TYPE.classInterface,
  TYPE.classEndpoint,
  TYPE.terminalBlock,
  TYPE.companion,
];

export function detectKind(bytes: Uint8Array): Kind {
  const [first = 0, second = 0] = bytes;
  const start = bytes.length >= 4 ? numberAt(bytes, 0, 4) : undefined;
  if (start === MAGIC.descriptorsV1 || start === MAGIC.descriptorsV2) return 'ffs-descriptors';
  if (start === MAGIC.strings) return 'ffs-strings';
  if (isMicrosoftFeature(bytes)) return 'ms-os-1';
  if (start === SET_HEADER_BYTES) return 'ms-os-2';
  if (isUrl(bytes)) return 'webusb-url';
  if (USAGE_PAGE_PREFIXES.includes(first) && !SHORT_TYPES.includes(second)) return 'hid-report';
  return hasError(reportLayout(bytes).diagnostics) ? 'descriptors' : 'hid-report';
}

function isMicrosoftFeature(bytes: Uint8Array): boolean {
  const [upperLength, version, index] = [2, 4, 6].map((at) => numberAt(bytes, at, 2));
  const { compatibleIds, properties } = MICROSOFT_INDEX;
  return (
    upperLength === 0 && version === 0x100 && (index === compatibleIds || index === properties)
  );
}

/** A WebUSB URL has a string descriptor's type, but holds a scheme byte and then 8-bit text. */
function isUrl(bytes: Uint8Array): boolean {
  const [, type, scheme = -1] = bytes;
  const address = bytes.subarray(3);
  const isPrintable = address.length > 2 && address.every((byte) => byte > 0x20 && byte < 0x7f);
  return type === TYPE.string && [0, 1, 0xff].includes(scheme) && isPrintable;
}
