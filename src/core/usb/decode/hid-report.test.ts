import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseHex } from '../../text/hex.ts';
import { readHidReport, reportLayout } from './hid-report.ts';
import { allNodes, Decoding } from './tree.ts';

const MOUSE_AND_KEYS = parseHex(`
  05 01 09 02 a1 01 85 01
    05 09 19 01 29 03 15 00 25 01 75 01 95 03 81 02  95 05 81 03
    05 01 09 30 09 31 16 00 80 26 ff 7f 75 10 95 02 81 06
  c0
  05 0c 09 01 a1 01 85 02
    a4 15 00 26 ff 03 19 00 2a ff 03 95 01 81 00 b4
    0b 01 00 00 ff b1 02
  c0`);
const diagnostics = (hex) =>
  reportLayout(parseHex(hex)).diagnostics.map(({ code, offset }) => [code, offset]);

it('sizes each report with its id byte, and names the top-level collections', () => {
  expect(reportLayout(MOUSE_AND_KEYS)).toEqual({
    reports: [
      { id: 1, kind: 'input', length: 6 },
      { id: 2, kind: 'input', length: 3 },
      { id: 2, kind: 'feature', length: 5 },
    ],
    collections: [
      { usagePage: 1, usage: 2, name: 'Mouse' },
      { usagePage: 12, usage: 1, name: 'Consumer Control' },
    ],
    diagnostics: [],
  });
});

it('says which bits of which report each item fills', () => {
  const { nodes } = readHidReport(new Decoding(MOUSE_AND_KEYS));
  expect(nodes[0].children.map(({ summary }) => summary)).toEqual([
    'Button 1 to Button 3 · 3 × 1 bit · report 1, bits 8–10',
    'Padding · 5 × 1 bit · report 1, bits 11–15',
    'X, Y · 2 × 16 bits · report 1, bits 16–47',
    '',
  ]);
  expect(nodes[1].children[1].summary).toContain('Vendor page 0xff00 usage 0x01');
});

it('reads signed limits, units and exponents', () => {
  const { nodes } = readHidReport(new Decoding(parseHex('15 81 25 ff 55 0e 66 11 e0')));
  expect(allNodes(nodes)[0].fields.map(({ text, meaning }) => [text, ...meaning])).toEqual([
    ['-127'],
    ['-1'],
    ['14', '× 10^-2'],
    ['0xe011', 'cm·s^-2'],
  ]);
});

it.each([
  ['an item that is cut short', 'a1 01 75 08 95 01 81 02 c0 26 ff', 'truncated', 9],
  ['a collection left open', '09 01 a1 01 75 08 95 01 81 02', 'hid-collection', 2],
  ['an end too many', 'a1 01 75 08 95 01 81 02 c0 c0', 'hid-collection', 9],
  ['values outside any collection', '75 08 95 01 81 02', 'hid-collection', 4],
  ['a report of odd bits', 'a1 01 75 01 95 03 81 02 c0', 'hid-padding', 6],
  ['values before the first id', 'a1 01 75 08 95 01 81 02 85 01 81 02 c0', 'hid-report-id', 6],
  ['an id of 0', 'a1 01 85 00 75 08 95 01 81 02 c0', 'hid-report-id', 2],
  ['a range upside down', 'a1 01 15 05 25 01 75 08 95 01 81 02 c0', 'hid-range', 10],
  ['a maximum that could be negative', 'a1 01 25 ff 75 08 95 01 81 02 c0', 'hid-sign', 2],
  ['a Pop with no Push', 'b4 a1 01 75 08 95 01 81 02 c0', 'hid-pop', 0],
  ['values with no size', 'a1 01 95 01 81 02 c0', 'hid-empty-item', 4],
  ['a long item', 'fe 01 00 c0 a1 01 75 08 95 01 81 02 c0', 'hid-unknown-item', 0],
  ['no report at all', 'a1 01 c0', 'hid-no-report', 0],
])('finds %s', (_, hex, code, offset) => {
  expect(diagnostics(hex)).toEqual([[code, offset]]);
});

it('adds any items up to the length of their report', () => {
  const KINDS = { input: 0x81, output: 0x91, feature: 0xb1 };
  const item = fc.record({
    id: fc.integer({ min: 1, max: 3 }),
    kind: fc.constantFrom(...Object.keys(KINDS)),
    size: fc.nat(32),
    count: fc.nat(255),
  });
  fc.assert(
    fc.property(fc.array(item), (items) => {
      const body = items.flatMap(({ id, kind, size, count }) => [
        0x85,
        id,
        0x75,
        size,
        0xa4,
        0x75,
        1,
        0xb4,
        0x95,
        count,
        KINDS[kind],
        2,
      ]);
      const bits = new Map();
      for (const { id, kind, size, count } of items)
        bits.set(kind + id, (bits.get(kind + id) ?? 0) + size * count);
      const { reports } = reportLayout(Uint8Array.of(0xa1, 1, ...body, 0xc0));
      expect(reports.map(({ id, kind, length }) => [kind + id, length])).toEqual(
        [...bits].map(([name, sum]) => [name, 1 + Math.ceil(sum / 8)]),
      );
    }),
  );
});
