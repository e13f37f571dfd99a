import { counted } from '../../text/format.ts';
import { readChain } from '../decode/chain.ts';
import { checkTotalLength } from '../decode/checks/stated.ts';
import { type Speed, SPEED_NAMES, SPEEDS } from '../decode/codes.ts';
import { flags, type Layout, oneOf, type Part, u32, x32 } from '../decode/fields.ts';
import { readFeature } from '../decode/microsoft.ts';
import { readStructure, unreadRest } from '../decode/read-layout.ts';
import { type Decoding, type DescriptorNode, endOf, fieldOf, valueOf } from '../decode/tree.ts';
import { checkAgainstKernel, checkFeature, interfaceCount, type SpeedList } from './checks.ts';
import { FLAG, MAGIC } from './format.ts';

const COUNT_FIELDS: Readonly<Record<Speed, string>> = {
  full: 'fs_count',
  high: 'hs_count',
  super: 'ss_count',
};

// prettier-ignore
const FLAG_NAMES = [
  'Full speed', 'High speed', 'SuperSpeed', 'Microsoft OS descriptors', 'Files named by address',
  'Has an eventfd', 'Gets requests for any recipient', 'Gets requests before it is configured',
];

export const BLOB_LENGTH = u32(
  'length',
  'The size of the whole blob, which must be written in one call.',
);

function countFields(bits: number): Part[] {
  const speeds = SPEEDS.filter((speed) => bits & FLAG[speed]).map((speed) =>
    u32(COUNT_FIELDS[speed], `How many descriptors there are for ${SPEED_NAMES[speed]}.`),
  );
  return [
    ...(bits & FLAG.eventfd
      ? [u32('eventfd', 'The writer’s file descriptor that is told of events.')]
      : []),
    ...speeds,
    ...(bits & FLAG.microsoft
      ? [u32('os_count', 'How many Microsoft OS features there are.')]
      : []),
  ];
}

// prettier-ignore
const HEADER: Layout = {
  type: 'ffs-descriptors',
  title: 'FunctionFS descriptors',
  parts: [
    u32('magic', 'Which format the blob has.', oneOf({ [MAGIC.descriptorsV1]: 'Version 1, deprecated', [MAGIC.descriptorsV2]: 'Version 2' })),
    BLOB_LENGTH,
    ({ value }) => value('magic') === MAGIC.descriptorsV1
      ? countFields(FLAG.full | FLAG.high)
      : [x32('flags', 'Which lists follow, and how the function behaves.', flags(FLAG_NAMES)), (seen) => countFields(seen.value('flags'))],
  ],
  summary: ({ meaning }) => meaning('magic'),
};

/** Reads a blob of descriptors, and finds what Linux 6.12 would refuse in it. */
export function readFfsDescriptors(decoding: Decoding): {
  nodes: DescriptorNode[];
  lists: SpeedList[];
} {
  const { node: header, isWhole } = readStructure(decoding, HEADER, 0);
  if (!isWhole) return { nodes: [header], lists: [] };
  checkHeader(decoding, header);

  const lists = SPEEDS.flatMap((speed) => readList(decoding, header, speed) ?? []);
  checkAgainstKernel(decoding, lists);
  const interfaces = interfaceCount(lists[0]);
  let isInStep = true;
  for (let left = valueOf(header, 'os_count') ?? 0; left > 0 && isInStep; left--) {
    const feature = readFeature(decoding, endOf(header), 'ffs');
    if (feature.node.length > 0) header.children.push(feature.node);
    checkFeature(decoding, feature.node, interfaces);
    isInStep = feature.isWhole;
  }

  const end = endOf(header);
  if (isInStep && end < decoding.bytes.length) {
    const message = `The counts leave ${counted(decoding.bytes.length - end, 'byte')} over.`;
    decoding.error('ffs-surplus', end, message);
  }
  return { nodes: [header, ...unreadRest(decoding, end)], lists };
}

function checkHeader(decoding: Decoding, header: DescriptorNode): void {
  const magic = valueOf(header, 'magic');
  if (magic !== MAGIC.descriptorsV1 && magic !== MAGIC.descriptorsV2) {
    decoding.error('ffs-magic', 0, 'A blob of descriptors starts with the magic number 3, or 1.');
  }
  checkTotalLength(decoding, header, decoding.bytes.length, 'length');
  const bits = fieldOf(header, 'flags');
  if (bits && bits.value >= 2 ** FLAG_NAMES.length) {
    decoding.error(
      'ffs-flags',
      bits.offset,
      'Linux refuses flags that it does not know, with ENOSYS.',
    );
  }
}

function readList(decoding: Decoding, header: DescriptorNode, speed: Speed): SpeedList | undefined {
  const stated = fieldOf(header, COUNT_FIELDS[speed]);
  if (!stated?.value) return undefined;
  const start = endOf(header);
  const { nodes, count } = readChain(decoding, { start, count: stated.value, speed });
  if (count < stated.value) {
    const message = `${stated.name} is ${stated.value}, but only ${count} could be read.`;
    decoding.error('ffs-count', stated.offset, message);
  }
  header.children.push({
    type: 'ffs-speed',
    title: `At ${SPEED_NAMES[speed]}`,
    summary: counted(count, 'descriptor'),
    offset: start,
    length: 0,
    fields: [],
    children: nodes,
  });
  return { speed, offset: start, nodes };
}
