import { afterEach, expect, it, vi } from 'vitest';
import * as format from '../core/text/format.ts';
import { formatDateTime } from './clock.ts';
import { intlFormats } from './intl-formats.ts';

const NOW = Date.UTC(2027, 0, 4, 23, 30) / 1000;

afterEach(() => {
  format.useFormats();
  vi.restoreAllMocks();
});

const samples = () =>
  [
    format.formatCount(12_869),
    format.formatBytes(8197),
    format.formatDate(NOW),
    format.formatAge(NOW - 5, NOW),
    format.formatAge(NOW - 86_400, NOW),
    formatDateTime(new Date(2027, 0, 4, 9, 5).getTime()),
  ]
    .join(' | ')
    .replace(/\s/g, ' ');

it.each([
  ['de', '12.869 | 8,2 kB | 04.01.2027 | jetzt | vor 1 Tag | 04.01.2027 09:05'],
  ['fi', '12 869 | 8,2 kt | 4.1.2027 | nyt | 1 päivä sitten | 4.1.2027 9.05'],
])('writes values as %s does', (locale, expected) => {
  format.useFormats(intlFormats(locale));
  expect(samples()).toBe(expected);
});

it('writes English without Intl', () => {
  const made = vi.spyOn(Intl, 'NumberFormat');
  expect(samples()).toBe('12,869 | 8.2 kB | 4 Jan 2027 | just now | 1 day ago | 4 Jan 2027 09:05');
  expect(made).not.toHaveBeenCalled();
});

it('keeps changelog months and the counts of commands in English', () => {
  format.useFormats(intlFormats('de'));
  expect([format.monthName(9), format.counted(1869, 'app')]).toEqual(['Oct', '1,869 apps']);
});

it('writes nothing for a date that is out of range', () => {
  format.useFormats(intlFormats('de'));
  expect(format.formatDate(1e15)).toBe('');
});
