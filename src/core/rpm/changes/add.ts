import { cleanText, singleSpaced } from '../../text/source-text.ts';
import { exists, formatDay, noonOf, readDate } from './date.ts';
import { readChanges } from './read.ts';

/** An entry as it was typed into a form. */
export interface NewEntry {
  /** Such as `2026-01-08`. */
  readonly date: string;
  readonly name: string;
  readonly email: string;
  readonly version: string;
  /** One change on each line. An indented line continues the one above. */
  readonly text: string;
}

export type EntryProblems = Partial<Record<keyof NewEntry, string>>;

/** For each field, why the entry cannot be added at the top of the file, if it cannot. */
export function entryProblems(file: string, entry: NewEntry): EntryProblems {
  const problems: EntryProblems = {};
  const day = readDate(entry.date)?.day;
  const newest = readChanges(file).entries[0]?.date?.day;
  if (!day || !exists(day) || day.year < 1990 || day.year > 2999) problems.date = 'Choose a date.';
  else if (newest && noonOf(day) < noonOf(newest))
    problems.date = `The newest entry is of ${formatDay(newest)}. Choose that day or a later one.`;
  if (entry.name.trim() === '') problems.name = 'Say who made the change.';
  else if (/[<>:]/.test(entry.name)) problems.name = 'A name cannot hold <, > or a colon.';
  if (!/^[^\s<>@:]+@[^\s<>@:]+$/.test(entry.email.trim()))
    problems.email = 'The build service needs an address, such as aino@example.org.';
  if (!/^\d[\w.+~^-]*$/.test(entry.version.trim()))
    problems.version = 'Give a version such as 1.2 or 1.2-1, without an epoch.';
  if (itemsOf(entry.text).length === 0) problems.text = 'Say what has changed.';
  return problems;
}

/**
 * Puts the entry above the newest, and below any comments that open the file. If the newest has the
 * same header, it gains the new items instead. The entry must have no problems.
 */
export function addEntry(file: string, entry: NewEntry): string {
  const day = readDate(entry.date)?.day;
  if (!day) throw new Error(`“${entry.date}” is no date.`);
  const name = singleSpaced(entry.name);
  const header = `* ${formatDay(day)} ${name} <${entry.email.trim()}> - ${entry.version.trim()}`;
  const items = itemsOf(entry.text);
  const lineEnd = file.includes('\r\n') ? '\r\n' : '\n';
  const [newest] = readChanges(file).entries;
  if (!newest) {
    const opening = file.trim() === '' ? [] : [file.trimEnd(), ''];
    return [...opening, header, ...items, ''].join(lineEnd);
  }
  const lines = cleanText(file).split('\n');
  const isSame = newest.header.text === header;
  const at = isSame
    ? (newest.body[newest.body.length - 1] ?? newest.header).line
    : newest.header.line - 1;
  const added = isSame ? items : [header, ...items, ''];
  return [...lines.slice(0, at), ...added, ...lines.slice(at)].join(lineEnd);
}

function itemsOf(text: string): string[] {
  const items: string[] = [];
  for (const line of text.split(/\r\n?|\n/)) {
    const words = line.trim().replace(/^[-*•](\s+|$)/, '');
    const goesOn = items.length > 0 && /^\s/.test(line) && words === line.trim();
    if (words !== '') items.push(`${goesOn ? ' ' : '-'} ${words}`);
  }
  return items;
}
