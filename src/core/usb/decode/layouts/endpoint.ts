import { counted } from '../../../text/format.ts';
import { ENDPOINT_IN, transferType, type TransferType } from '../codes.ts';
import {
  descriptor,
  type Explain,
  type Layout,
  optional,
  reserved,
  u16,
  u32,
  u8,
  x16,
  x8,
} from '../fields.ts';
import { bitsOf, rounded } from '../numbers.ts';

const SYNCHRONISATION = ['No synchronisation', 'Asynchronous', 'Adaptive', 'Synchronous'];
const ISOCHRONOUS_USES = ['Data', 'Feedback', 'Data with implicit feedback', 'Reserved use'];
const MICROFRAME_MS = 0.125;
const MAX_EXPONENT = 16;

const capitalised = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

export function endpointName(address: number): string {
  return `EP ${address & 0x0f} ${address & ENDPOINT_IN ? 'IN' : 'OUT'}`;
}

const attributes: Explain = (bits) => {
  const type = transferType(bits);
  const isochronous = [SYNCHRONISATION[bitsOf(bits, 2, 2)], ISOCHRONOUS_USES[bitsOf(bits, 4, 2)]];
  const interrupt = bitsOf(bits, 4, 2) === 1 ? ['Notification'] : [];
  return [
    capitalised(type),
    ...(type === 'isochronous' ? isochronous : type === 'interrupt' ? interrupt : []),
  ];
};

const packetSize: Explain = (bits) => {
  const [size, packets] = [`${bits & 0x7ff} bytes`, bitsOf(bits, 11, 2) + 1];
  return packets > 1 ? `${packets} × ${size}` : size;
};

const interval: Explain = (value, { value: field, speed }) => {
  const type = transferType(field('bmAttributes'));
  if (type === 'bulk' || type === 'control' || value === 0) return undefined;
  const steps = 2 ** (value - 1);
  const slow = `Every ${type === 'interrupt' ? value : steps} ms`;
  const fast = `Every ${rounded(steps * MICROFRAME_MS)} ms`;
  if (value > MAX_EXPONENT) return type === 'interrupt' && speed !== 'high' ? slow : undefined;
  if (speed) return speed === 'full' ? slow : fast;
  return [`${slow} at full speed`, `${fast} at high speed`];
};

// prettier-ignore
export const ENDPOINT = descriptor('endpoint', 'Endpoint', [
  x8('bEndpointAddress', 'Its number, and in bit 7 its direction. IN is towards the host.', endpointName),
  x8('bmAttributes', 'The type of transfer, and for a stream how it keeps time.', attributes),
  x16('wMaxPacketSize', 'Its largest packet. Bits 11 and 12 add packets to each microframe.', packetSize),
  u8('bInterval', 'How often an interrupt or isochronous endpoint is served. The scale depends on the speed.', interval),
  optional(
    u8('bRefresh', 'For audio class 1: how often feedback comes, as a power of two in ms.'),
    u8('bSynchAddress', 'For audio class 1: the endpoint that carries this one’s feedback.'),
  ),
], ({ meaning, value }) => [
  meaning('bEndpointAddress'),
  transferType(value('bmAttributes')),
  meaning('wMaxPacketSize'),
]);

/** The meaning of a companion's attributes depends on the type of the endpoint before it. */
export function companion(type: TransferType | undefined): Layout {
  const streams: Explain = (bits) =>
    bits & 0x1f ? counted(2 ** (bits & 0x1f), 'stream') : 'No streams';
  const bursts: Explain = (bits) =>
    bits & 0x80 ? 'A second companion follows' : `${counted((bits & 3) + 1, 'burst')} an interval`;
  // prettier-ignore
  return descriptor('endpoint-companion', 'SuperSpeed companion', [
    u8('bMaxBurst', 'How many more packets may follow the first without a pause.', (more) => `${counted(more + 1, 'packet')} a burst`),
    x8('bmAttributes', 'A bulk endpoint’s streams, or an isochronous one’s bursts.', type === 'bulk' ? streams : type === 'isochronous' ? bursts : undefined),
    u16('wBytesPerInterval', 'The bandwidth that an interrupt or isochronous endpoint reserves.'),
  ], ({ meaning }) => meaning('bMaxBurst'));
}

export const ISOCHRONOUS_COMPANION = descriptor(
  'isochronous-companion',
  'SuperSpeedPlus isochronous companion',
  [
    reserved(2, 'wReserved'),
    u32('dwBytesPerInterval', 'The bandwidth that the endpoint reserves.'),
  ],
);
