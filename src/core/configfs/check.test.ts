import { describe, expect, it } from 'vitest';
import { spacedHex } from '../text/hex.ts';
import { presetBlobs } from '../usb/ffs/presets.ts';
import { FUNCTION_TYPES } from '../usb/function-types.ts';
import { checkGadget } from './check.ts';
import { examine } from './examine.ts';
import { addNew, EMPTY_PRESET, PRESETS } from './presets.ts';

const file = (functions, more = '') => `vendor: 0x1d6b\n${more}\nfunctions: { ${functions} }`;
const many = (type, count) =>
  Array.from({ length: count }, (_, at) => `${type}.${at}: `).join(', ');
const serious = (diagnostics) => diagnostics.filter(({ severity }) => severity !== 'note');
const summary = (diagnostics) =>
  diagnostics.map(({ severity, code, path }) => `${severity} ${code} ${path}`);
const blobs = (preset) => {
  const { descriptors, strings } = presetBlobs(preset);
  return `functionfs: { ffs.a: { descriptors: ${spacedHex(descriptors)}, strings: ${spacedHex(strings)} } }`;
};
const CAMERA = `streaming/header/h/u: streaming/uncompressed/u, control/header/h: ,
  streaming/class: { fs/h: streaming/header/h, hs/h: streaming/header/h, ss/h: streaming/header/h },
  control/class: { fs/h: control/header/h, ss/h: control/header/h }`;
const camera = (frame) => `uvc.0: { streaming/uncompressed/u: { ${frame} }, ${CAMERA} }`;

