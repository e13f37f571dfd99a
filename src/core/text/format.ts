const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const DAY_SECONDS = 86_400;

type ByteUnit = keyof typeof BYTE_SYMBOLS;
const BYTE_SYMBOLS = { byte: 'B', kilobyte: 'kB', megabyte: 'MB', gigabyte: 'GB' };

/** How one language writes values. */
export interface Formats {
  count(count: number): string;
  size(value: number, unit: ByteUnit, decimals: number): string;
  /** In UTC. */
  date(date: Date): string;
  /** In UTC, without the day. */
  month(date: Date): string;
  /** Hours and minutes, in UTC. */
  time(date: Date): string;
  /** Zero seconds stands for the present moment. */
  ago(count: number, unit: 'second' | 'minute' | 'hour' | 'day'): string;
  pluralCategory(count: number): Intl.LDMLPluralRule;
}

// English does without Intl. Its first calls load locale data, which costs the first screen about
// 20 ms in desktop Chromium, and engines disagree on spellings such as "Sep" and "Sept".
const ENGLISH: Formats = {
  count: (count) => String(count).replace(/\B(?=(?:\d{3}){1,7}$)/g, ','),
  size: (value, unit, decimals) => `${value.toFixed(decimals)} ${BYTE_SYMBOLS[unit]}`,
  date: (date) => `${date.getUTCDate()} ${ENGLISH.month(date)}`,
  month: (date) => `${monthName(date.getUTCMonth())} ${date.getUTCFullYear()}`,
  time: (date) => date.toUTCString().slice(-12, -7),
  ago: (count, unit) => (count === 0 ? 'just now' : `${counted(count, unit)} ago`),
  pluralCategory: (count) => (count === 1 ? 'one' : 'other'),
};

let formats = ENGLISH;

/** Sets the language of every `format…` function. Commands and workers keep the default. */
export function useFormats(chosen: Formats = ENGLISH): void {
  formats = chosen;
}

/** In decimal units, with two or three figures. */
export function formatBytes(bytes: number): string {
  if (bytes < 1000) return formats.size(bytes, 'byte', 0);
  const [value, unit]: [number, ByteUnit] =
    bytes < 999.5e3
      ? [bytes / 1e3, 'kilobyte']
      : bytes < 999.5e6
        ? [bytes / 1e6, 'megabyte']
        : [bytes / 1e9, 'gigabyte'];
  return formats.size(value, unit, value < 9.95 ? 1 : 0);
}

/** In UTC, since a changelog's date is noon UTC of the day that its author wrote. */
export function formatDate(seconds: number): string {
  return formats.date(new Date(seconds * 1000));
}

/** Such as "Jan 2027", in UTC. */
export function formatMonth(seconds: number): string {
  return formats.month(new Date(seconds * 1000));
}

/** Such as "14:03", in UTC. */
export function formatTime(seconds: number): string {
  return formats.time(new Date(seconds * 1000));
}

/** Always in English, as changelogs require. January is 0. */
export function monthName(month: number): string {
  return MONTHS[month] ?? '';
}

/** A time in the last 30 days as its age, and any other as a date. */
export function formatAge(seconds: number, nowSeconds: number): string {
  const age = nowSeconds - seconds;
  if (age < -DAY_SECONDS || age >= 30 * DAY_SECONDS) return formatDate(seconds);
  if (age < 60) return formats.ago(0, 'second');
  if (age < 3600) return formats.ago(Math.floor(age / 60), 'minute');
  if (age < DAY_SECONDS) return formats.ago(Math.floor(age / 3600), 'hour');
  return formats.ago(Math.floor(age / DAY_SECONDS), 'day');
}

export function formatCount(count: number): string {
  return formats.count(count);
}

export function pluralCategory(count: number): Intl.LDMLPluralRule {
  return formats.pluralCategory(count);
}

/** Always in English. A translated page uses `plural` instead. */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${ENGLISH.count(count)} ${count === 1 ? singular : plural}`;
}

/** The sentence that an error carries, whatever was thrown. */
export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
