import fc from 'fast-check';
import { expect, it } from 'vitest';
import { decodeExactly, encodeExactly, visibleText } from './exact-text.ts';

it('gives back the bytes of any name, even one that holds a stand-in', () => {
  const text = fc.constantFrom('/', '\n', 'ä', '\ufeff', '\u{10ff80}', '\u{10ffff}');
  const piece = fc.oneof(
    fc.uint8Array({ maxLength: 3 }),
    text.map((each) => Buffer.from(each)),
  );
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      const bytes = Buffer.concat(pieces);
      expect([...encodeExactly(decodeExactly(bytes))]).toEqual([...bytes]);
    }),
  );
});

it('shows a Latin-1 name beside a UTF-8 one, and controls as pictures', () => {
  const bytes = Buffer.concat([Buffer.from('sää/'), Buffer.from('yö\x1b', 'latin1')]);
  expect(visibleText(decodeExactly(bytes))).toBe('sää/yö␛');
});
