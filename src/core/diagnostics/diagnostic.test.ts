import { expect, it } from 'vitest';
import { Findings } from './diagnostic.ts';

it('keeps 200 findings of a kind, says that it left out the rest, and still takes other kinds', () => {
  const found = new Findings();
  for (let line = 1; line <= 300; line++) found.warning('a', line, 'Odd.');
  found.error('a', 301, 'Wrong.');
  expect(found.all.slice(199).map(({ line, code }) => `${line} ${code}`)).toEqual([
    '200 a',
    '201 too-many-findings',
    '301 a',
  ]);
});

it('cuts the middle out of a message that quotes a long value', () => {
  const found = new Findings();
  found.error('a', 1, `The name ${'x'.repeat(5000)} is refused.`);
  expect(found.all[0].message).toMatch(/^The name x{241}…x{238} is refused\.$/);
});
