import { readFfsDescriptors } from '../ffs/read-descriptors.ts';
import { readFfsStrings } from '../ffs/read-strings.ts';
import { type RecognisedFunction, recogniseFunctions } from '../gadget-functions.ts';
import { readChain } from './chain.ts';
import { checkChain } from './checks/index.ts';
import { type HidReport, readHidReport } from './hid-report.ts';
import { checkByteCount } from './input/limits.ts';
import { detectKind, type Kind } from './kinds.ts';
import { WEBUSB_URL } from './layouts/strings.ts';
import { readDescriptorSet, readFeatures } from './microsoft.ts';
import { readDescriptor, unreadRest } from './read-layout.ts';
import {
  allNodes,
  Decoding,
  type DescriptorNode,
  endOf,
  type ByteDiagnostic,
  ofType,
  valueOf,
} from './tree.ts';

export interface DecodeOptions {
  /** Without it, the kind is detected from the bytes. */
  readonly kind?: Kind | undefined;
  /** The device's strings by index, to be shown where descriptors refer to them. */
  readonly strings?: ReadonlyMap<number, string> | undefined;
  /** The index of each string descriptor among the bytes, in turn. */
  readonly stringIndices?: readonly number[] | undefined;
}

export interface FoundFunction extends RecognisedFunction {
  /** bConfigurationValue. Absent for interfaces that came without their configuration. */
  readonly configuration: number | undefined;
  /** Each setting of each of its interfaces. */
  readonly nodes: readonly DescriptorNode[];
}

export interface Decoded {
  readonly kind: Kind;
  readonly bytes: Uint8Array;
  /** Their fields cover every byte once, in order. */
  readonly nodes: readonly DescriptorNode[];
  readonly diagnostics: readonly ByteDiagnostic[];
  readonly functions: readonly FoundFunction[];
  readonly reports: readonly HidReport[];
}

type Reader = (
  decoding: Decoding,
  options: DecodeOptions,
) => Pick<Decoded, 'nodes'> & Partial<Pick<Decoded, 'functions' | 'reports'>>;

const READERS: Readonly<Record<Kind, Reader>> = {
  descriptors(decoding, { stringIndices }) {
    const { nodes } = readChain(decoding, { stringIndices });
    checkChain(decoding, nodes);
    return { nodes, functions: findFunctions(decoding, nodes) };
  },
  'hid-report': readHidReport,
  'ffs-descriptors': readFfsDescriptors,
  'ffs-strings': readFfsStrings,
  'ms-os-1': (decoding) => ({ nodes: readFeatures(decoding) }),
  'ms-os-2': (decoding) => ({ nodes: readDescriptorSet(decoding) }),
  'webusb-url'(decoding) {
    const url = readDescriptor(decoding, WEBUSB_URL, 0, decoding.bytes[0] ?? 0);
    const rest = unreadRest(decoding, url.length);
    if (rest.length > 0)
      decoding.error('total-length', 0, 'More bytes follow than bLength allows.');
    return { nodes: [url, ...rest] };
  },
};

/** Reads as much as can be read, and lists the diagnostics. It throws only past the size limit. */
export function decode(bytes: Uint8Array, options: DecodeOptions = {}): Decoded {
  checkByteCount(bytes.length);
  const kind = options.kind ?? detectKind(bytes);
  const decoding = new Decoding(bytes, options.strings);
  const { nodes, functions = [], reports = [] } = READERS[kind](decoding, options);
  return { kind, bytes, nodes, diagnostics: decoding.diagnostics, functions, reports };
}

function findFunctions(decoding: Decoding, nodes: readonly DescriptorNode[]): FoundFunction[] {
  const among = (siblings: readonly DescriptorNode[], configuration?: number): FoundFunction[] => {
    const own = siblings.filter(({ type }) => type === 'interface' || type === 'association');
    const [first, last] = [own[0], own[own.length - 1]];
    if (!first || !last) return [];
    const bytes = decoding.bytes.subarray(first.offset, endOf(last));
    const numbers = own.map((node) => valueOf(node, 'bInterfaceNumber') ?? -1);
    return recogniseFunctions(bytes, decoding.strings).map((found) => ({
      ...found,
      configuration,
      nodes: own.filter((_, at) => found.interfaces.includes(numbers[at] ?? -1)),
    }));
  };
  return [
    ...among(nodes),
    ...ofType(allNodes(nodes), 'configuration').flatMap((node) =>
      among(node.children, valueOf(node, 'bConfigurationValue')),
    ),
  ];
}
