import { findKey, type KnownKey } from '../../chum/metadata-keys.ts';
import { readLine, scalar } from '../../chum/metadata-lines.ts';
import { type Entry, findSourceBlock, lastLineOf, prefixOf, type SourceBlock } from './block.ts';
import type { Description } from './description.ts';
import { FIELD_NAMES, type FieldName, hasOldName, readFields } from './fields.ts';
import { addBlock, removeEmptyGuard } from './guard.ts';
import { LineEdits } from './line-edits.ts';
import { CHILD_INDENT, unfoldSections } from './sections.ts';
import { commentAfter, onOneLine, unescaped, writeValue } from './values.ts';

const ITEM_PREFIX = ' - ';

/** A value as it was typed, and as it goes into the block. */
interface Value {
  readonly typed: string;
  readonly yaml: string;
}

/**
 * Gives a key its value, or a list its items; with none, the key goes. No other line changes,
 * except that a block and its guard come with the first key and go with the last.
 */
export function setField(
  given: Description,
  name: FieldName,
  typed: readonly string[],
): Description {
  const key = findKey(name);
  const { macros, isFromMacro } = readFields(given);
  if (!key || isFromMacro) throw new Error('A macro writes this metadata. Change its definition.');
  const values = typed
    .map(onOneLine)
    .filter((value) => value !== '')
    .map((value) => ({ typed: value, yaml: writeValue(value, macros) }));

  const description = key.parent ? unfoldSections(given) : given;
  const block = findSourceBlock(description.lines);
  if (!block && values.length === 0) return given;
  if (!block) return withNewKey(addBlock(description, newLines(key, values, '')), key, values);
  const editor = new BlockEditor(description, block);
  const entries = block.entries.filter(({ line }) => line.known === key);
  const [first, ...others] = entries;
  if (values.length === 0) editor.removeEntries(entries);
  else if (!first) editor.add(key, values);
  else if (isList(key)) {
    editor.setItems(first, values);
    editor.removeEntries(others);
  }
  // The clients differ in which of two they take, so both get the value.
  else for (const entry of entries) editor.setValue(entry, values[0]?.yaml ?? '');

  const edited = editor.apply();
  if (values.length === 0) return removeEmptyGuard(edited, block.start);
  return first ? edited : withNewKey(edited, key, values);
}

/** Throws if broken YAML around the new key hides that key, or is read as a part of its value. */
function withNewKey(edited: Description, key: KnownKey, values: readonly Value[]): Description {
  const entry = findSourceBlock(edited.lines)?.entries.find(({ line }) => line.known === key);
  if (!entry)
    throw new Error(
      `This change was not made, as Chum would not see ${key.name} there. Check that each %if above it has its %endif.`,
    );
  const stray = entry.parts[isList(key) ? values.length : 0];
  if (stray === undefined) return edited;
  const text = edited.lines[stray]?.text.trim() ?? '';
  throw new Error(
    `This change was not made, as “${text}” would become part of ${key.name}. Fix that line first.`,
  );
}

class BlockEditor extends LineEdits {
  private readonly lines: Description['lines'];

  constructor(
    description: Description,
    private readonly block: SourceBlock,
  ) {
    super(description);
    this.lines = description.lines;
  }

  setValue(entry: Entry, yaml: string): void {
    const { key, value } = entry.line;
    this.replace(entry.at, [`${prefixOf(entry, this.lines)}${key}: ${yaml}${commentAfter(value)}`]);
    this.removeLines(entry.parts);
  }

