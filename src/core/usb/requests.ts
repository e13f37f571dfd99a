import { viewOf } from '../text/bytes.ts';
import type { Direction } from './descriptors.ts';

const REQUEST_TYPES = ['standard', 'class', 'vendor'] as const;
const RECIPIENTS = ['device', 'interface', 'endpoint', 'other'] as const;

/** A control request, as WebUSB spells it. */
export interface ControlSetup {
  readonly requestType: (typeof REQUEST_TYPES)[number];
  readonly recipient: (typeof RECIPIENTS)[number];
  readonly request: number;
  readonly value: number;
  readonly index: number;
}

function standard(
  recipient: ControlSetup['recipient'],
  request: number,
  value: number,
  index: number,
): ControlSetup {
  return { requestType: 'standard', recipient, request, value, index };
}

export const standardRequests = {
  clearHalt: (direction: Direction, endpointNumber: number) =>
    standard('endpoint', 1, 0, (direction === 'in' ? 0x80 : 0) | endpointNumber),
  getDescriptor: (type: number, index: number, language = 0) =>
    standard('device', 6, (type << 8) | index, language),
  getConfiguration: () => standard('device', 8, 0, 0),
  setConfiguration: (value: number) => standard('device', 9, value, 0),
  setInterface: (interfaceNumber: number, alternate: number) =>
    standard('interface', 11, alternate, interfaceNumber),
};

/** The eight bytes that start a control transfer. */
export function encodeSetup(setup: ControlSetup, direction: Direction, length: number): Uint8Array {
  const bytes = new Uint8Array(8);
  const view = viewOf(bytes);
  bytes[0] =
    (direction === 'in' ? 0x80 : 0) |
    (REQUEST_TYPES.indexOf(setup.requestType) << 5) |
    RECIPIENTS.indexOf(setup.recipient);
  bytes[1] = setup.request;
  view.setUint16(2, setup.value, true);
  view.setUint16(4, setup.index, true);
  view.setUint16(6, length, true);
  return bytes;
}
