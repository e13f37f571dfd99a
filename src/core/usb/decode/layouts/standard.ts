import { counted } from '../../../text/format.ts';
import { formatIds } from '../../descriptors.ts';
import { SPEED_NAMES } from '../codes.ts';
import {
  bcd,
  descriptor,
  type Explain,
  flags,
  type Layout,
  optional,
  reserved,
  rest,
  type Seen,
  stringIndex,
  u16,
  u8,
  x16,
  x8,
} from '../fields.ts';
import { classFields, classSummary } from './class-names.ts';

const VERSION = bcd(
  'bcdUSB',
  'The USB version that it keeps to. From 2.01 on, hosts ask for a BOS.',
);
const CONFIGURATIONS = u8(
  'bNumConfigurations',
  'How many configurations the host can choose from.',
);
const CONTROL_PACKET = u8(
  'bMaxPacketSize0',
  'The largest packet of endpoint 0: in bytes, or from USB 3 on as a power of two.',
  (size, { value }) => `${value('bcdUSB') >= 0x300 && size < 16 ? 2 ** size : size} bytes`,
);

/** The string that a field points to, where it is known. */
function nameAt({ value, meaning }: Seen, field: string): string | undefined {
  return value(field) ? meaning(field) : undefined;
}

// prettier-ignore
export const DEVICE = descriptor('device', 'Device', [
  VERSION,
  ...classFields('Device'),
  CONTROL_PACKET,
  x16('idVendor', 'The maker’s number, from the USB-IF.', (id) => (id === 0x1d6b ? 'Linux Foundation' : undefined)),
  x16('idProduct', 'The maker’s number for this product.'),
  bcd('bcdDevice', 'The product’s release. A Linux gadget gives its kernel’s version unless told otherwise.'),
  stringIndex('iManufacturer', 'names the maker'),
  stringIndex('iProduct', 'names the product'),
  stringIndex('iSerialNumber', 'tells this unit from others like it'),
  CONFIGURATIONS,
], (seen) => [
  formatIds(seen.value('idVendor'), seen.value('idProduct')),
  `USB ${seen.text('bcdUSB')}`,
  nameAt(seen, 'iProduct'),
]);

export const QUALIFIER = descriptor(
  'device-qualifier',
  'Device qualifier',
  [VERSION, ...classFields('Device'), CONTROL_PACKET, CONFIGURATIONS, reserved(1)],
  () => 'The device at its other speed',
);

const power: Explain = (units, { speed }) =>
  speed === 'super' ? `${units * 8} mA` : `${units * 2} mA`;

const powering: Explain = (bits) => [
  bits & 0x40 ? 'Self powered' : 'Bus powered',
  bits & 0x20 ? 'Remote wakeup' : undefined,
];

function configuration(type: string, title: string): Layout {
  // prettier-ignore
  return descriptor(type, title, [
    u16('wTotalLength', 'The size of this descriptor with all its interfaces and endpoints.'),
    u8('bNumInterfaces', 'How many interfaces it has. Alternate settings do not count.'),
    u8('bConfigurationValue', 'The number by which the host selects it.'),
    stringIndex('iConfiguration', 'names it'),
    x8('bmAttributes', 'Where its power comes from, and whether it may wake the host. Bit 7 is always set.', powering),
    u8('bMaxPower', 'The most that it draws from the bus, in steps of 2 mA, or 8 mA at SuperSpeed.', power),
  ], (seen) => [
    seen.text('bConfigurationValue'),
    counted(seen.value('bNumInterfaces'), 'interface'),
    seen.meaning('bMaxPower'),
    seen.speed && SPEED_NAMES[seen.speed],
    nameAt(seen, 'iConfiguration'),
  ]);
}

export const CONFIGURATION = configuration('configuration', 'Configuration');
export const OTHER_SPEED = configuration('other-speed-configuration', 'Other-speed configuration');

// prettier-ignore
export const ASSOCIATION = descriptor('association', 'Interface association', [
  u8('bFirstInterface', 'The first of the interfaces that make one function.'),
  u8('bInterfaceCount', 'How many interfaces in a row belong to it.'),
  ...classFields('Function'),
  stringIndex('iFunction', 'names the function'),
], (seen) => [
  `${counted(seen.value('bInterfaceCount'), 'interface')} from ${seen.value('bFirstInterface')}`,
  classSummary(seen.value('bFunctionClass'), seen.value('bFunctionSubClass')),
  nameAt(seen, 'iFunction'),
]);

// prettier-ignore
export const INTERFACE = descriptor('interface', 'Interface', [
  u8('bInterfaceNumber', 'Its number in the configuration, from 0.'),
  u8('bAlternateSetting', 'Which of the interface’s settings this is. The host starts with 0.'),
  u8('bNumEndpoints', 'How many endpoints this setting has, besides endpoint 0.'),
  ...classFields('Interface'),
  stringIndex('iInterface', 'names it'),
], (seen) => [
  seen.text('bInterfaceNumber'),
  seen.value('bAlternateSetting') ? `setting ${seen.value('bAlternateSetting')}` : undefined,
  classSummary(seen.value('bInterfaceClass'), seen.value('bInterfaceSubClass')),
  nameAt(seen, 'iInterface'),
]);

// prettier-ignore
export const OTG = descriptor('otg', 'On-The-Go', [
  x8('bmAttributes', 'The protocols by which it can ask for power or swap roles.', flags(['Session request', 'Host negotiation', 'Attach detection', 'Role swap'])),
  optional(bcd('bcdOTG', 'The version of the On-The-Go supplement.')),
], ({ meaning }) => meaning('bmAttributes'));

export const DEBUG = descriptor('debug', 'Debug', [
  x8('bDebugInEndpoint', 'The endpoint from which a debug port reads.'),
  x8('bDebugOutEndpoint', 'The endpoint to which a debug port writes.'),
]);

export const UNKNOWN = descriptor(
  'unknown',
  'Unknown',
  [rest('data', 'The layout of this descriptor is not known here.')],
  ({ value }) => `Type ${value('bDescriptorType')}`,
);
