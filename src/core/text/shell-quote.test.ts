import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { shellQuote } from './shell-quote.ts';

it('leaves an ordinary name bare', () => {
  expect(shellQuote('libstdc++-devel')).toBe('libstdc++-devel');
});

it('gives a real shell each value as one word', () => {
  const values = [
    '',
    "it's",
    '$(echo no)',
    '`echo no`',
    'a;b',
    '~',
    '*',
    'a b',
    '!x',
    ...fc.sample(fc.string(), 300),
  ];
  const script = `printf '%s\\n' ${values.map(shellQuote).join(' ')}`;
  expect(execFileSync('sh', ['-c', script], { encoding: 'utf8' })).toBe(`${values.join('\n')}\n`);
});

it('lets no control character reach a terminal', () => {
  expect(shellQuote('a\x03\nb')).toBe("'a\ufffd\ufffdb'");
});
