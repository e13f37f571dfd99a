import { monthName } from '../../text/format.ts';

/** A day of the calendar. January is 0. */
export interface Day {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

/** The date that opens a header, read as its writer meant it. */
export interface WrittenDate {
  readonly text: string;
  /** The day may not exist, as with 30 February. */
  readonly day: Day;
  readonly weekday: string | undefined;
  readonly hasTime: boolean;
  /** Whether the words are those that rpm takes, in rpm's order. */
  readonly isInRpmForm: boolean;
}

const WEEKDAYS = 'Sun Mon Tue Wed Thu Fri Sat'.split(' ');
const MONTHS = Array.from({ length: 12 }, (_, month) => monthName(month));

const WEEKDAY = String.raw`(?:(?<weekday>[a-z]{2,9})[.,]? )?`;
const MONTH = String.raw`(?<month>[a-z]{3,9})\.?`;
const DAY = String.raw`(?<day>\d\d?)(?:st|nd|rd|th|\.)?`;
const YEAR = String.raw`(?<year>\d{4})`;
const TIME = String.raw`(?<time> \d\d?:\d\d(?::\d\d)?(?: (?:[a-z]{3,5}|[+-]\d\d(?:\d\d)?))?)`;
const LATE_TIME = String.raw`(?<time> \d\d?:\d\d(?::\d\d)?(?: (?:UTC|GMT|[+-]\d{4}))?)?`;
const FORMS = [
  `${MONTH} ${DAY}${TIME} ${YEAR}`,
  `${MONTH} ${DAY},? ${YEAR}${LATE_TIME}`,
  `${DAY} ${MONTH},? ${YEAR}${LATE_TIME}`,
  String.raw`${YEAR}-(?<month>\d\d)-${DAY}${LATE_TIME}`,
  String.raw`(?<day>\d\d?)\.(?<month>\d\d?)\.${YEAR}${LATE_TIME}`,
].map((form) => new RegExp(`^${WEEKDAY}${form}(?= |$)`, 'i'));
const RPM_FORM = new RegExp(
  String.raw`^(${WEEKDAYS.join('|')}) (${MONTHS.join('|')}) \d\d?( \d\d:\d\d:\d\d \S+)? \d{4}$`,
);

/** `text` has single spaces between its words. */
export function readDate(text: string): WrittenDate | undefined {
  for (const form of FORMS) {
    const match = form.exec(text);
    const { weekday, month = '', day, year, time } = match?.groups ?? {};
    const number = /^\d/.test(month)
      ? Number(month) - 1
      : MONTHS.findIndex((name) => month.toLowerCase().startsWith(name.toLowerCase()));
    if (!match || number < 0) continue;
    return {
      text: match[0],
      day: { year: Number(year), month: number, day: Number(day) },
      weekday,
      hasTime: time !== undefined,
      isInRpmForm: RPM_FORM.test(match[0]),
    };
  }
  return undefined;
}

/** The timestamp, in seconds, that rpm gives an entry of this day. */
export function noonOf({ year, month, day }: Day): number {
  return Date.UTC(year, month, day, 12) / 1000;
}

export function exists(day: Day): boolean {
  const date = new Date(noonOf(day) * 1000);
  return date.getUTCMonth() === day.month && date.getUTCDate() === day.day;
}

export function weekdayOf(day: Day): string {
  return WEEKDAYS[new Date(noonOf(day) * 1000).getUTCDay()] ?? '';
}

/** `Thu Jan 08 2026` */
export function formatDay(day: Day): string {
  return `${weekdayOf(day)} ${monthName(day.month)} ${twoDigits(day.day)} ${day.year}`;
}

/** `2026-01-08`, as a date field has it. */
export function isoDay({ year, month, day }: Day): string {
  return `${year}-${twoDigits(month + 1)}-${twoDigits(day)}`;
}

/** The day where the user is. */
export function localDay(date: Date): Day {
  return { year: date.getFullYear(), month: date.getMonth(), day: date.getDate() };
}

function twoDigits(number: number): string {
  return String(number).padStart(2, '0');
}
