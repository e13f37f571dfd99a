import { describe, expect, it } from 'vitest';
import {
  ACM,
  bulkPair,
  configurationBytes,
  DATA,
  face,
  RNDIS,
  union,
  VENDOR,
} from '../../../test/support/usb-device.ts';
import { recogniseFunctions } from './gadget-functions.ts';

const recognise = (parts, strings?) =>
  recogniseFunctions(configurationBytes(...parts), strings).map(({ types, interfaces }) => [
    types.join(' '),
    ...interfaces,
  ]);
const named = (descriptor, index) => [...descriptor.slice(0, 8), index];
const outFirst = (size) => [bulkPair(1, size).slice(7), bulkPair(1, size).slice(0, 7)];
const midiHeader = (major) => [7, 0x24, 1, 0, major, 7, 0];
const featureUnit = (length) => [length, 0x24, 6, ...Array(length - 3).fill(0)];

it('splits a composite gadget into its functions, with or without associations', () => {
  expect(
    recognise([
      [8, 11, 0, 2, 0xef, 4, 1, 0],
      face(0, RNDIS),
      face(1, DATA),
      face(2, [2, 0x0b, 0]),
      union(2, 3),
      face(3, DATA),
      face(3, DATA, 1),
      face(4, [1, 1, 0]),
      face(5, [1, 3, 0]),
      midiHeader(1),
      face(6, [1, 1, 0]),
      face(7, [1, 3, 0]),
      midiHeader(1),
      face(7, [1, 3, 0], 1),
      midiHeader(2),
      face(8, [2, 0x0c, 7]),
      face(9, [3, 0, 0]),
    ]),
  ).toEqual([
    ['rndis', 0, 1],
    ['obex', 2, 3],
    ['midi', 4, 5],
    ['midi2', 6, 7],
    ['eem', 8],
    ['hid', 9],
  ]);
});

it('tells acm with the vendor’s protocol from rndis by its capabilities', () => {
  expect(recognise([face(0, RNDIS), [4, 0x24, 2, 2], face(1, DATA)])).toEqual([['acm', 0, 1]]);
});

it('tells uac1 that only plays from uac1_legacy by the feature unit', () => {
  const audio = (length) => [face(0, [1, 1, 0]), featureUnit(length), face(1, [1, 2, 0])];
  expect(recognise(audio(9))).toEqual([['uac1_legacy', 0, 1]]);
  expect(recognise(audio(11))).toEqual([['uac1', 0, 1]]);
});

describe('a vendor’s bulk pair', () => {
  const companion = [6, 0x30, 0, 0, 0, 0];
  const superPair = [7, 5, 0x81, 2, 0, 4, 0, ...companion, 7, 5, 1, 2, 0, 4, 0, ...companion];
  const isochronous = [face(0, VENDOR, 1), [7, 5, 0x82, 1, 0, 4, 4]];

  it.each([
    ['at high speed', [bulkPair(1)], 'gser SourceSink ffs'],
    ['at SuperSpeed', [superPair], 'gser SourceSink ffs'],
    ['at full speed, IN first', [bulkPair(1, 64)], 'gser ffs'],
    ['at full speed, OUT first', outFirst(64), 'SourceSink ffs'],
    ['at high speed, OUT first', outFirst(512), 'ffs'],
    ['with an isochronous setting', [bulkPair(1), ...isochronous], 'SourceSink'],
  ])('has its candidates %s', (_, endpoints, types) => {
    expect(recognise([face(0, VENDOR), ...endpoints])).toEqual([[types, 0]]);
  });

  it.each([
    [undefined, 'Loopback ffs'],
    [new Map([[4, 'loop input to output']]), 'Loopback'],
    [new Map([[4, 'Generic Serial']]), 'Loopback ffs'],
    [new Map([[4, 'Tide gauge']]), 'ffs'],
  ])('is told by its name, given %o', (strings, types) => {
    expect(recognise([named(face(0, VENDOR), 4), bulkPair(1)], strings)).toEqual([[types, 0]]);
  });
});

it('names nothing for descriptors that not even FunctionFS takes', () => {
  expect(recognise([face(0, [2, 0x0e, 0]), union(0, 1), face(1, DATA)])).toEqual([['', 0, 1]]);
});

it('reads a configuration that is cut short as far as it goes', () => {
  expect(recognise([face(0, ACM), face(1, DATA), [9, 4, 2]])).toEqual([['acm', 0, 1]]);
});
