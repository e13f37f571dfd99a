import { expect, it } from 'vitest';
import { proseBlocks, splitAtUrls } from './prose.ts';

it('joins lines that were wrapped for a terminal', () => {
  const line = 'A tide table that works out high and low water for the harbours of';
  expect(proseBlocks(`${line}\nFinland and\nbeyond.\n\nNext.`)).toEqual([
    { kind: 'paragraph', text: `${line} Finland and beyond.` },
    { kind: 'paragraph', text: 'Next.' },
  ]);
});

it('keeps the breaks of an indented list without bullets, and of short lines', () => {
  for (const text of ['Controls:\n    Focus\n    Flash', 'First line.\nSecond line.']) {
    expect(proseBlocks(text)).toEqual([{ kind: 'paragraph', text }]);
  }
});

it('makes a list of bullets', () => {
  expect(proseBlocks('Features:\n - One that\n   wraps\n * Two\nThe end.')).toEqual([
    { kind: 'paragraph', text: 'Features:' },
    { kind: 'list', items: ['One that wraps', 'Two'] },
    { kind: 'paragraph', text: 'The end.' },
  ]);
});

it('leaves punctuation out of an address', () => {
  expect(splitAtUrls('See (https://a.example/b?c=d).')).toEqual([
    'See (',
    'https://a.example/b?c=d',
    ').',
  ]);
});
