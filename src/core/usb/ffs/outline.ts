import { counted } from '../../text/format.ts';
import type { Direction } from '../descriptors.ts';
import { ENDPOINT_IN, type Speed, transferType, type TransferType } from '../decode/codes.ts';
import {
  allNodes,
  Decoding,
  type DescriptorNode,
  type ByteDiagnostic,
  ofType,
  valueOf,
} from '../decode/tree.ts';
import { FLAG } from './format.ts';
import { readFfsDescriptors } from './read-descriptors.ts';
import { readFfsStrings, STRING_COUNT_OFFSET } from './read-strings.ts';

interface FfsEndpointOutline {
  /** Its file in the mounted folder, such as `ep1`. */
  readonly file: string;
  readonly direction: Direction;
  readonly type: TransferType;
}

/** One setting of one interface. */
interface FfsInterfaceOutline {
  readonly number: number;
  readonly alternate: number;
  readonly class: number;
  readonly subclass: number;
  readonly protocol: number;
  readonly endpoints: readonly FfsEndpointOutline[];
}

export interface FfsOutline {
  readonly speeds: readonly Speed[];
  readonly interfaces: readonly FfsInterfaceOutline[];
  /** Whether it has a DFU functional descriptor, which Linux takes from 6.12 on. */
  readonly hasDfu: boolean;
  /** Whether it has Microsoft OS descriptors, which need the gadget's `os_desc` too. */
  readonly hasMicrosoftOs: boolean;
  /** How many strings the descriptors refer to. */
  readonly stringCount: number;
  /** Offsets are in the blob of descriptors. */
  readonly diagnostics: readonly ByteDiagnostic[];
  /** Offsets are in the blob of strings. Empty if none was given. */
  readonly stringDiagnostics: readonly ByteDiagnostic[];
}

/** What a pair of blobs defines, and what Linux would refuse in them. It never throws. */
export function outlineFfs(descriptors: Uint8Array, strings?: Uint8Array): FfsOutline {
  const decoding = new Decoding(descriptors);
  const { nodes, lists } = readFfsDescriptors(decoding);
  const all = allNodes(nodes);
  const stringCount = all.reduce(
    (most, node) => Math.max(most, valueOf(node, 'iInterface') ?? valueOf(node, 'iFunction') ?? 0),
    0,
  );
  const isNamedByAddress = ((nodes[0] && valueOf(nodes[0], 'flags')) ?? 0) & FLAG.virtualAddresses;
  let files = 0;
  const outlineEndpoint = (node: DescriptorNode): FfsEndpointOutline => {
    const address = valueOf(node, 'bEndpointAddress') ?? 0;
    return {
      file: `ep${isNamedByAddress ? address.toString(16).padStart(2, '0') : ++files}`,
      direction: address & ENDPOINT_IN ? 'in' : 'out',
      type: transferType(valueOf(node, 'bmAttributes') ?? 0),
    };
  };
  return {
    speeds: lists.map(({ speed }) => speed),
    interfaces: ofType(lists[0]?.nodes ?? [], 'interface').map((face) => ({
      number: valueOf(face, 'bInterfaceNumber') ?? 0,
      alternate: valueOf(face, 'bAlternateSetting') ?? 0,
      class: valueOf(face, 'bInterfaceClass') ?? 0,
      subclass: valueOf(face, 'bInterfaceSubClass') ?? 0,
      protocol: valueOf(face, 'bInterfaceProtocol') ?? 0,
      endpoints: ofType(face.children, 'endpoint').map(outlineEndpoint),
    })),
    hasDfu: ofType(all, 'dfu').length > 0,
    hasMicrosoftOs: ofType(all, 'ms-os-feature').length > 0,
    stringCount,
    diagnostics: decoding.diagnostics,
    stringDiagnostics: strings ? stringDiagnostics(strings, stringCount) : [],
  };
}

function stringDiagnostics(blob: Uint8Array, needed: number): ByteDiagnostic[] {
  const decoding = new Decoding(blob);
  const { size } = readFfsStrings(decoding).strings;
  if (size < needed) {
    const message = `The descriptors use ${counted(needed, 'string')}, but this blob has ${size}.`;
    decoding.error('ffs-missing-string', STRING_COUNT_OFFSET, message);
  }
  return decoding.diagnostics;
}
