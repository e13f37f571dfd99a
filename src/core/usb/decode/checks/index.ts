import { guessSpeed } from '../speed.ts';
import {
  allNodes,
  type Decoding,
  type DescriptorNode,
  endOf,
  fieldOf,
  ofType,
  valueOf,
} from '../tree.ts';
import { checkInterfaces, checkNumbering, settingsByNumber } from './interfaces.ts';
import { checkStated, checkTotalLength } from './stated.ts';

type Check = (decoding: Decoding, node: DescriptorNode) => void;

const CONTROL_PACKET_SIZES = [8, 16, 32, 64];
const USB_3_CONTROL_EXPONENT = 9;

const checkDevice: Check = (decoding, device) => {
  const { length } = device.children;
  // A device descriptor is often read, and pasted, on its own.
  if (length > 0) {
    const found: [number, string] = [length, 'configuration'];
    checkStated(decoding, 'configuration-count', device, 'bNumConfigurations', found);
  }
  const packet = fieldOf(device, 'bMaxPacketSize0');
  const isUsb3 = (valueOf(device, 'bcdUSB') ?? 0) >= 0x300;
  const sizes = isUsb3 ? [USB_3_CONTROL_EXPONENT] : CONTROL_PACKET_SIZES;
  if (packet && !sizes.includes(packet.value)) {
    const allowed = isUsb3 ? '9 for USB 3' : '8, 16, 32 or 64';
    const message = `bMaxPacketSize0 is ${packet.value}, but must be ${allowed}.`;
    decoding.warning('packet-size', packet.offset, message);
  }
};

const checkConfiguration: Check = (decoding, node) => {
  const { children, offset, length } = node;
  const end = endOf(node);
  const found: [number, string] = [settingsByNumber(children).size, 'interface'];
  checkTotalLength(decoding, node, end);
  checkStated(decoding, 'interface-count', node, 'bNumInterfaces', found);
  checkInterfaces(decoding, children, guessSpeed(decoding.bytes.subarray(offset + length, end)));
  checkNumbering(decoding, children);

  const number = fieldOf(node, 'bConfigurationValue');
  if (number?.value === 0) {
    const message = 'bConfigurationValue is 0, which tells a device to use no configuration.';
    decoding.error('configuration-value', number.offset, message);
  }
  const attributes = fieldOf(node, 'bmAttributes');
  if (attributes && !(attributes.value & 0x80)) {
    decoding.warning('reserved-bit', attributes.offset, 'Bit 7 of bmAttributes must be set.');
  }
};

const CHECKS: Readonly<Record<string, Check>> = {
  device: checkDevice,
  configuration: checkConfiguration,
  'other-speed-configuration': checkConfiguration,
  bos(decoding, node) {
    const found: [number, string, string] = [node.children.length, 'capability', 'capabilities'];
    checkTotalLength(decoding, node, endOf(node));
    checkStated(decoding, 'capability-count', node, 'bNumDeviceCaps', found);
  },
  'midi2-blocks': (decoding, node) => checkTotalLength(decoding, node, endOf(node)),
};

/** Finds where a chain's descriptors disagree with one another, or with the standard. */
export function checkChain(decoding: Decoding, nodes: readonly DescriptorNode[]): void {
  for (const node of allNodes(nodes)) CHECKS[node.type]?.(decoding, node);
  checkInterfaces(decoding, ofType(nodes, 'interface'), undefined);
}
