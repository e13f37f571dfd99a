import fc from 'fast-check';
import { expect, it } from 'vitest';
import { filled, hostileText, unlessHung } from '../../../test/support/hostile-input.mjs';
import { lastLineOf, withoutEscapes } from './terminal-text.ts';

it('leaves the text between escape sequences as it was', () => {
  const sequence = fc.constantFrom(
    '\x1b[1;31m',
    '\x1b[?2004h',
    '\x1b(B',
    '\x1bOA',
    '\x1b]0;a\x07',
    '\x1b]8;;b\x1b\\',
  );
  const plain = hostileText.map((text) => text.replaceAll('\x1b', ''));
  fc.assert(
    fc.property(fc.array(fc.tuple(sequence, plain)), (pairs) => {
      expect(withoutEscapes(pairs.flat().join(''))).toBe(pairs.map(([, text]) => text).join(''));
    }),
  );
});

it('gives a last line with no escape or line end in it', () => {
  fc.assert(
    fc.property(
      hostileText,
      (text) => ![...'\x1b\r\n'].some((mark) => lastLineOf(text).includes(mark)),
    ),
  );
});

it.each(['\x1b]', '\x1b[', '\x1b'])('drops megabytes of %j that are never closed', (start) => {
  expect(unlessHung(() => withoutEscapes(filled(start)))).toBe('');
});