const FAULTS = [
  ['error out-of-range functions/SourceSink.0/pattern', 'SourceSink.0: { pattern: 3 }'],
  ['error bad-value idProduct', 'acm.0: ', 'product: 01ab'],
  ['error bad-value bcdDevice', 'acm.0: ', 'bcdDevice: 0x01a0'],
  ['error too-long strings/0x409/product', 'acm.0: ', `strings: { product: ${'ä'.repeat(64)} }`],
  ['error bad-value strings/0x409/product', 'acm.0: ', 'strings: { product: "a\\nb" }'],
  [
    'error too-many-languages strings/0x407',
    'acm.0: ',
    'strings: { product: a, 0x40b/product: b, 0x407/product: c }',
  ],
  ['error read-only functions/acm.0/port_num', 'acm.0: { port_num: 1 }'],
  [
    'error write-only functions/mass_storage.0/lun.0/forced_eject',
    'mass_storage.0: { lun.0/forced_eject: 1 }',
  ],
  ['error unknown-key functions/mass_storage.0/file', 'mass_storage.0: { file: /a }'],
  ['error unknown-key functions/ecm.0/qmlut', 'ecm.0: { qmlut: 2 }'],
  ['warning unknown-key functions/ecm.0/wceis', 'ecm.0: { wceis: 1 }'],
  ['error bad-name functions/acm.0/../../UDC', 'acm.0: { ../../UDC: x }'],
  ['error bad-name name', 'acm.0: ', 'name: ../g'],
  ['error bad-name functions/acm', 'acm: '],
  ['error unknown-function functions/loopback.0', 'loopback.0: '],
  ['error unknown-function functions/serial.0', 'serial.0: '],
  ['warning unknown-function functions/mtp.gs0', 'mtp.gs0: '],
  ['error no-function functions', ''],
  ['warning many-ports functions/gser.4', many('gser', 5)],
  ['error too-many-ports functions/obex.0', `${many('gser', 8)}, obex.0: `, 'endpoints: 15'],
  ['error too-many-functions functions/printer.4', many('printer', 5)],
  ['warning many-luns functions/mass_storage.0/lun.8', 'mass_storage.0: { lun.8: }'],
  ['error too-many-luns functions/mass_storage.0/lun.16', 'mass_storage.0: { lun.16: }'],
  ['error lun-number functions/mass_storage.0/partition.0', 'mass_storage.0: { partition.0: }'],
  [
    'error no-medium functions/mass_storage.0/lun.0/file',
    'mass_storage.0: { lun.0/removable: no }',
  ],
  [
    'error relative-path functions/mass_storage.0/lun.0/file',
    'mass_storage.0: { lun.0/file: disk.img }',
  ],
  ['error number-gap functions/midi2.0/ep.0/block.2', 'midi2.0: { ep.0/block.2/name: x }'],
  ['error number-gap functions/midi2.0/ep.2', 'midi2.0: { ep.2/block.0: }'],
  [
    'error midi-groups functions/midi2.0/ep.0/block.0/midi1_first_group',
    'midi2.0: { ep.0/block.0/first_group: 2 }',
  ],
  ['error midi-protocol functions/midi2.0/ep.0/protocol', 'midi2.0: { ep.0/protocol_caps: 1 }'],
  ['error bad-mac functions/ecm.0/dev_addr', 'ecm.0: { dev_addr: "01:00:00:00:00:01" }'],
  ['error bad-mac functions/ecm.0/dev_addr', 'ecm.0: { dev_addr: "02:00:00:00:00" }'],
  [
    'error same-mac functions/ecm.0/host_addr',
    'ecm.0: { dev_addr: "02:00:00:00:00:0A", host_addr: 02-00-00-00-00-0a }',
  ],
  ['error bad-value functions/ecm.0/ifname', 'ecm.0: { ifname: usb0 }'],
  ['error no-report functions/hid.0/report_desc', 'hid.0: '],
  [
    'error report-length functions/hid.0/report_length',
    'hid.0: { report_desc: 0600ff 0901 a101 0901 1500 26ff00 7508 9504 8102 c0, report_length: 3 }',
  ],
  ['error no-channels functions/uac1.0/c_chmask', 'uac1.0: { c_chmask: 0, p_chmask: 0 }'],
  ['error volume-range functions/uac2.0/p_volume_res', 'uac2.0: { p_volume_res: 300 }'],
  ['error uvc-missing functions/uvc.0/streaming/uncompressed/u', camera('')],
  ['error uvc-missing functions/uvc.0/streaming/uncompressed/u/f/dwFrameInterval', camera('f: ')],
  [
    'warning uvc-frame-size functions/uvc.0/streaming/uncompressed/u/f/dwMaxVideoFrameBufferSize',
    camera('f: { wWidth: 800, dwFrameInterval: 666666 }'),
  ],
  [
    'warning uvc-interval functions/uvc.0/streaming/uncompressed/u/f/dwDefaultFrameInterval',
    camera('f/dwFrameInterval: [333333, 400000]'),
  ],
  [
    'error uvc-header-name functions/uvc.0/streaming/header/x',
    camera('f/dwFrameInterval: 666666').replaceAll('streaming/header/h', 'streaming/header/x'),
  ],
  ['error bad-link os_desc/config', 'acm.0: ', 'os_desc: { config: configs/c.2 }'],
  ['error too-many-endpoints configs/c.1', many('acm', 4), 'endpoints: 7'],
  ['warning many-endpoints configs/c.1', many('acm', 4)],
  ['error too-many-endpoints configs/c.1', many('ecm', 8)],
  [
    'error bad-member configs/c.1/functions',
    'acm.0: ',
    'configurations: { c.1: { functions: [acm.0, acm.1] } }',
  ],
  ['error bad-name configs/b.1', 'acm.0: ', 'configurations: { c.1: , b.1: }'],
  [
    'warning unused-function functions/eem.0',
    'acm.0: , eem.0: ',
    'configurations: { c.1: { functions: [acm.0] } }',
  ],
  ['warning windows-rndis functions/rndis.0', 'rndis.0: '],
  [
    'warning windows-rndis-order functions/rndis.0',
    'acm.0: , rndis.0: { class: ef, subclass: 4, protocol: 0x01 }',
  ],
  ['warning windows-descriptors os_desc/qw_sign', 'acm.0: ', 'os_desc: { use: yes }'],
  ['warning windows-composite bDeviceClass', 'acm.0: , ecm.0: ', 'bDeviceClass: 2'],
  ['warning windows-winusb functions/ffs.a', 'ffs.a: ', blobs('winusb')],
  ['warning webusb webusb/bcdVersion', 'acm.0: ', 'webusb: { use: 1 }'],
  [
    'error ffs-blob functionfs/ffs.a/strings',
    'ffs.a: ',
    blobs('bulk-pair').replace(/, strings: [^}]*/, ''),
  ],
  ['warning too-new functionfs/ffs.a/descriptors', 'ffs.a: ', `kernel: 6.1\n${blobs('dfu-mode')}`],
  ['warning too-new functions/midi2.0', 'midi2.0: ', 'kernel: 6.1.0-13'],
  ['warning too-new functions/uac2.0/c_sync', 'uac2.0: { c_sync: adaptive }', 'kernel: 5.10'],
  ['warning too-new functions/uac2.0/c_srate', 'uac2.0: { c_srate: "44100,48000" }', 'kernel: 5.9'],
  [
    'warning retired functions/uac1_legacy.0/fn_play',
    'uac1_legacy.0: { fn_play: /dev/snd/pcmC1D0p }',
  ],
];

