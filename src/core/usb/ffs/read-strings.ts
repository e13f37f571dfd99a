import { counted } from '../../text/format.ts';
import { checkTotalLength } from '../decode/checks/stated.ts';
import { type Layout, oneOf, type Part, text, u32 } from '../decode/fields.ts';
import { languageField } from '../decode/layouts/strings.ts';
import { readStructure, unreadRest } from '../decode/read-layout.ts';
import { type Decoding, type DescriptorNode, endOf, valueOf } from '../decode/tree.ts';
import { MAGIC, MAX_STRING_UNITS } from './format.ts';
import { BLOB_LENGTH } from './read-descriptors.ts';

export const STRING_COUNT_OFFSET = 8;
const LANGUAGE_BYTES = 2;

const HEADER: Layout = {
  type: 'ffs-strings',
  title: 'FunctionFS strings',
  parts: [
    u32('magic', 'Which format the blob has.', oneOf({ [MAGIC.strings]: 'Strings' })),
    BLOB_LENGTH,
    u32('str_count', 'How many strings each language has. Descriptors count them from 1.'),
    u32('lang_count', 'How many languages follow.'),
  ],
  summary: ({ value }) =>
    `${counted(value('str_count'), 'string')} in ${counted(value('lang_count'), 'language')}`,
};

/** Reads a blob of strings. `strings` are those of its first language, by index. */
export function readFfsStrings(decoding: Decoding): {
  nodes: DescriptorNode[];
  strings: Map<number, string>;
} {
  const { node: header, isWhole } = readStructure(decoding, HEADER, 0);
  if (isWhole) readLanguages(decoding, header);
  const texts = header.children[0]?.fields.filter(({ name }) => name.startsWith('string')) ?? [];
  return {
    nodes: [header, ...unreadRest(decoding, endOf(header))],
    strings: new Map(texts.map((field, at) => [at + 1, field.text])),
  };
}

function readLanguages(decoding: Decoding, header: DescriptorNode): void {
  const { bytes, error, warning } = decoding;
  const count = valueOf(header, 'str_count') ?? 0;
  const languages = valueOf(header, 'lang_count') ?? 0;
  if (valueOf(header, 'magic') !== MAGIC.strings) {
    error('ffs-magic', 0, 'A blob of strings starts with the magic number 2.');
  }
  checkTotalLength(decoding, header, bytes.length, 'length');
  if (!count !== !languages) {
    error(
      'ffs-count',
      STRING_COUNT_OFFSET,
      'If str_count or lang_count is 0, the other must be too.',
    );
    return;
  }
  for (let left = languages; left > 0; left--) {
    const offset = endOf(header);
    if (!decoding.admits(offset)) return;
    const { node, isWhole } = readStructure(decoding, language(bytes, offset, count), offset);
    if (node.length > 0) header.children.push(node);
    for (const field of node.fields.filter((each) => each.text.length > MAX_STRING_UNITS)) {
      const message = `The host gets only the first ${MAX_STRING_UNITS} characters of this string.`;
      warning('ffs-long-string', field.offset, message);
    }
    if (!isWhole) return;
  }
  const end = endOf(header);
  const message = `The counts leave ${counted(bytes.length - end, 'byte')} over.`;
  if (end < bytes.length) error('ffs-surplus', end, message);
}

function language(bytes: Uint8Array, offset: number, count: number): Layout {
  const parts: Part[] = [languageField('lang')];
  // A string with no final zero is made one byte too long to fit, and ends the list.
  for (let at = offset + LANGUAGE_BYTES; parts.length <= count && at <= bytes.length;) {
    const end = bytes.indexOf(0, at);
    const size = (end < 0 ? bytes.length : end) + 1 - at;
    parts.push(text(`string[${parts.length}]`, size, 'utf-8', 'UTF-8, ended by a zero.'));
    at += size;
  }
  return {
    type: 'ffs-language',
    title: 'Language',
    parts,
    summary: (seen) => seen.meaning('lang') || seen.text('lang'),
  };
}
