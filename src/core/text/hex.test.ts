import fc from 'fast-check';
import { expect, it } from 'vitest';
import { damaged, unlessRefused } from '../../../test/support/hostile-input.mjs';
import { compactHex, hexByte, parseHex, spacedHex } from './hex.ts';

it.each(['1b 5b 0a', '1B5B0A', '0x1b, 0x5B, 0xa', '\\x1b\\x5b\\x0a', '1b:5b:0a', ' 1b\r\n5b\ta '])(
  'reads %j',
  (text) => {
    expect([...parseHex(text)]).toEqual([0x1b, 0x5b, 0x0a]);
  },
);

it('names the word that is not hex', () => {
  expect(() => parseHex('00 zz')).toThrow('“zz” is not hexadecimal.');
  expect(() => parseHex('00 abc')).toThrow('“abc” has an odd number of digits.');
});

it('reads back any bytes, in each way of writing them', () => {
  fc.assert(
    fc.property(fc.uint8Array(), fc.constantFrom(', 0x', '\\x', ':', '\r\n'), (bytes, between) => {
      const joined = Array.from(bytes, (byte) => between + hexByte(byte).toUpperCase()).join('');
      for (const text of [compactHex(bytes), spacedHex(bytes), joined])
        expect(parseHex(text)).toEqual(bytes);
    }),
  );
});

it('refuses damaged text unless all of it is digits, prefixes and separators', () => {
  fc.assert(
    fc.property(damaged('0x1b, 5b:0a0B \\x00'), (text) => {
      if (unlessRefused(() => parseHex(text))) expect(text).toMatch(/^[\da-fx\\\s,:;-]*$/i);
    }),
  );
});
