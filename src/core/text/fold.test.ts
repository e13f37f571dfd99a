import fc from 'fast-check';
import { expect, it } from 'vitest';
import { filled, unlessHung } from '../../../test/support/hostile-input.mjs';
import { fold } from './fold.ts';

it('folds a long text as it folds its words', () => {
  const word = fc.constantFrom('Säilö', 'STRAẞE', 'e\u0301', '𝐀', 'ﬁn', 'Ελλάδα');
  fc.assert(
    fc.property(fc.array(word, { maxLength: 200, size: 'max' }), (words) => {
      expect(fold(words.join(' '))).toBe(words.map(fold).join(' '));
    }),
  );
});

it('drops a megabyte of accents that are out of order', () => {
  expect(unlessHung(() => fold(`A${filled('\u0301\u0316', 500_000)}`))).toBe('a');
});
