import { expect, it } from 'vitest';
import { counted, formatAge, formatBytes, formatDate } from './format.ts';

it('writes sizes with two or three figures', () => {
  expect([0, 999, 8197, 784_000, 999_600, 12_300_000_000].map(formatBytes)).toEqual([
    '0 B',
    '999 B',
    '8.2 kB',
    '784 kB',
    '1.0 MB',
    '12 GB',
  ]);
});

it('writes dates in UTC', () => {
  expect(formatDate(Date.UTC(2024, 11, 31, 23, 59) / 1000)).toBe('31 Dec 2024');
});

it('writes recent times as ages, and others as dates', () => {
  const now = Date.UTC(2026, 5, 30) / 1000;
  expect(
    [5, 60, 7300, 86_400, 40 * 86_400, -3 * 86_400].map((age) => formatAge(now - age, now)),
  ).toEqual(['just now', '1 minute ago', '2 hours ago', '1 day ago', '21 May 2026', '3 Jul 2026']);
});

it('counts', () => {
  expect([counted(1, 'app'), counted(1869, 'match', 'matches')]).toEqual([
    '1 app',
    '1,869 matches',
  ]);
});
