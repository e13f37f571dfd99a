import { checkTotalLength } from './checks/stated.ts';
import {
  COMPATIBLE_ID,
  featureHeader,
  MICROSOFT_INDEX,
  property,
  SET_PARTS,
  UNKNOWN_SET_PART,
} from './layouts/microsoft.ts';
import { numberAt } from './numbers.ts';
import { readDescriptor, readStructure, unreadRest } from './read-layout.ts';
import { allNodes, type Decoding, type DescriptorNode, endOf, fieldOf, valueOf } from './tree.ts';

/** A set, a configuration subset and a function subset have the types 0, 1 and 2. */
const HOLDING_TYPES = 3;
const SET_HEAD_BYTES = 4;

/** One Microsoft OS 1.0 feature. After one that is not whole, nothing more can be read. */
export function readFeature(
  decoding: Decoding,
  offset: number,
  form: 'wire' | 'ffs',
): { node: DescriptorNode; isWhole: boolean } {
  const header = readStructure(decoding, featureHeader(form), offset);
  const { node } = header;
  const index = fieldOf(node, 'wIndex');
  if (!header.isWhole || !index) return header;
  const isIds = index.value === MICROSOFT_INDEX.compatibleIds;
  if (!isIds && index.value !== MICROSOFT_INDEX.properties) {
    const message = `wIndex is ${index.value}, but must be 4 for compatible ids or 5 for properties.`;
    decoding.error('ms-os-index', index.offset, message);
    return { node, isWhole: false };
  }

  const layout = isIds ? COMPATIBLE_ID : property(form);
  for (let left = valueOf(node, isIds ? 'bCount' : 'wCount') ?? 0; left > 0; left--) {
    const entry = readStructure(decoding, layout, endOf(node));
    if (entry.node.length > 0) node.children.push(entry.node);
    if (!entry.isWhole) return { node, isWhole: false };
    checkTotalLength(decoding, entry.node, endOf(node), 'dwSize');
  }
  // FunctionFS only asks that the length is not past the blob's end.
  const isPastEnd = offset + (valueOf(node, 'dwLength') ?? 0) > decoding.bytes.length;
  if (form === 'wire' || isPastEnd) checkTotalLength(decoding, node, endOf(node), 'dwLength');
  return { node, isWhole: true };
}

/** Microsoft OS 1.0 features, as a device sends them. */
export function readFeatures(decoding: Decoding): DescriptorNode[] {
  const nodes: DescriptorNode[] = [];
  for (let at = 0; at < decoding.bytes.length;) {
    const { node, isWhole } = readFeature(decoding, at, 'wire');
    nodes.push(node);
    at = endOf(node);
    if (!isWhole) return [...nodes, ...unreadRest(decoding, at)];
  }
  return nodes;
}

/** A Microsoft OS 2.0 descriptor set. */
export function readDescriptorSet(decoding: Decoding): DescriptorNode[] {
  const { bytes } = decoding;
  const nodes: DescriptorNode[] = [];
  let open: { type: number; node: DescriptorNode }[] = [];
  for (let at = 0; at < bytes.length;) {
    const [length, type] = [numberAt(bytes, at, 2), numberAt(bytes, at + 2, 2)];
    if (length < SET_HEAD_BYTES) {
      const message = `wLength is ${length}. No descriptor has under 4 bytes, so the next one cannot be found.`;
      decoding.error('bad-length', at, message);
    }
    if (length < SET_HEAD_BYTES || !decoding.admits(at)) {
      nodes.push(...unreadRest(decoding, at));
      break;
    }
    const node = readDescriptor(decoding, SET_PARTS[type] ?? UNKNOWN_SET_PART, at, length);
    open = open.filter((holder) => holder.type < type);
    (open[open.length - 1]?.node.children ?? nodes).push(node);
    if (type < HOLDING_TYPES) open.push({ type, node });
    at += node.length;
  }
  for (const node of allNodes(nodes)) {
    checkTotalLength(decoding, node, endOf(node));
    checkTotalLength(decoding, node, endOf(node), 'wSubsetLength');
  }
  return nodes;
}