describe.each(FAULTS)('%s', (expected, functions, more) => {
  const { gadget, atPaths: diagnostics } = examine(file(functions, more));

  it('is all that is found', () => {
    expect(summary(serious(diagnostics))).toEqual([expected]);
  });

  const [{ fix } = {}] = serious(diagnostics);
  if (fix)
    it(`is fixed by “${fix.label}”`, () =>
      expect(summary(serious(checkGadget(fix.edit(gadget))))).toEqual([]));
});

it.each([
  ['four serial ports', many('gser', 4)],
  ['the eighth unit, after a gap', 'mass_storage.0: { lun.7: }'],
  ['a setting that is as old as the kernel', 'uac2.0: { c_sync: adaptive }', 'kernel: 5.14'],
  ['endpoints that a function can do without', many('SourceSink', 7), 'endpoints: 7'],
])('accepts %s', (_, functions, more) => {
  const { gadget, atPaths: diagnostics } = examine(file(functions, more));
  expect(gadget).toBeDefined();
  expect(summary(serious(diagnostics))).toEqual([]);
});

describe('a hex field with no 0x', () => {
  const errorsIn = (more, functions = 'acm.0: ') => {
    const { gadget, atPaths: diagnostics } = examine(`${more}\nfunctions: { ${functions} }`);
    return { gadget, errors: diagnostics.filter(({ severity }) => severity === 'error') };
  };

  it.each([
    ['product: 0104', 'idProduct', '0x0104', '0x0068'],
    ['vendor: 1209', 'idVendor', '0x1209', '0x04b9'],
    ['bcdDevice: 0100', 'bcdDevice', '0x0100', '0x0064'],
    ['bDeviceClass: 10', 'bDeviceClass', '0x10', '0x0a'],
    ['os_desc: { b_vendor_code: 20 }', 'os_desc/b_vendor_code', '0x20', '0x14'],
  ])('is an error that offers both readings: %s', (line, path, hex, decimal) => {
    const { gadget, errors } = errorsIn(line);
    expect(summary(errors)).toEqual([`error ambiguous-number ${path}`]);
    const [{ message, fix }] = errors;
    expect(message).toContain(`Write ${hex} if it is hex, or ${decimal} for decimal`);
    expect([fix, fix.alternative].map(({ edit }) => edit(gadget).values.get(path))).toEqual([
      hex,
      decimal,
    ]);
  });

  it('is one in a function and in a language’s folder too', () => {
    const { gadget, errors } = errorsIn(
      'strings: { 409/product: A }',
      'midi2.0: { ep.0/model: 12 }',
    );
    expect(summary(errors)).toEqual([
      'error ambiguous-number strings/409',
      'error ambiguous-number functions/midi2.0/ep.0/model',
    ]);
    expect([...errors[0].fix.edit(gadget).values]).toEqual([['strings/0x409/product', 'A']]);
  });

  it('is offered as hex where it can be nothing else', () => {
    const { errors } = errorsIn('vendor: 1d6b\nbcdDevice: 0110');
    expect(errors.map(({ fix }) => fix.label)).toEqual(['Write 0x1d6b', 'Write 0x0110']);
  });

  it.each(['bDeviceSubClass: 02', 'bDeviceClass: 239', 'vendor: 65535', 'bMaxPacketSize0: 64'])(
    'is taken where it has one reading: %s',
    (line) => expect(errorsIn(line).errors).toEqual([]),
  );
});

it('builds a camera from nothing by its own fixes', () => {
  let { gadget } = examine(file('uvc.0: '));
  const labels = [];
  for (let first; (first = serious(checkGadget(gadget))[0]); gadget = first.fix.edit(gadget))
    labels.push(first.fix.label);
  expect(labels).toEqual(['Add one', 'Add the links']);
});

it.each(PRESETS.filter((preset) => preset !== EMPTY_PRESET))(
  'finds nothing wrong with the preset $id',
  (preset) => {
    expect(summary(serious(checkGadget(preset.make(Math.random))))).toEqual([]);
  },
);

it.each(FUNCTION_TYPES)('finds no error in a new %s', (type) => {
  const diagnostics = checkGadget(addNew(type, Math.random)(EMPTY_PRESET.make(Math.random)));
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
});

it('puts each diagnostic on its line, or on the nearest that the file has', () => {
  const { diagnostics } = examine(
    'vendor: 1d6b\nfunctions:\n  hid.0:\n  mass_storage.0:\n    stall: 1\n    lun.16/ro: 2\n',
  );
  expect(diagnostics.map(({ line, message }) => `${line} ${message}`)).toEqual([
    '1 idVendor needs 0x before it: 0x1d6b.',
    '3 A HID function needs a report descriptor.',
    '6 ro must be 0 or 1.',
    '6 Linux has 16 units, numbered from 0 to 15.',
  ]);
});
