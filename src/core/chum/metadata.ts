import { normaliseLineEnds } from '../text/source-text.ts';
import { findBlock } from './metadata-block.ts';
import type { KeyName } from './metadata-keys.ts';
import { flowParts, isComment, type Line, opensText, readLine, scalar } from './metadata-lines.ts';

/** A description, taken apart. Values are as written: nothing here is yet a checked address. */
export interface ParsedDescription {
  readonly prose: string;
  /** Every value given for a key, those under its current name first. */
  readonly values: ReadonlyMap<KeyName, readonly string[]>;
  /** Entries under `Links:` that the format does not define, such as `Forum:`. */
  readonly extraLinks: readonly (readonly [label: string, url: string])[];
}

interface Entry {
  readonly line: Line;
  readonly inLinks: boolean;
  /** The value's lines: the rest of the key's own, then those below it. */
  readonly parts: string[];
}

export function parseDescription(description: string): ParsedDescription {
  const rawLines = normaliseLineEnds(description).split('\n');
  const lines = description.includes(':') ? rawLines.map(readLine) : [];
  const block = findBlock(lines);
  const values = new Map<KeyName, string[]>();
  const extraLinks: [string, string][] = [];
  if (!block) return { prose: tidyProse(rawLines), values, extraLinks };

  const entries = readEntries(lines.slice(block.start, block.end));
  const hasOldName = ({ line }: Entry): boolean => !!line.known && line.key !== line.known.name;
  for (const entry of entries
    .filter((entry) => !hasOldName(entry))
    .concat(entries.filter(hasOldName))) {
    const { known, key } = entry.line;
    if (known) {
      const list = values.get(known.name) ?? [];
      for (const value of valuesOf(entry)) if (value !== '') list.push(value);
      values.set(known.name, list);
    } else if (entry.inLinks) extraLinks.push([key, scalar(entry.parts.join(''))]);
  }
  const around = rawLines.slice(0, block.start).concat('', rawLines.slice(block.end));
  return { prose: tidyProse(around), values, extraLinks };
}

/**
 * Key names are unique across the format, so a child is recognised by its name alone: indented or
 * not, in a mapping or a list.
 */
function readEntries(lines: readonly Line[]): Entry[] {
  const entries: Entry[] = [];
  let inLinks = false;
  let current: Entry | undefined;
  const begin = (line: Line): void => {
    if (line.known && line.known.parent !== 'Links') inLinks = line.known.name === 'Links';
    const flow = line.known?.shape === 'section' ? flowParts(line.value) : undefined;
    current = { line, inLinks, parts: [line.value] };
    entries.push(current);
    for (const part of flow ?? []) entries.push({ ...childOf(part), inLinks });
  };
  for (const line of lines) {
    if (line.blank) continue;
    const below = current && line.indent > current.line.indent;
    const isText = below && current && holdsText(current.line, line);
    if (isText) current?.parts.push(line.text);
    else if (isComment(line)) continue;
    else if (line.key !== '') begin(line);
    else current?.parts.push(line.value);
  }
  return entries;
}

function childOf(flowPart: string): Omit<Entry, 'inLinks'> {
  const line = readLine(flowPart);
  return { line, parts: [line.value] };
}

/** Whether a more indented line goes on with the entry's text, even if it looks like a key. */
export function holdsText(keyLine: Line, line: Line): boolean {
  if (opensText(keyLine)) return true;
  return keyLine.known?.shape === 'text' && !line.known && !isComment(line) && !line.bullet;
}

/** A key’s values as text: one, or a list’s items. */
export function valuesOf({ line, parts }: Omit<Entry, 'inLinks'>): string[] {
  if (opensText(line)) return [parts.slice(1).join(' ')];
  const shape = line.known?.shape;
  if (shape === 'url') return [scalar(parts.find((part) => part !== '') ?? '')];
  if (shape !== 'words' && shape !== 'urls') return [scalar(parts.join(' ').trim())];
  const items = flowParts(scalar(parts.join(' ').trim())) ?? parts;
  const values = items.map((item) => scalar(item.replace(/^-/, '')));
  return shape === 'urls'
    ? values
    : values
        .join()
        .split(/[,;]/)
        .map((value) => value.trim());
}

/** Keeps line breaks and relative indents; drops the common indent and surplus blank lines. */
function tidyProse(lines: readonly string[]): string {
  const trimmed = lines.map((line) => line.trimEnd());
  const indent = trimmed.reduce(
    (least, line) => (line === '' ? least : Math.min(least, line.length - line.trimStart().length)),
    Infinity,
  );
  return trimmed
    .map((line) => line.slice(indent))
    .join('\n')
    .replace(/\n{3,}/g, '\n\n')
    .trim();
}
