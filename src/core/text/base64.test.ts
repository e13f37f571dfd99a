import fc from 'fast-check';
import { expect, it } from 'vitest';
import { damaged } from '../../../test/support/hostile-input.mjs';
import { base64Text, fromBase64 } from './base64.ts';

it('writes what Node writes, and reads it back however it is wrapped', () => {
  fc.assert(
    fc.property(
      fc.uint8Array({ maxLength: 60 }),
      fc.integer({ min: 1, max: 9 }),
      (bytes, width) => {
        const text = base64Text(bytes);
        expect(text).toBe(Buffer.from(bytes).toString('base64'));
        expect(fromBase64(text.replace(new RegExp(`.{${width}}`, 'g'), '$&\r\n'))).toEqual(bytes);
      },
    ),
  );
});

it('reads damaged text only where it is still whole base64', () => {
  fc.assert(
    fc.property(damaged('U8OkaWzDtg==', 'TGFpdHVyaQo='), (text) => {
      const bare = text.replace(/\s/g, '');
      const isWhole = Buffer.from(bare, 'base64').toString('base64') === bare;
      expect(fromBase64(text)).toEqual(
        isWhole ? new Uint8Array(Buffer.from(bare, 'base64')) : undefined,
      );
    }),
  );
});