  /** An item that stays keeps its line, and so its comment and its quotes. */
  setItems(entry: Entry, values: readonly Value[]): void {
    const { at, line, parts } = entry;
    const keyPrefix = prefixOf(entry, this.lines);
    if (scalar(line.value) !== '')
      this.replace(at, [`${keyPrefix}${line.key}:${commentAfter(line.value)}`]);
    const old = parts.map((place) => this.lines[place]?.text ?? '');
    const items = old.filter((text) => readLine(text).bullet);
    const prefix = /^\s*- +/.exec(items[0] ?? '')?.[0] ?? keyPrefix + ITEM_PREFIX;
    const byValue = new Map(items.map((text) => [unescaped(scalar(readLine(text).value)), text]));
    const isEditInPlace = values.length === old.length;
    const texts = values.map(({ typed, yaml }, index) => {
      const comment = isEditInPlace ? commentAfter(readLine(old[index] ?? '').value) : '';
      return byValue.get(typed) ?? prefix + yaml + comment;
    });

    // Lines between the items, such as an %if, stay with the items that they stand beside.
    const kept = new Set(texts);
    const gone =
      old.length > texts.length ? parts.filter((_, index) => !kept.has(old[index] ?? '')) : [];
    const removed = new Set(gone.slice(0, old.length - texts.length));
    const places = parts.filter((place) => !removed.has(place));
    this.removeLines([...removed]);
    places.forEach((place, index) => this.replace(place, texts.slice(index, index + 1)));
    this.insertAfter(lastLineOf(entry), this.depthOf(entry), texts.slice(places.length));
  }

  add(key: KnownKey, values: readonly Value[]): void {
    const outer = this.block.entries.filter(({ parent }) => !parent);
    const sections = outer.filter(({ line }) => key.parent && line.known?.name === key.parent);
    const section = sections.find((entry) => !hasOldName(entry)) ?? sections[0];
    if (!section) {
      const prefix = outer[0] ? prefixOf(outer[0], this.lines) : '';
      this.insertAmong(outer, key, newLines(key, values, prefix));
      return;
    }
    const [sibling] = section.children;
    const prefix = sibling
      ? prefixOf(sibling, this.lines)
      : prefixOf(section, this.lines) + CHILD_INDENT;
    const texts = [`${prefix}${key.name}: ${values[0]?.yaml ?? ''}`];
    if (sibling) this.insertAmong(section.children, key, texts);
    else this.insertBefore(section.at + 1, texts);
  }

  /** A section goes with its last child, as an empty one breaks Chum's website. */
  removeEntries(entries: readonly Entry[]): void {
    const removed = new Set(entries);
    for (const { at, parts } of entries) this.removeLines([at, ...parts]);
    for (const parent of new Set(entries.map((entry) => entry.parent))) {
      if (parent?.children.every((child) => removed.has(child))) this.removeLines([parent.at]);
    }
  }

  private insertAmong(siblings: readonly Entry[], key: KnownKey, texts: readonly string[]): void {
    const depth = siblings.reduce((least, entry) => Math.min(least, this.depthOf(entry)), Infinity);
    const level = siblings.filter((entry) => this.depthOf(entry) === depth);
    const before = level.filter(({ line }) => line.known && rankOf(line.known) < rankOf(key)).pop();
    if (before) this.insertAfter(lastLineOf(before), depth, texts);
    else this.insertBefore(level[0]?.at ?? this.block.start, texts);
  }

  private depthOf({ at }: Entry): number {
    return this.lines[at]?.depth ?? 0;
  }
}

function isList({ shape }: KnownKey): boolean {
  return shape === 'words' || shape === 'urls';
}

/** A section ranks as its first child does, and a key that no form edits comes last. */
function rankOf({ name }: KnownKey): number {
  const rank = FIELD_NAMES.findIndex((field) => field === name || findKey(field)?.parent === name);
  return rank < 0 ? Infinity : rank;
}

function newLines(key: KnownKey, values: readonly Value[], prefix: string): string[] {
  if (isList(key))
    return [`${prefix}${key.name}:`, ...values.map(({ yaml }) => prefix + ITEM_PREFIX + yaml)];
  const own = `${key.name}: ${values[0]?.yaml ?? ''}`;
  return key.parent ? [`${prefix}${key.parent}:`, prefix + CHILD_INDENT + own] : [prefix + own];
}
