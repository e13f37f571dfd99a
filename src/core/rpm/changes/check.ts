import { type Diagnostic, DiagnosticCollector, inLineOrder } from '../../diagnostics/diagnostic.ts';
import { monthName } from '../../text/format.ts';
import { MAX_FILE_SIZE, overLimit, MAX_FILE_SIZE_TEXT } from '../../text/limits.ts';
import { cleanText, countLines } from '../../text/source-text.ts';
import { parseItems } from '../changelog-items.ts';
import { compareEvr, parseEvr } from '../version.ts';
import { type Day, exists, formatDay, noonOf, weekdayOf } from './date.ts';
import { type ChangesEntry, type ChangesLine, readChanges } from './read.ts';

/** rpm refuses a year outside these. */
const [FIRST_YEAR, LAST_YEAR] = [1990, 2999];
/** Somewhere on Earth it is already tomorrow. */
const DAY_SECONDS = 86_400;
/** Each line becomes an object, and a file within the size limit can have two million lines. */
const MAX_LINES = 50_000;
const EXAMPLE = '* Thu Jan 08 2026 Name <address> - 1.2-1';

/**
 * Checks a `.changes` file against rpm, and against tar_git, the service that sorts it on Chum's
 * build server. Dates in the future are found only if `today` is given.
 */
export function checkChanges(text: string, today?: Day): Diagnostic[] {
  const found = new DiagnosticCollector();
  if (text.length > MAX_FILE_SIZE || countLines(cleanText(text)) > MAX_LINES) {
    const limit = text.length > MAX_FILE_SIZE ? MAX_FILE_SIZE_TEXT : '50,000 lines';
    found.error('changes-too-large', 1, overLimit('This file', limit));
    return found.all;
  }
  const { lines, strays, entries } = readChanges(text);
  if (strays[0]) {
    const message = `This text belongs to no entry. An entry starts like “${EXAMPLE}”.`;
    found.error('changes-no-header', strays[0].line, message, {
      label: 'Make it a comment',
      text: `# ${strays[0].text}`,
    });
  }
  for (const entry of entries) {
    checkDate(found, entry, today);
    if (entry.date) checkSignature(found, entry, entry.date.text);
    checkBody(found, entry);
  }
  checkOrder(found, entries);
  const headers = new Set(entries.map(({ header }) => header));
  for (const line of lines) if (!headers.has(line)) checkFalseHeader(found, line);
  return inLineOrder(found.all);
}

function checkDate(found: DiagnosticCollector, entry: ChangesEntry, today: Day | undefined): void {
  const { header, date, signature } = entry;
  const { line } = header;
  if (!date) {
    const message = `This header does not start with a date. Write it like “${EXAMPLE}”.`;
    found.error('changes-bad-date', line, message);
    return;
  }
  const { day } = date;
  if (day.year < FIRST_YEAR || day.year > LAST_YEAR) {
    found.error('changes-bad-date', line, `rpm refuses the year ${day.year}.`);
    return;
  }
  if (!exists(day)) {
    const month = monthName(day.month) || `Month ${day.month + 1} of`;
    found.error('changes-bad-date', line, `${month} ${day.year} has no day ${day.day}.`);
    return;
  }

  const right = formatDay(day);
  const fix = { label: `Write ${right}`, text: `* ${right} ${signature}`.trimEnd() };
  // The signature has plain spaces by now.
  if (header.text.includes('\u00a0')) {
    const message = 'This header has a no-break space, where its readers look for a plain one.';
    const report = header.text.startsWith(`* ${date.text} `) ? found.warning : found.error;
    report('changes-space', line, message, { ...fix, label: 'Use plain spaces' });
  } else if (!header.text.startsWith('* ')) {
    const message = 'A header starts with a star and a space, at the start of its line.';
    found.error('changes-star', line, message, { ...fix, label: 'Start it with a star' });
  } else if (!date.isInRpmForm) {
    const message = `rpm cannot read “${date.text}”. It wants weekday, month, day and year.`;
    found.error('changes-date-form', line, message, fix);
  } else if (date.hasTime) {
    const message = 'Chum’s build cuts a header at its first colon, which spoils this date.';
    found.warning('changes-time', line, message, { ...fix, label: 'Remove the time' });
  } else if (date.weekday !== weekdayOf(day)) {
    const message = `The weekday of this date is ${weekdayOf(day)}, not ${date.weekday ?? ''}. rpm calls the date bogus.`;
    found.warning('changes-weekday', line, message, fix);
  }
  if (today && noonOf(day) > noonOf(today) + DAY_SECONDS)
    found.warning('changes-future', line, 'This date has not yet come.');
}

