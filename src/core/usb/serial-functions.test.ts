import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { damagedBytes, unlessRefused } from '../../../test/support/hostile-input.mjs';
import { lacksSharedData, SHARED_DATA } from '../../../test/support/shared-data.mjs';
import {
  ACM,
  acm,
  bulkPair,
  configurationBytes,
  DATA,
  face,
  interruptIn,
  RNDIS,
  union,
  VENDOR,
} from '../../../test/support/usb-device.ts';
import { parseHex } from '../text/hex.ts';
import { DescriptorError, parseConfiguration } from './descriptors.ts';
import { findSerialFunctions } from './serial-functions.ts';

const summary = (bytes, vendorId = 0x1d6b) =>
  findSerialFunctions(parseConfiguration(bytes), vendorId).map(
    (found) =>
      `${found.kind} ${found.controlInterface}+${found.dataInterface}/${found.dataAlternate}`,
  );
const found = (...parts) => summary(configurationBytes(...parts));

it('pairs acm with its own data interface, not with that of RNDIS', () => {
  const rndis = [face(0, RNDIS), interruptIn(5), face(1, DATA), bulkPair(1)].flat();
  expect(found(rndis, face(2, ACM), union(2, 3), face(3, DATA), bulkPair(2))).toEqual([
    'acm 2+3/0',
  ]);
  expect(found(rndis, face(2, ACM), face(3, DATA), bulkPair(2))).toEqual(['acm 2+3/0']);
});

it('follows the union descriptor before the order of the interfaces', () => {
  const controls = [face(0, ACM), union(0, 3), face(1, ACM), union(1, 2)].flat();
  expect(found(controls, face(2, DATA), bulkPair(1), face(3, DATA), bulkPair(2))).toEqual([
    'acm 0+3/0',
    'acm 1+2/0',
  ]);
});

it.each([
  ['gser', VENDOR, [], ['gser 0+0/0']],
  ['an old cser', VENDOR, interruptIn(2), ['cser 0+0/0']],
  ['a new cser', [0xff, 0xff, 0x40], interruptIn(2), ['cser 0+0/0']],
  ['ADB', [0xff, 0x42, 1], [], []],
  ['MTP', [0xff, 0xff, 0], interruptIn(2), []],
  ['diag', [0xff, 0xff, 0x30], [], []],
])('tells %s from the other vendor interfaces', (_, kind, more, expected) => {
  expect(found(face(0, kind), bulkPair(1), more)).toEqual(expected);
});

it('leaves an adapter that needs its own driver to Web Serial', () => {
  expect(summary(configurationBytes(face(0, VENDOR), bulkPair(1)), 0x0403)).toEqual([]);
});

it.skipIf(lacksSharedData('the serial ports of real gadgets'))(
  'finds the bulk pairs among Linux’s 21 functions',
  () => {
    const folder = join(SHARED_DATA, 'gadget');
    const ports = readdirSync(folder).flatMap((name) => {
      const bytes = parseHex(readFileSync(join(folder, name, 'descriptors.hex'), 'utf8'));
      return summary(bytes.subarray(18)).map((port) => `${name}: ${port}`);
    });
    expect(ports.sort()).toEqual([
      // These have gser's very descriptors, and are bulk pairs too.
      'Loopback: gser 0+0/0',
      'SourceSink: gser 0+0/0',
      'acm: acm 0+1/0',
      'ffs: gser 0+0/0',
      'gser: gser 0+0/0',
      'obex: obex 0+1/1',
    ]);
  },
);

it('finds in a damaged configuration only ports whose endpoints can be used', () => {
  const whole = configurationBytes(acm());
  // A changed bMaxPower spoils nothing, so this example has a port whatever the random ones have.
  const harmless = Uint8Array.from(whole).fill(1, 8, 9);
  let ports = 0;
  fc.assert(
    fc.property(damagedBytes(whole), (bytes) => {
      const { interfaces = [] } =
        unlessRefused(() => parseConfiguration(bytes), DescriptorError) ?? {};
      for (const { dataInterface, input, output } of findSerialFunctions({ interfaces }, 1)) {
        const { alternates } = interfaces.find((each) => each.interfaceNumber === dataInterface);
        expect(alternates.flatMap(({ endpoints }) => endpoints)).toEqual(
          expect.arrayContaining([input, output]),
        );
        expect([input.direction, output.direction]).toEqual(['in', 'out']);
        expect(input.packetSize * output.packetSize).toBeGreaterThan(0);
        ports++;
      }
    }),
    { examples: [[harmless]] },
  );
  expect(ports).toBeGreaterThan(0);
});
