import { checkInterfaces, checkNumbering, settingsByNumber } from '../decode/checks/interfaces.ts';
import { type Speed, SPEED_NAMES } from '../decode/codes.ts';
import { REGISTRY_TYPES } from '../decode/layouts/microsoft.ts';
import {
  allNodes,
  type Decoding,
  type DescriptorNode,
  fieldOf,
  type NumberField,
  ofType,
  valueOf,
} from '../decode/tree.ts';
import { MAX_ENDPOINTS } from './format.ts';

/** A blob's descriptors for one speed. */
export interface SpeedList {
  readonly speed: Speed;
  readonly offset: number;
  readonly nodes: readonly DescriptorNode[];
}

/** The only descriptors that FunctionFS takes, with the lengths that each may have. */
const ACCEPTED: Readonly<Record<string, readonly number[]>> = {
  interface: [9],
  endpoint: [7, 9],
  'endpoint-companion': [6],
  association: [8],
  otg: [3],
  hid: [9],
  dfu: [9],
  'smart-card': [54],
};

/** The kernel keeps a property's size in one byte. */
const MAX_PROPERTY_BYTES = 255;

export function checkAgainstKernel(decoding: Decoding, lists: readonly SpeedList[]): void {
  const [first, ...others] = lists;
  if (!first) {
    decoding.error('ffs-empty', 0, 'The blob has no descriptors for any speed.');
    return;
  }
  if (first.speed !== 'full') {
    const message =
      'Full speed has no descriptors. Linux takes the other speeds’ addresses from them.';
    decoding.warning('ffs-full-speed', first.offset, message);
  }
  for (const { nodes, speed } of lists) {
    for (const node of allNodes(nodes)) checkAccepted(decoding, node);
    checkInterfaces(decoding, nodes, speed);
    checkNumbering(decoding, nodes);
  }
  checkAddresses(decoding, first);
  for (const list of others) {
    if (shapeOf(list) === shapeOf(first)) continue;
    const message = `The interfaces and endpoints at ${SPEED_NAMES[list.speed]} differ from those at ${SPEED_NAMES[first.speed]}. Each speed needs the same addresses, in the same order.`;
    decoding.error('ffs-speeds-differ', list.offset, message);
  }
}

export function checkFeature(
  decoding: Decoding,
  feature: DescriptorNode,
  interfaces: number,
): void {
  const refuse = (field: NumberField, reason: string): void =>
    decoding.error('ffs-ms-os', field.offset, `${field.name} is ${field.text}, but ${reason}.`);
  const owner = valueOf(feature, 'wCount') ? fieldOf(feature, 'interface') : undefined;
  if (owner && owner.value >= interfaces) refuse(owner, 'there is no such interface');
  const version = fieldOf(feature, 'bcdVersion');
  // Linux accepts version 0.01, because its own header file once said to write that.
  if (version && version.value !== 0x100 && version.value !== 1) refuse(version, 'must be 1.00');

  for (const entry of [feature, ...feature.children]) {
    const first = fieldOf(entry, 'bFirstInterfaceNumber');
    if (first && first.value >= interfaces) refuse(first, 'there is no such interface');
    const padding = fieldOf(entry, 'bReserved') ?? fieldOf(entry, 'bReserved2');
    if (padding?.value) refuse(padding, 'must be 0');
    const type = fieldOf(entry, 'dwPropertyDataType');
    if (type && !(type.value in REGISTRY_TYPES)) refuse(type, 'must be 1 to 7');
    const size = fieldOf(entry, 'dwSize');
    if (size && size.value > MAX_PROPERTY_BYTES) refuse(size, 'Linux takes at most 255');
    const name = entry.fields.find((field) => field.name === 'bPropertyName');
    if (name && name.length > 2 && decoding.bytes[name.offset + 1] === 0) {
      const message =
        'This name is in UTF-16. FunctionFS wants 8-bit text, which it widens itself.';
      decoding.warning('ffs-ms-os', name.offset, message);
    }
  }
}

function checkAccepted(decoding: Decoding, node: DescriptorNode): void {
  const length = valueOf(node, 'bLength');
  const lengths = ACCEPTED[node.type];
  if (length === undefined || lengths?.includes(length)) return;
  const message = lengths
    ? `FunctionFS takes this descriptor (${node.title}) only with ${lengths.join(' or ')} bytes.`
    : `FunctionFS refuses descriptors of type ${valueOf(node, 'bDescriptorType') ?? '?'} here.`;
  decoding.error('ffs-refused', node.offset, message);
}

function checkAddresses(decoding: Decoding, list: SpeedList): void {
  const addresses = addressesOf(list);
  const surplus = addresses[MAX_ENDPOINTS];
  if (surplus) {
    const message = `A function has at most ${MAX_ENDPOINTS} endpoints.`;
    decoding.error('ffs-endpoints', surplus.offset, message);
  }
  const seen = new Set<number>();
  for (const { value, offset, text } of addresses) {
    const message = `Address ${text} comes twice, even if in another setting, and Linux would not bind.`;
    if (seen.has(value)) decoding.error('ffs-endpoints', offset, message);
    seen.add(value);
  }
}

function addressesOf({ nodes }: SpeedList): NumberField[] {
  return ofType(allNodes(nodes), 'endpoint').flatMap(
    (node) => fieldOf(node, 'bEndpointAddress') ?? [],
  );
}

/** One more than the highest number, as the kernel counts. */
export function interfaceCount(list: SpeedList | undefined): number {
  return Math.max(-1, ...settingsByNumber(list?.nodes ?? []).keys()) + 1;
}

function shapeOf(list: SpeedList): string {
  return [interfaceCount(list), ...addressesOf(list).map(({ value }) => value)].join();
}
