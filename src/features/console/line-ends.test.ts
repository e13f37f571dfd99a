import { expect, it } from 'vitest';
import { bytesOf, textOf } from '../../../test/support/scripted-ports.ts';
import { echoOf, LineEndMapper, mapKeys } from './line-ends.ts';

it.each([
  ['lf', 'a\nb\r\nc\rd', 'a\r\nb\r\nc\rd'],
  ['cr', 'a\rb\r\nc', 'a\r\nb\r\nc'],
  ['crlf', 'a\nb\r', 'a\nb\r'],
])('maps %s line ends, however the reads fall', (lineEnd, text, expected) => {
  for (const reads of [[text], [...text]]) {
    const mapper = new LineEndMapper();
    expect(reads.map((read) => textOf(mapper.map(bytesOf(read), lineEnd))).join('')).toBe(expected);
  }
});

it('maps Enter and Backspace, and echoes them without the cursor keys', () => {
  expect(mapKeys('a\x7f\r', { enter: 'crlf', backspace: 'bs' })).toBe('a\b\r\n');
  expect(echoOf('a\x1b[A\x7f\r')).toBe('a\b \b\r\n');
});
