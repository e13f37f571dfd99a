import { expect, it } from 'vitest';
import { hashText } from './hash.ts';

it('gives FNV-1a’s published values', () => {
  expect(['', 'a', 'foobar'].map(hashText)).toEqual([0x811c9dc5, 0xe40c292c, 0xbf9cf968]);
});
