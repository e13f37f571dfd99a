import { expect, it } from 'vitest';
import { quoted, truncate } from './truncate.ts';

it('cuts only what is too long', () => {
  expect([truncate('tide', 4), truncate('tides', 4), quoted('tides', 2)]).toEqual([
    'tide',
    'tide…',
    '“ti…”',
  ]);
});

it('leaves no half of an emoji', () => {
  expect(truncate('a⛵🌊', 3)).toBe('a⛵…');
});
