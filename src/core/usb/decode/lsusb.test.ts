// Holds the decoder to lsusb's reading of a real kernel's descriptors, line by line.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { lacksSharedData, SHARED_DATA } from '../../../../test/support/shared-data.mjs';
import { spacedHex } from '../../text/hex.ts';
import { FUNCTION_TYPES } from '../function-types.ts';
import { decode } from './index.ts';
import { readInputText } from './input/index.ts';
import { allNodes } from './tree.ts';

/** lsusb's name for a field, where it is not the standard's. */
const RENAMED = {
  iSerial: 'iSerialNumber',
  MaxPower: 'bMaxPower',
  bMasterInterface: 'bControlInterface',
  bSlaveInterface: 'bSubordinateInterface',
  iMacAddress: 'iMACAddress',
  BaSourcePin: 'baSourcePin',
};

/** Where lsusb borrows a name from another descriptor. It does not know MIDI 2.0's endpoint. */
const BORROWED = {
  'midi-header bcdADC': 'bcdMSC',
  'cdc-mdlm bcdCDC': 'bcdVersion',
  'midi2-endpoint bNumEmbMIDIJack': 'bNumGrpTrmBlock',
  'midi2-endpoint baAssocJackID': 'baAssoGrpTrmBlkID',
};

/** lsusb's words for a bit, and ours. `null` where it names a state that we leave unsaid. */
const PHRASES = {
  '(Bus Powered)': 'Bus powered',
  'Synch Type None': null,
  'Usage Type Data': null,
  'Left Front (L)': 'Left front',
  'Right Front (R)': 'Right front',
  'Front Left (FL)': 'Front left',
  'Front Right (FR)': 'Front right',
  'Still image unsupported': null,
  'Interlaced stream or variable: No': 'Progressive',
  // These three mean nothing for a progressive stream.
  'Fields per frame: 2 fields': null,
  'Field 1 first: No': null,
  'Field pattern: Field 1 only': null,
};

/** lsusb's names for HID usages, where ours differ. */
const HID_NAMES = {
  'Generic Desktop Controls': 'Generic Desktop',
  'Control Left': 'Left Control',
  'GUI Right': 'Right GUI',
  LEDs: 'LED',
  NumLock: 'Num Lock',
  'No Event': 'No Key',
  'Keyboard Application (Windows Key for Win95 or Compose)': 'Application',
};

const HEAD = ['bLength', 'bDescriptorType', 'bDescriptorSubtype'];
const FIELD_LINE = /^((?:[a-z]{1,4}[A-Z]|MaxPower|BaSource)\w*)(?:[([] ?(\d+)[)\]])? +(\S+) ?(.*)$/;

const read = (type, name) => readFileSync(join(SHARED_DATA, 'gadget', type, name));

/** Each descriptor's fields. The qualifier and the status come from requests that were not captured. */
function parseLsusb(text) {
  const own = text.slice(
    text.indexOf('Device Descriptor:'),
    text.search(/^Device (Qualifier|Status)/m),
  );
  const descriptors = [];
  const items = [];
  let last;
  for (const line of own
    .split('\n')
    .map((each) => each.trim().replace(/ +/g, ' '))
    .filter(Boolean)) {
    const field = FIELD_LINE.exec(line);
    const item = /^Item\(.*\): (.*), data=(?:none| \[ (.*) \] (\d+))$/.exec(line);
    if (item) items.push((last = { name: item[1], value: Number(item[3] ?? 0), details: [] }));
    else if (line.startsWith('Report Descriptor:')) continue;
    else if (line.startsWith('UNRECOGNIZED'))
      descriptors.push({ raw: line.split(': ')[1], fields: [] });
    else if (line.endsWith(':')) descriptors.push({ fields: [] });
    else if (field) {
      last = { name: field[1], index: field[2], value: field[3], rest: field[4], details: [] };
      descriptors.at(-1).fields.push(last);
    } else last.details.push(line);
  }
  return { descriptors, items };
}

