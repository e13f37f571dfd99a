import { counted } from '../../../text/format.ts';
import {
  bcd,
  descriptor,
  type Explain,
  filling,
  flags,
  guid,
  type Layout,
  oneOf,
  type Part,
  reserved,
  rest,
  subtyped,
  times,
  u16,
  u8,
  unit,
  x16,
  x32,
  x8,
} from '../fields.ts';
import { bitsOf } from '../numbers.ts';
import { WINDOWS_VERSION } from './microsoft.ts';

export const WEBUSB_PLATFORM = '{3408b638-09a9-47a0-8bfd-a0768815b665}';
export const MICROSOFT_PLATFORM = '{d8dd60df-4589-4cc7-9cd2-659d9e648a9f}';

const SPEEDS = ['Low speed', 'Full speed', 'High speed', 'SuperSpeed'];
const RATE_UNITS = ['b/s', 'kb/s', 'Mb/s', 'Gb/s'];
const capability = subtyped('Device capability', 'bDevCapabilityType');

// prettier-ignore
export const BOS = descriptor('bos', 'Binary object store', [
  u16('wTotalLength', 'The size of this descriptor with all its capabilities.'),
  u8('bNumDeviceCaps', 'How many capabilities follow.'),
], ({ value }) => counted(value('bNumDeviceCaps'), 'capability', 'capabilities'));

const linkPower: Explain = (bits) => [
  bitsOf(bits, 1) ? 'Link power management' : 'No link power management',
  bitsOf(bits, 2) ? 'Best-effort service latency' : undefined,
  bitsOf(bits, 3) ? `Baseline latency code ${bitsOf(bits, 8, 4)}` : undefined,
  bitsOf(bits, 4) ? `Deep latency code ${bitsOf(bits, 12, 4)}` : undefined,
];

const sublinkCounts: Explain = (bits) => [
  counted(bitsOf(bits, 0, 5) + 1, 'sublink attribute'),
  counted(bitsOf(bits, 5, 4) + 1, 'speed'),
];

const leastLink: Explain = (bits) => [
  `Speed ${bitsOf(bits, 0, 4)}`,
  `${counted(bitsOf(bits, 8, 4), 'lane')} to receive`,
  `${counted(bitsOf(bits, 12, 4), 'lane')} to send`,
];

const sublink: Explain = (bits) => [
  `Speed ${bitsOf(bits, 0, 4)}`,
  `${bitsOf(bits, 16, 16)} ${RATE_UNITS[bitsOf(bits, 4, 2)] ?? ''}`,
  bitsOf(bits, 6) ? 'Asymmetric' : 'Symmetric',
  bitsOf(bits, 7) ? 'Sending' : 'Receiving',
  bitsOf(bits, 14, 2) ? 'SuperSpeedPlus' : 'SuperSpeed',
];

// prettier-ignore
const PLATFORMS: Readonly<Record<string, { name: string; parts: readonly Part[] }>> = {
  [WEBUSB_PLATFORM]: { name: 'WebUSB', parts: [
    bcd('bcdVersion', 'The version of WebUSB.'),
    x8('bVendorCode', 'The request by which a browser asks for the landing page.'),
    u8('iLandingPage', 'The index of the URL of the page to offer.', oneOf(['None'])),
  ] },
  [MICROSOFT_PLATFORM]: { name: 'Microsoft OS 2.0', parts: [({ left }) => times(
    Math.max(1, Math.floor(left / 8)),
    WINDOWS_VERSION,
    u16('wMSOSDescriptorSetTotalLength', 'The size of the descriptor set for that Windows.'),
    x8('bMS_VendorCode', 'The request by which Windows asks for the set.'),
    u8('bAltEnumCode', 'If not 0, Windows sends it to get other descriptors than other hosts do.'),
  )] },
};

const OPAQUE = rest('data', 'The layout of this capability is not known here.');

/** By bDevCapabilityType. */
// prettier-ignore
export const CAPABILITIES: Readonly<Record<number, Layout>> = {
  2: capability('usb2-extension', 'USB 2.0 extension', [
    x32('bmAttributes', 'Whether the link can nap between transfers, and how long it takes to wake.', linkPower),
  ], ({ meaning }) => meaning('bmAttributes')),
  3: capability('superspeed', 'SuperSpeed capability', [
    x8('bmAttributes', 'Optional SuperSpeed features.', flags({ 1: 'Latency tolerance messages' })),
    x16('wSpeedsSupported', 'The speeds at which it works.', flags(SPEEDS)),
    u8('bFunctionalitySupport', 'The lowest speed at which all of it works.', oneOf(SPEEDS)),
    u8('bU1DevExitLat', 'How long it takes to wake from the light sleep, U1.', unit('µs')),
    u16('wU2DevExitLat', 'How long it takes to wake from the deeper sleep, U2.', unit('µs')),
  ], ({ meaning }) => meaning('wSpeedsSupported')),
  4: capability('container-id', 'Container id', [
    reserved(1),
    guid('ContainerID', 'Lets the host see that devices on several buses are one thing.'),
  ], ({ text }) => text('ContainerID')),
  5: capability('platform', 'Platform capability', [
    reserved(1),
    guid('PlatformCapabilityUUID', 'Says whose capability this is.', (id) => PLATFORMS[id]?.name),
    ({ text }) => PLATFORMS[text('PlatformCapabilityUUID')]?.parts ?? [OPAQUE],
  ], ({ meaning, text }) => meaning('PlatformCapabilityUUID') || text('PlatformCapabilityUUID')),
  10: capability('superspeed-plus', 'SuperSpeedPlus capability', [
    reserved(1),
    x32('bmAttributes', 'How many sublink attributes follow, and how many speeds they describe.', sublinkCounts),
    x16('wFunctionalitySupport', 'The least link on which all of it works.', leastLink),
    reserved(2, 'wReserved'),
    filling(x32('bmSublinkSpeedAttr', 'One direction of one speed.', sublink)),
  ]),
  11: capability('precision-time', 'Precision time measurement', []),
};

export const UNKNOWN_CAPABILITY = capability(
  'unknown-capability',
  'Unknown capability',
  [OPAQUE],
  ({ value }) => `Type ${value('bDevCapabilityType')}`,
);
