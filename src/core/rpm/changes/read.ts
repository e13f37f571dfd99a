import { cleanText, singleSpaced } from '../../text/source-text.ts';
import { type ChangelogAuthor, parseAuthor } from '../changelog-author.ts';
import type { RawChangelogEntry } from '../changelog.ts';
import { exists, noonOf, readDate, type WrittenDate } from './date.ts';

export interface ChangesLine {
  /** Counted from 1. */
  readonly line: number;
  readonly text: string;
}

export interface ChangesEntry {
  readonly header: ChangesLine;
  readonly date: WrittenDate | undefined;
  /** What follows the date. */
  readonly signature: string;
  readonly author: ChangelogAuthor;
  /** Without blank lines and comments. */
  readonly body: readonly ChangesLine[];
}

export interface Changes {
  readonly lines: readonly ChangesLine[];
  /** Text that precedes the first header. */
  readonly strays: readonly ChangesLine[];
  readonly entries: readonly ChangesEntry[];
}

/** Reads a `.changes` file, or the text of a `%changelog`. It accepts any text, and never throws. */
export function readChanges(text: string): Changes {
  const lines = cleanText(text)
    .split('\n')
    .map((each, at) => ({ line: at + 1, text: each.trimEnd() }));
  const strays: ChangesLine[] = [];
  const entries: ChangesEntry[] = [];
  let body = strays;
  for (const line of lines) {
    if (line.text === '' || line.text.startsWith('#')) continue;
    const header = readHeader(line, entries.length === 0);
    if (header) entries.push({ ...header, body: (body = []) });
    else body.push(line);
  }
  return { lines, strays, entries };
}

/** The entries that have a date, as repodata would hold them: the oldest first. */
export function changelogOf({ entries }: Changes): RawChangelogEntry[] {
  return entries
    .flatMap(({ date, signature, body }): RawChangelogEntry[] => {
      const text = body.map((line) => line.text).join('\n');
      return date && exists(date.day) ? [[noonOf(date.day), signature, text.trim()]] : [];
    })
    .reverse();
}

/** A header is known by its star or its date, so that one with an error in either is still found. */
function readHeader(header: ChangesLine, isFirst: boolean): Omit<ChangesEntry, 'body'> | undefined {
  const words = singleSpaced(header.text.trim().replace(/^\*/, ''));
  const date = readDate(words);
  const signature = words.slice(date?.text.length).trim();
  const hasAddress = signature.includes('@');
  const isHeader = header.text.startsWith('*')
    ? date !== undefined || hasAddress || isFirst
    : date !== undefined && hasAddress;
  return isHeader ? { header, date, signature, author: parseAuthor(signature) } : undefined;
}
