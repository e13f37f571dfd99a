import type { KeyShape } from './metadata-keys.ts';
import { flowParts, isComment, type Line, opensText, scalar } from './metadata-lines.ts';

/** Lines `start` up to but not including `end`. */
export interface Block {
  readonly start: number;
  readonly end: number;
}

/** An address, or something meant as one: an unexpanded macro, a path, a host without a scheme. */
const URL_LIKE = /^(https?:\/\/|%\{|(?=\S+$).*[./].)/;
const CAMEL_CASE = /[a-z][A-Z]|^[A-Z]{2,}[a-z]/;
/** A value that was wrapped without an indent leaves this many lines inside a block, at most. */
const MAX_STRAY_LINES = 4;
const WORD_LIKE = /^[\w+%{}-]+$/;

/**
 * Finds the metadata in a description. It has no marker, rpm may have put blank lines into it, and
 * it is often invalid YAML, so it is told from prose by its keys and the shapes of their values.
 */
export function findBlock(lines: readonly Line[]): Block | undefined {
  let found: Block | undefined;
  for (let start = 0; start < lines.length; start++) {
    if (!opensBlock(lines, start)) continue;
    const end = blockEnd(lines, start);
    let keys = 1;
    for (let at = start + 1; at < end && keys < 2; at++) if (fitsItsKey(lines, at)) keys++;
    const opensParagraph = lines[start - 1]?.blank ?? true;
    const closesText = nextContent(lines, end) === undefined;
    // One key alone could be a sentence, unless it stands just where a block belongs.
    if (keys >= 2 || (opensParagraph && closesText)) found = { start, end };
    start = end - 1;
  }
  return found && { start: firstLineOf(lines, found.start), end: found.end };
}

function opensBlock(lines: readonly Line[], at: number): boolean {
  const line = lines[at];
  // "Homepage: https://…" alone is common in the prose of any distribution's packages.
  return !!line?.known && !line.bullet && line.known.parent !== 'Links' && fitsItsKey(lines, at);
}

/**
 * Extends the block to what stands above the first key with a fitting value in its paragraph: known keys with odd values,
 * and comments and unknown keys if they open the paragraph.
 */
function firstLineOf(lines: readonly Line[], start: number): number {
  let first = start;
  let inValue = false;
  for (let at = start - 1; ; at--) {
    const line = lines[at];
    if (!line || line.blank) return inValue ? first : at + 1;
    const isKey = line.known ? /^[A-Z]/.test(line.key) : looksLikeSetting(line);
    if (!isKey && !isComment(line) && !line.bullet) return first;
    if (isKey && line.known) first = at;
    inValue = line.bullet || (inValue && !isKey);
  }
}

/** Whether an unknown key looks like metadata, as `AICode: None` does and `Note: needs root` does not. */
export function looksLikeSetting({ key, value, bullet }: Line): boolean {
  return key !== '' && !bullet && (CAMEL_CASE.test(key) || /^\S+$/.test(value));
}

function blockEnd(lines: readonly Line[], start: number): number {
  const baseIndent = lines[start]?.indent ?? 0;
  let lastKey = lines[start];
  let end = start + 1;
  for (let at = end; at < lines.length; at++) {
    const line = lines[at];
    if (!line || line.blank) continue;
    const continues =
      at === end
        ? line.key !== '' ||
          line.bullet ||
          isComment(line) ||
          isValueLine(line, lastKey, baseIndent) ||
          keyFollows(lines, at, MAX_STRAY_LINES)
        : resumesAfterGap(lines, at, lastKey);
    if (!continues) break;
    if (line.key !== '' && !isInText(line, lastKey)) lastKey = line;
    end = at + 1;
  }
  return end;
}

function isValueLine(line: Line, lastKey: Line | undefined, baseIndent: number): boolean {
  return line.indent > baseIndent || fitsList(lastKey?.known?.shape, line.value.replace(/^-/, ''));
}

/** Whether the line is part of a `|` or `>` value, and so no key whatever it looks like. */
function isInText(line: Line, lastKey: Line | undefined): boolean {
  return !!lastKey && opensText(lastKey) && line.indent > lastKey.indent;
}

function resumesAfterGap(lines: readonly Line[], at: number, lastKey: Line | undefined): boolean {
  const line = lines[at];
  if (!line) return false;
  if (isInText(line, lastKey) || fitsItsKey(lines, at)) return true;
  if (line.bullet && line.key === '') return fitsList(lastKey?.known?.shape, line.value);
  if (line.indent > 0 && isNamedAddress(line)) return true;
  // A paragraph of keys is metadata if any of them is, as when it opens with a new one.
  if (keyFollows(lines, at, Infinity)) return isComment(line) || line.key !== '';
  return CAMEL_CASE.test(line.key);
}

/** Whether a key with a fitting value comes within `reach` lines, in the same paragraph. */
function keyFollows(lines: readonly Line[], from: number, reach: number): boolean {
  for (let at = from; at <= from + reach && lines[at]?.blank === false; at++) {
    if (fitsItsKey(lines, at)) return true;
  }
  return false;
}

function fitsItsKey(lines: readonly Line[], at: number): boolean {
  const line = lines[at];
  if (!line?.known) return false;
  const { shape } = line.known;
  const value = scalar(line.value);
  if (value === '') {
    const next = nextContent(lines, at + 1);
    if (!next) return false;
    if (shape === 'section') return next.known?.parent !== undefined || isNamedAddress(next);
    if (shape === 'words' || shape === 'urls') return fitsList(shape, next.value);
    return shape === 'url' ? URL_LIKE.test(next.text) : next.indent > line.indent;
  }
  switch (shape) {
    case 'text':
      return true;
    case 'word':
      return /^\S+$/.test(value);
    case 'url':
      return URL_LIKE.test(value);
    case 'section':
      return value.startsWith('{');
    case 'words':
    case 'urls':
      return (flowParts(value) ?? value.split(/[,;]/)).every((part) => fitsList(shape, part));
  }
}

function isNamedAddress(line: Line): boolean {
  return line.key !== '' && URL_LIKE.test(line.value);
}

function fitsList(shape: KeyShape | undefined, item: string): boolean {
  const value = scalar(item.trim());
  if (shape === 'words') return value === '' || WORD_LIKE.test(value);
  return shape === 'urls' && URL_LIKE.test(value);
}

function nextContent(lines: readonly Line[], from: number): Line | undefined {
  for (let at = from; at < lines.length; at++) {
    const line = lines[at];
    if (line && !line.blank && !isComment(line)) return line;
  }
  return undefined;
}
