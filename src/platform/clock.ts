import { formatDate, formatTime } from '../core/text/format.ts';

/** At four bytes each, these and the date fit the 255 that a file system allows. */
const MAX_NAME_CHARACTERS = 56;

const pad = (value: number, digits = 2): string => String(value).padStart(digits, '0');

/** Local date and time for a page, in its language, such as "1 Mar 2026 14:03". */
export function formatDateTime(time: number): string {
  // The formats write UTC, so the time is shifted by the local offset.
  const seconds = time / 1000 - new Date(time).getTimezoneOffset() * 60;
  return `${formatDate(seconds)} ${formatTime(seconds)}`;
}

/** Local time for a log, the same in every language, such as `14:03:09.250`. */
export function clockTime(time: number): string {
  const date = new Date(time);
  const parts = [date.getHours(), date.getMinutes(), date.getSeconds()];
  return `${parts.map((part) => pad(part)).join(':')}.${pad(date.getMilliseconds(), 3)}`;
}

/** Local date and time for a log, such as `2026-03-01 14:03:09.250`. */
export function dateAndTime(time: number): string {
  const date = new Date(time);
  return `${date.getFullYear()}-${pad(date.getMonth() + 1)}-${pad(date.getDate())} ${clockTime(time)}`;
}

/** Such as `Lab-gadget-2026-03-01-140309.log`. No file system objects to any of its characters. */
export function datedFileName(title: string, time: number, extension: string): string {
  const words = title.match(/[\p{L}\p{N}]+/gu) ?? ['console'];
  const name = Array.from(words.join('-')).slice(0, MAX_NAME_CHARACTERS).join('');
  return `${name}-${dateAndTime(time).slice(0, -4).replace(' ', '-').replaceAll(':', '')}.${extension}`;
}
