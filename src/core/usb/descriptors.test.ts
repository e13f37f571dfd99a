import fc from 'fast-check';
import { expect, it } from 'vitest';
import { damagedBytes, unlessRefused } from '../../../test/support/hostile-input.mjs';
import { acm, configurationBytes } from '../../../test/support/usb-device.ts';
import { parseHex } from '../text/hex.ts';
import {
  configurationSize,
  DescriptorError,
  parseConfiguration,
  parseDevice,
  parseString,
} from './descriptors.ts';

it('reads interfaces with their endpoints and class descriptors', () => {
  const [control, data] = parseConfiguration(configurationBytes(acm(64))).interfaces;
  expect(control.alternates[0].classDescriptors).toEqual([Uint8Array.of(5, 0x24, 6, 0, 1)]);
  expect(data.alternates[0].endpoints).toEqual([
    { endpointNumber: 1, direction: 'in', type: 'bulk', packetSize: 64 },
    { endpointNumber: 1, direction: 'out', type: 'bulk', packetSize: 64 },
  ]);
});

it('names the offset of a descriptor that is cut short or has no length', () => {
  expect(() => parseConfiguration(configurationBytes([9, 4, 0]))).toThrow('at byte 9 is cut short');
  expect(() => parseConfiguration(configurationBytes([0, 0]))).toThrow(
    'at byte 9 gives too small a length, 0',
  );
});

it.each([
  [parseConfiguration, configurationBytes(acm())],
  [configurationSize, configurationBytes([])],
  [parseDevice, parseHex('12 01 00 02 00 00 00 40 6b 1d 04 01 12 06 01 02 03 01')],
  [parseString, parseHex('06 03 e4 00 ac 20')],
])('reads a damaged descriptor only if it is of the right type (%#)', (parse, whole) => {
  fc.assert(
    fc.property(damagedBytes(whole), (bytes) => {
      if (unlessRefused(() => parse(bytes), DescriptorError) !== undefined)
        expect(bytes[1]).toBe(whole[1]);
    }),
  );
});

it('reads a string as far as its own length', () => {
  expect(parseString(Uint8Array.of(6, 3, 0xe4, 0, 0xac, 0x20, 0x41, 0))).toBe('ä€');
});
