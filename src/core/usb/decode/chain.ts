import { type Speed, TYPE } from './codes.ts';
import type { Layout } from './fields.ts';
import { layoutFor } from './layouts/index.ts';
import {
  LANGUAGE_LIST,
  LANGUAGES,
  MICROSOFT_SIGNATURE,
  MICROSOFT_STRING,
  stringLayout,
} from './layouts/strings.ts';
import { numberAt } from './numbers.ts';
import { readDescriptor, unreadRest } from './read-layout.ts';
import { guessSpeed } from './speed.ts';
import { type Decoding, type DescriptorNode, valueOf } from './tree.ts';

export interface ChainOptions {
  readonly start?: number;
  /** Stops after this many descriptors. */
  readonly count?: number;
  /** Without it, each configuration's speed is inferred from its endpoints. */
  readonly speed?: Speed | undefined;
  /** The index of each string descriptor in turn, where the source knows them. */
  readonly stringIndices?: readonly number[] | undefined;
}

const CONFIGURATIONS = [TYPE.configuration, TYPE.otherSpeed];
const WITHIN_CONFIGURATION = [TYPE.interface, ...CONFIGURATIONS];
const WITHIN_INTERFACE = [TYPE.endpoint, ...WITHIN_CONFIGURATION];

/** The types that can be the parent of each type. The nearest open node of such a type is chosen. */
const HOLDERS: Readonly<Record<number, readonly number[]>> = {
  [TYPE.device]: [],
  [TYPE.qualifier]: [],
  [TYPE.string]: [],
  [TYPE.bos]: [],
  [TYPE.otherSpeed]: [],
  [TYPE.configuration]: [TYPE.device],
  [TYPE.capability]: [TYPE.bos],
  [TYPE.otg]: CONFIGURATIONS,
  [TYPE.association]: CONFIGURATIONS,
  [TYPE.interface]: CONFIGURATIONS,
  [TYPE.endpoint]: WITHIN_CONFIGURATION,
  [TYPE.functional]: WITHIN_CONFIGURATION,
  [TYPE.classInterface]: WITHIN_CONFIGURATION,
};

/** Reads descriptors that follow one another, each led by its length and type, into a tree. */
export function readChain(
  decoding: Decoding,
  { start = 0, count = Infinity, speed, stringIndices = [] }: ChainOptions = {},
): { nodes: DescriptorNode[]; end: number; count: number } {
  const { bytes } = decoding;
  const nodes: DescriptorNode[] = [];
  let open: { type: number; node: DescriptorNode }[] = [];
  let [at, read, strings] = [start, 0, 0];
  const opened = (type: number): DescriptorNode | undefined =>
    open.find((entry) => entry.type === type)?.node;

  decoding.speed = speed ?? guessSpeed(bytes.subarray(start));
  for (; at < bytes.length && read < count; read++) {
    const [length = 0, type = 0] = bytes.subarray(at, at + 2);
    if (length < 2) {
      const message = `bLength is ${length}. No descriptor has under 2 bytes, so the next one cannot be found.`;
      decoding.error('bad-length', at, message);
    }
    if (length < 2 || !decoding.admits(at)) {
      return { nodes: [...nodes, ...unreadRest(decoding, at)], end: bytes.length, count: read };
    }
    if (CONFIGURATIONS.some((code) => code === type)) {
      decoding.speed = speed ?? guessSpeed(bytes.subarray(at + length));
    }
    const own = bytes.subarray(at, at + length);
    const layout =
      type === TYPE.string
        ? stringLayoutFor(own, stringIndices[strings++])
        : layoutFor(own, opened(TYPE.interface), opened(TYPE.endpoint));
    const node = readDescriptor(decoding, layout, at, length);

    const holders = holdersOf(type, node);
    const depth = open.map((entry) => holders.includes(entry.type)).lastIndexOf(true);
    (open[depth]?.node.children ?? nodes).push(node);
    // A MIDI 2.0 block has its header's type, but must not become the parent of the blocks after it.
    open = [...open.slice(0, depth + 1), { type: node.type === 'midi2-block' ? 0 : type, node }];
    at += node.length;
  }
  return { nodes, end: at, count: read };
}

function holdersOf(type: number, node: DescriptorNode): readonly number[] {
  if (type !== TYPE.terminalBlock) return HOLDERS[type] ?? WITHIN_INTERFACE;
  return valueOf(node, 'bDescriptorSubtype') === 2 ? [TYPE.terminalBlock] : [];
}

function stringLayoutFor(bytes: Uint8Array, index: number | undefined): Layout {
  const units = Array.from({ length: (bytes.length >> 1) - 1 }, (_, at) =>
    numberAt(bytes, 2 + at * 2, 2),
  );
  if (bytes.length === 18 && String.fromCharCode(...units).startsWith(MICROSOFT_SIGNATURE)) {
    return MICROSOFT_STRING;
  }
  const looksLikeLanguages = units.length > 0 && units.every((unit) => unit in LANGUAGES);
  return index === 0 || (index === undefined && looksLikeLanguages)
    ? LANGUAGE_LIST
    : stringLayout(index);
}