function expectSameValue(theirs, ours, bytes) {
  const { name, value, rest } = theirs;
  if (name === 'MaxPower') expect(ours.meaning).toEqual([value.replace('mA', ' mA')]);
  else if (name === 'dwClockFrequency') expect(ours.value).toBe(parseFloat(value) * 1e6);
  else if (name === 'bDetailData') {
    expect(spacedHex(bytes.subarray(ours.offset, ours.offset + ours.length))).toBe(
      `${value} ${rest}`,
    );
  } else if (/^(bcd|guid|bGUID)/.test(name)) expect(ours.text).toBe(value);
  else expect(ours.value).toBe(Number(value));

  if (/^i[A-Z]/.test(name)) expect(ours.meaning).toEqual([rest ? `“${rest}”` : 'None']);
  if (name === 'bEndpointAddress') expect(ours.meaning).toEqual([rest]);
  if (name === 'wMaxPacketSize') expect(ours.meaning).toEqual([rest.replace('1x ', '')]);
}

/** Every bit that lsusb spells out is in our meaning too. */
function expectSameBits(theirs, ours) {
  const phrases = theirs.details
    .map((line) => (line in PHRASES ? PHRASES[line] : line.replace(/^\w+ Type | Control\b/, '')))
    .filter(Boolean);
  const lower = (list) => list.map((phrase) => phrase.toLowerCase());
  expect(lower(ours.meaning)).toEqual(expect.arrayContaining(lower(phrases)));
}

function compare(type) {
  const { bytes } = readInputText(String(read(type, 'descriptors.hex')));
  const { descriptors } = parseLsusb(String(read(type, 'lsusb-v.txt')));
  const strings = new Map(
    descriptors
      .flatMap(({ fields }) => fields)
      .filter(({ name, rest }) => /^i[A-Z]/.test(name) && rest)
      .map(({ value, rest }) => [Number(value), rest]),
  );
  const decoded = decode(bytes, { strings });
  const nodes = allNodes(decoded.nodes);
  expect(nodes).toHaveLength(descriptors.length);

  let compared = 0;
  descriptors.forEach(({ raw, fields }, at) => {
    const node = nodes[at];
    expect(node.type).not.toBe('unknown');
    // lsusb does not know Phonet's descriptor, and prints only its bytes.
    if (raw)
      return expect(spacedHex(bytes.subarray(node.offset, node.offset + node.length))).toBe(raw);
    // Nor does it print the first three fields of a CDC descriptor.
    const ours = node.fields.filter(
      ({ name }) => !(node.type.startsWith('cdc-') && HEAD.includes(name)),
    );
    expect(ours.map(({ name }) => name.replace(/\[\d+\]/, ''))).toEqual(
      fields.map(({ name }) => BORROWED[`${node.type} ${name}`] ?? RENAMED[name] ?? name),
    );
    fields.forEach((theirs, place) => {
      if (theirs.index) expect(ours[place].name).toContain(`[${theirs.index}]`);
      expectSameValue(theirs, ours[place], bytes);
      expectSameBits(theirs, ours[place]);
      compared++;
    });
  });
  return { decoded, compared };
}

describe.skipIf(lacksSharedData('the comparison with lsusb'))('a real gadget’s descriptors', () => {
  it.each(FUNCTION_TYPES)('are read as lsusb reads them, with no fault, for %s', (type) => {
    expect(compare(type).decoded.diagnostics).toEqual([]);
  });

  it('have all their fields compared', () => {
    expect(FUNCTION_TYPES.reduce((sum, type) => sum + compare(type).compared, 0)).toBe(1778);
  });

  it.each(FUNCTION_TYPES)('are recognised as %s', (type) => {
    const isNamelessPair = ['gser', 'SourceSink', 'ffs'].includes(type);
    expect(compare(type).decoded.functions.map(({ types }) => types)).toEqual([
      isNamelessPair ? ['gser', 'SourceSink', 'ffs'] : [type],
    ]);
  });

  it('have a HID report descriptor that is read as lsusb reads it', () => {
    const [escapes] = /printf '.*?'/.exec(String(read('hid', 'source.txt')));
    const ours = allNodes(decode(readInputText(escapes).bytes).nodes).flatMap(
      ({ fields }) => fields,
    );
    const { items } = parseLsusb(String(read('hid', 'lsusb-v.txt')));
    // After its first three words, lsusb names the bits that are clear.
    const meaning = ([first]) =>
      / Absolute /.test(first) ? first.split(' ').slice(0, 3) : [HID_NAMES[first] ?? first];
    expect(items).toHaveLength(32);
    expect(ours.map(({ name, value, meaning }) => [name, value, meaning])).toEqual(
      items.map(({ name, value, details }) => [
        name,
        value,
        details.length ? meaning(details) : [],
      ]),
    );
  });
});