function checkSignature(found: DiagnosticCollector, entry: ChangesEntry, date: string): void {
  const { signature, author, header } = entry;
  const { name, email, version } = author;
  const { line } = header;
  if (name === null && email === null) {
    found.error('changes-no-author', line, 'rpm wants a name after the date.');
    return;
  }

  const rewritten = (label: string, text: string): Diagnostic['fix'] => ({
    label,
    text: `* ${date} ${text}`,
  });
  const address = `<${email ?? ''}>`;
  if (!email?.includes('@')) {
    const message = `The build service knows a header by its e-mail address. Add one after the name, in angle brackets.`;
    found.warning('changes-no-address', line, message);
  } else if (!signature.includes(address)) {
    const message = 'Chum’s website finds the version only after an address in angle brackets.';
    const whole = [name, address, version && `- ${version}`].filter(Boolean).join(' ');
    found.warning('changes-brackets', line, message, rewritten('Add the brackets', whole));
    return;
  }

  if (version === null) {
    const message = 'This header names no version. End it like “- 1.2-1”.';
    found.warning('changes-no-version', line, message);
    return;
  }
  const split =
    email && signature.includes(address) ? signature.indexOf(address) + address.length : -1;
  const at = split < 0 ? signature.lastIndexOf(' ') : split;
  if (!signature.includes(' - ')) {
    const message = `Chum’s build finds entries by the “ - ” before the version. It can drop one without it, once a git tag or another entry has one.`;
    const dashed = `${signature.slice(0, at)} - ${signature.slice(at).replace(/^[\s–-]+/, '')}`;
    found.warning('changes-no-dash', line, message, rewritten('Add the dash', dashed));
  } else if (signature.includes(':')) {
    const message = 'Chum’s build cuts a header at a colon, and loses this entry.';
    const plain = signature.replace(version, () => version.replace(/^\d+:/, ''));
    const fix = plain.includes(':') ? undefined : rewritten('Remove the epoch', plain);
    found.warning('changes-colon', line, message, fix);
  }
}

function checkBody(found: DiagnosticCollector, { header, body }: ChangesEntry): void {
  const [first] = body;
  if (!first) {
    const message = 'This entry has no text, which rpm refuses. Add a line that starts with “- ”.';
    found.error('changes-empty', header.line, message);
    return;
  }
  if (parseItems(first.text) === null) {
    const message = 'An entry that does not start with “- ” is shown as plain text, not as a list.';
    const fix = { label: 'Make it an item', text: `- ${first.text.trim()}` };
    found.note('changes-no-bullet', first.line, message, fix);
  }
  for (const { line, text } of body) {
    if (text.startsWith('*')) {
      const message = 'rpm takes a line that starts with a star for a header.';
      const fix = { label: 'Use a dash', text: `- ${text.slice(1).trim()}` };
      found.warning('changes-star-item', line, message, fix);
    } else if (/\\[\\0abcefnrtv]/.test(text)) {
      const message = 'Chum’s build reads a backslash here as an escape, as in \\n for a new line.';
      found.warning('changes-backslash', line, message);
    } else if (text.includes('"')) {
      const message = 'Chum’s build puts a backslash before each straight double quote.';
      const curly = text.replace(/(^|[\s([])"/g, '$1“').replaceAll('"', '”');
      found.note('changes-quote', line, message, { label: 'Use curly quotes', text: curly });
    }
  }
}

function checkFalseHeader(found: DiagnosticCollector, { line, text }: ChangesLine): void {
  const star = text.indexOf('*');
  if (star < 0 || !text.includes(' - ', star)) return;
  const message = 'Chum’s build takes any line with a star and a later “ - ” for a header.';
  found.warning('changes-false-header', line, message, {
    label: 'Use a longer dash',
    text: text.slice(0, star) + text.slice(star).replaceAll(' - ', ' – '),
  });
}

function checkOrder(found: DiagnosticCollector, entries: readonly ChangesEntry[]): void {
  const lineOfVersion = new Map<string, number>();
  let above: { line: number; time: number; version: string | null } | undefined;
  for (const { header, date, author } of entries) {
    if (!date || !exists(date.day)) continue;
    const [{ line }, { version }, time] = [header, author, noonOf(date.day)];
    const twin = version === null ? undefined : lineOfVersion.get(version);
    if (above && time > above.time) {
      const message = `This entry is newer than the one on line ${above.line}. rpm wants the newest first.`;
      found.error('changes-order', line, message);
    } else if (twin !== undefined) {
      const message = `Line ${twin} has this version too. The catalogue shows both under one heading.`;
      found.note('changes-same-version', line, message);
    } else if (version && above?.version && isHigher(version, above.version)) {
      const message = `${version} is higher than ${above.version}, which came after it.`;
      found.note('changes-version-order', line, message);
    }
    if (version !== null) lineOfVersion.set(version, line);
    above = { line, time, version };
  }
}

function isHigher(version: string, than: string): boolean {
  return compareEvr(parseEvr(version), parseEvr(than)) > 0;
}
