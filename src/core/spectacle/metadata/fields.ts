import type { KeyName } from '../../chum/metadata-keys.ts';
import { readLine, scalar } from '../../chum/metadata-lines.ts';
import { parseDescription, valuesOf } from '../../chum/metadata.ts';
import { type Entry, findSourceBlock } from './block.ts';
import { builtText, type Description, type DescriptionLine } from './description.ts';
import { unfoldSections } from './sections.ts';
import { macrosIn, unescaped } from './values.ts';

/** The keys that hold values, in the order of Chum's own table, which new keys follow. */
export const FIELD_NAMES = [
  'Title',
  'Type',
  'DeveloperName',
  'PackagedBy',
  'Categories',
  'AIRating',
  'AINote',
  'Repo',
  'PackagingRepo',
  'DescriptionMD',
  'PackageIcon',
  'Screenshots',
  'Homepage',
  'Help',
  'Bugtracker',
  'Donation',
] as const satisfies readonly KeyName[];

export type FieldName = (typeof FIELD_NAMES)[number];

/** What a form shows of a description. */
export interface Fields {
  readonly hasBlock: boolean;
  /** A macro writes the block, so that it has no lines to edit. */
  readonly isFromMacro: boolean;
  /** As one would type them: a macro unexpanded, and `%%` as `%`. */
  readonly typed: ReadonlyMap<KeyName, readonly string[]>;
  readonly built: ReadonlyMap<KeyName, readonly string[]>;
  /** The macros that the block calls. In a value that is written to it, they stay macros. */
  readonly macros: ReadonlySet<string>;
  /** Keys that have an older or a wrong spelling, with their current names. */
  readonly oldNames: readonly (readonly [written: string, current: string])[];
}

export function readFields(description: Description): Fields {
  const { lines } = unfoldSections(description);
  const block = findSourceBlock(lines);
  const entries = block?.entries ?? [];
  const typed = new Map<KeyName, string[]>();
  for (const entry of [
    ...entries.filter((each) => !hasOldName(each)),
    ...entries.filter(hasOldName),
  ]) {
    const name = entry.line.known?.name;
    if (!name) continue;
    const list = typed.get(name) ?? [];
    for (const value of valuesIn(entry, lines)) list.push(unescaped(value));
    typed.set(name, list);
  }
  const built = parseDescription(builtText(description)).values;
  const written = block ? lines.slice(block.start, block.end) : [];
  return {
    hasBlock: !!block,
    isFromMacro: !block && built.size > 0,
    typed,
    built,
    macros: macrosIn(written.filter(({ role }) => role === 'text').map(({ text }) => text)),
    oldNames: [
      ...new Map(entries.filter(hasOldName).map(({ line }) => [line.key, line.known?.name ?? ''])),
    ],
  };
}

export function hasOldName({ line }: Entry): boolean {
  return !!line.known && line.key !== line.known.name;
}

/** An entry's values as the spec has them, without YAML's quotes. */
export function valuesIn({ line, parts }: Entry, lines: readonly DescriptionLine[]): string[] {
  const below = parts.map((at) => readLine(lines[at]?.text ?? ''));
  const shape = line.known?.shape;
  const isPlainList = shape === 'urls' && line.value === '' && below.every(({ bullet }) => bullet);
  const texts = below.map(({ text, value }) => (shape === 'text' ? text : value));
  const values = isPlainList
    ? texts.map(scalar)
    : valuesOf({ line, parts: [line.value, ...texts] });
  return values.filter((value) => value !== '');
}
