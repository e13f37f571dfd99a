import { expect, it } from 'vitest';
import { unlessHung } from '../../../test/support/hostile-input.mjs';
import { likelyWord, withinOneTypo } from './spelling.ts';

it.each([
  ['games', true],
  ['gmaes', true],
  ['gams', true],
  ['gamess', true],
  ['gamez', true],
  ['gmaez', false],
  ['gam', false],
])('finds %s within one typo of “games”: %s', (typed, expected) => {
  expect(withinOneTypo(typed, 'games')).toBe(expected);
});

it('suggests the nearest word, and allows two typos only in a long one', () => {
  const words = ['Requires', 'Required', 'Name'];
  const typed = ['required', 'Reqiurs', 'Nmae', 'Nmea'];
  expect(typed.map((word) => likelyWord(word, words))).toEqual([
    'Required',
    'Requires',
    'Name',
    undefined,
  ]);
});

it('has no suggestion for a word of a megabyte', () => {
  expect(unlessHung(() => likelyWord('a'.repeat(2 ** 20), ['Name']))).toBeUndefined();
});
