import fc from 'fast-check';
import { expect, it } from 'vitest';
import { damaged, filled, hostileText, unlessHung } from '../../../test/support/hostile-input.mjs';
import { explainEntry, parseJournal } from './journal.ts';

const ENTRY = {
  __CURSOR: 's=1',
  __REALTIME_TIMESTAMP: '1700000000000000',
  PRIORITY: '3',
  _COMM: 'sh',
  MESSAGE: 'Hi',
};
const line = (fields) => `${JSON.stringify({ ...ENTRY, ...fields })}\n`;

it('reads a message alike as text and as bytes, and a repeated one as lines', () => {
  fc.assert(
    fc.property(hostileText, (rest) => {
      const text = `a${rest.replaceAll('\x1b', '').replaceAll('@', '')}`;
      const bytes = [...Buffer.from(text)];
      const entries = parseJournal(
        [text, bytes, [bytes, 'b']].map((MESSAGE) => line({ MESSAGE })).join(''),
      );
      expect(entries.map(({ message }) => message)).toEqual([text, text, `${text}\nb`]);
    }),
  );
});

it('gives only entries that can be shown and followed, whatever the lines hold', () => {
  const fields = fc.dictionary(fc.constantFrom(...Object.keys(ENTRY)), fc.jsonValue());
  fc.assert(
    fc.property(fc.oneof(damaged(line({})), fields.map(line), fc.json()), (text) => {
      for (const { cursor, timeMs, priority } of parseJournal(text)) {
        expect(cursor).not.toBe('');
        expect(new Date(timeMs).getTime()).not.toBeNaN();
        expect([0, 1, 2, 3, 4, 5, 6, 7]).toContain(priority);
      }
    }),
    { examples: [[line({ MESSAGE: [{ toString: 1 }], _COMM: [1, { valueOf: 1, toString: 1 }] })]] },
  );
});

it('finds no explanation in a megabyte of paths', () => {
  const [entry] = parseJournal(line({ MESSAGE: filled('/functions/', 1_000_000) }));
  expect(unlessHung(() => explainEntry(entry))).toBeUndefined();
});
