import { findBlock, looksLikeSetting } from '../../chum/metadata-block.ts';
import { type Line, readLine } from '../../chum/metadata-lines.ts';
import { holdsText } from '../../chum/metadata.ts';
import type { DescriptionLine } from './description.ts';

/** A key of the block. Places are indexes of the description's lines. */
export interface Entry {
  readonly at: number;
  /** As written, with its macros. */
  readonly line: Line;
  /** The lines below that hold its value, or its items. */
  readonly parts: number[];
  /** The key that its writer put it under, whether or not YAML agrees. */
  readonly parent: Entry | undefined;
  readonly children: Entry[];
}

/** The metadata in a description as it is written: lines `start` up to but not including `end`. */
export interface SourceBlock {
  readonly start: number;
  readonly end: number;
  /** All keys, in order, children too. */
  readonly entries: readonly Entry[];
  /** The indent of the block's outermost keys. */
  readonly indent: number;
}

export function findSourceBlock(description: readonly DescriptionLine[]): SourceBlock | undefined {
  const lines = description.map(({ text, role }) => readLine(role === 'text' ? text : ''));
  const found = findBlock(lines);
  // The catalogue's reader wants complete values, but those in a form may be half typed.
  const guarded = guardedKeys(lines, description, isOuterKey);
  const overlaps = found && guarded && found.start < guarded.end && guarded.start < found.end;
  const range = overlaps
    ? { start: Math.min(found.start, guarded.start), end: Math.max(found.end, guarded.end) }
    : (guarded ?? found ?? closingKeys(lines) ?? guardedKeys(lines, description, looksLikeSetting));
  if (!range) return undefined;
  const entries = readEntries(lines, range);
  return { ...range, entries, indent: entries[0]?.line.indent ?? 0 };
}

/** The last line of an entry, its children's included. */
export function lastLineOf({ at, parts, children }: Entry): number {
  const child = children[children.length - 1];
  return Math.max(at, parts[parts.length - 1] ?? at, child ? lastLineOf(child) : at);
}

/** What stands before the key on its line: the indent, and a dash if there is one. */
export function prefixOf({ at, line }: Entry, description: readonly DescriptionLine[]): string {
  const text = description[at]?.text ?? '';
  return text.slice(0, text.indexOf(line.key));
}

type Range = Pick<SourceBlock, 'start' | 'end'>;

function isOuterKey(line: Line | undefined): boolean {
  return !!line?.known && !line.known.parent && !line.bullet && /^[A-Z]/.test(line.key);
}

function guardedKeys(
  lines: readonly Line[],
  description: readonly DescriptionLine[],
  opens: (line: Line) => boolean,
): Range | undefined {
  const start = lines.findIndex((line, at) => description[at]?.isGuarded && opens(line));
  if (start < 0) return undefined;
  let end = start + 1;
  for (let at = end; description[at]?.isGuarded; at++) {
    const line = lines[at];
    if (!line || line.blank) continue;
    if (!line.known && !(at === end && (line.key !== '' || line.bullet || line.indent > 0))) break;
    end = at + 1;
  }
  return { start, end };
}

/** A last paragraph that opens with a key that no sentence starts with. */
function closingKeys(lines: readonly Line[]): Range | undefined {
  let end = lines.length;
  while (lines[end - 1]?.blank) end--;
  let start = end;
  while (lines[start - 1]?.blank === false) start--;
  const first = lines[start];
  const isPlainWord = /^(Type|Icon|Url|URL)$/.test(first?.key ?? '');
  return start < end && isOuterKey(first) && !isPlainWord ? { start, end } : undefined;
}

function readEntries(lines: readonly Line[], { start, end }: Range): Entry[] {
  const entries: Entry[] = [];
  let outer: Entry | undefined;
  for (let at = start; at < end; at++) {
    const line = lines[at];
    const current = entries[entries.length - 1];
    if (!line || line.blank) continue;
    const isText = current && line.indent > current.line.indent && holdsText(current.line, line);
    if (line.key === '' || isText) {
      current?.parts.push(at);
      continue;
    }
    const parent = outer && belongsUnder(outer.line, line) ? outer : undefined;
    const entry = { at, line, parts: [], parent, children: [] };
    entries.push(entry);
    if (parent) parent.children.push(entry);
    else outer = entry;
  }
  return entries;
}

function belongsUnder(outer: Line, line: Line): boolean {
  if (line.known && !line.known.parent && outer.known) return false;
  if (line.known?.parent && line.known.parent === outer.known?.name) return true;
  const canHold = !outer.known || outer.known.shape === 'section';
  return canHold && (line.bullet || line.indent > outer.indent);
}
