import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { examine, openGadget } from '../examine.ts';
import { EMPTY_GADGET } from '../gadget.ts';
import { PRESETS } from '../presets.ts';
import { readGadgetFile } from './read.ts';
import { writeGadgetFile } from './write.ts';

/** Every key of version 1. Later releases must go on reading it. */
const VERSION_1 = `# For the bench
version: 1
name: bench
udc: "20980000.usb:a"
kernel: "5.10"
endpoints: 7
vendor: 0x1d6b
product: 0x0104
bcdDevice: 0x0100
strings:
  product: Säilö
  0x40b/product: "Laite: 1"
os_desc:
  use: 1
  config: configs/c.1
functions:
  acm.GS0:
  ffs.adb:
  uac2.0:
    # CD and DAT
    c_srate: [44100, 48000]
  mass_storage.0:
    lun.0/file: /srv/disk.img
    lun.1:
functionfs:
  ffs.adb:
    program: /usr/bin/adbd
configurations:
  c.1:
    MaxPower: 250
    description: All
    functions: [acm.GS0, ffs.adb]
# The end
`;

const gadgetOf = (text) => readGadgetFile(text).gadget;
const problemOf = (text) =>
  examine(text)
    .diagnostics.map(({ line, message }) => `${line}: ${message}`)
    .join();

it('reads a file of version 1, and writes it back the same', () => {
  const gadget = gadgetOf(VERSION_1);
  expect(gadget).toMatchObject({
    name: 'bench',
    udc: '20980000.usb:a',
    kernel: '5.10',
    endpoints: '7',
  });
  expect(Object.fromEntries(gadget.values)).toEqual({
    idVendor: '0x1d6b',
    idProduct: '0x0104',
    bcdDevice: '0x0100',
    'strings/0x409/product': 'Säilö',
    'strings/0x40b/product': 'Laite: 1',
    'os_desc/use': '1',
    'os_desc/config': 'configs/c.1',
  });
  expect(gadget.functions.slice(1, 3)).toEqual([
    { name: 'ffs.adb', values: new Map(), daemon: new Map([['program', '/usr/bin/adbd']]) },
    { name: 'uac2.0', values: new Map([['c_srate', '44100 48000']]) },
  ]);
  expect(gadget.configurations).toEqual([
    {
      name: 'c.1',
      values: new Map([
        ['MaxPower', '250'],
        ['strings/0x409/configuration', 'All'],
      ]),
      functions: ['acm.GS0', 'ffs.adb'],
    },
  ]);
  expect(writeGadgetFile(gadget)).toBe(VERSION_1);
});

it('puts every function in one configuration where the file names none', () => {
  expect(gadgetOf('functions:\n  acm.GS0:\n  ecm.0:\n').configurations).toEqual([
    { name: 'c.1', values: new Map(), functions: ['acm.GS0', 'ecm.0'] },
  ]);
});

it('reads nested keys and aliases as paths', () => {
  const { functions } = gadgetOf(
    'functions:\n  mass_storage.0:\n    lun.0: &disk { ro: 1 }\n    lun.1: *disk\n',
  );
  expect([...functions[0].values]).toEqual([
    ['lun.0/ro', '1'],
    ['lun.1/ro', '1'],
  ]);
});

it('keeps a comment that was beside a key, and one whose key has gone', () => {
  const gadget = gadgetOf(
    'vendor: 1 # Ours\nfunctions:\n  acm.0: # The console\n  # Spare\n  gser.0:\n',
  );
  const less = {
    ...gadget,
    functions: gadget.functions.slice(0, 1),
    configurations: [{ ...gadget.configurations[0], functions: ['acm.0'] }],
  };
  expect(writeGadgetFile(less)).toBe(
    'version: 1\nname: g1\n# Ours\nvendor: 1\nfunctions:\n  # The console\n  acm.0:\n# Spare\n',
  );
});

it.each([
  ['a byte-order mark and CRLF', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['Latin-1', (text) => Buffer.from(text, 'latin1')],
])('reads a file with %s like a clean one', (_, save) => {
  expect(gadgetOf(openGadget(save(VERSION_1)).text)).toEqual(gadgetOf(VERSION_1));
});

it.each(PRESETS)('reads the preset $id back', (preset) => {
  const gadget = preset.make(Math.random);
  expect(gadgetOf(writeGadgetFile(gadget))).toEqual(gadget);
});

it('reads back whatever is typed into a field', () => {
  const typed = fc.oneof(
    fc.string({ unit: 'binary', minLength: 1 }),
    fc.string({ minLength: 1 }),
    fc.constantFrom('~', 'null', '1 2 ', '- a', '1.10'),
  );
  fc.assert(
    fc.property(typed, (text) => {
      const functions = [{ name: 'uac2.0', values: new Map([['c_srate', text]]) }];
      const gadget = {
        ...EMPTY_GADGET,
        name: text,
        values: new Map([['strings/0x409/product', text]]),
        functions,
      };
      expect(gadgetOf(writeGadgetFile(gadget))).toEqual(gadget);
    }),
  );
});

it('gives a gadget or a reason for any damage to a file', () => {
  const damage = fc.tuple(fc.nat(VERSION_1.length), fc.nat(20), fc.string({ maxLength: 4 }));
  fc.assert(
    fc.property(fc.array(damage, { maxLength: 4 }), (cuts) => {
      const text = cuts.reduce(
        (whole, [at, length, put]) => whole.slice(0, at) + put + whole.slice(at + length),
        VERSION_1,
      );
      const { gadget, diagnostics } = examine(text);
      expect(gadget ?? diagnostics[0].code).toBeTruthy();
    }),
  );
});

describe('a file that is no gadget', () => {
  it.each([
    ['', '1: This is not a gadget file: it has no “functions” key.'],
    ['name: a\nFunctions:\n', '2: “Functions” must be spelt “functions”.'],
    [
      'functions:\n  - acm.0\n',
      '1: “functions” must have keys under it, each with a colon, and no value or list.',
    ],
    ['functions:\n  acm.0:\n  acm.0:\n', '3: “acm.0” is given twice.'],
    ['vendor: 1\nidVendor: 2\nfunctions:\n', '2: “idVendor” is given twice.'],
    [
      'functions:\nname:\u00a0g1\n',
      '2: This line has a no-break space where YAML needs a plain one.',
    ],
    ['functions:\n\tacm.0:\n', '2: This is not valid YAML: Tabs are not allowed as indentation.'],
    [
      'functions:\nfunctionfs:\n  ffs.a:\n',
      '3: “ffs.a” is not one of the ffs functions under “functions”.',
    ],
    [
      'version: 2\nfunctions:\n',
      '1: This file is of version “2”, and this Laituri reads version 1. Update Laituri.',
    ],
  ])('%j is refused with its line and cause', (text, problem) => {
    expect(problemOf(text)).toBe(problem);
  });

  it.each([
    ['2 MB', `#${'a'.repeat(2 ** 21)}`],
    ['32 levels', `functions: ${'{a: '.repeat(40)}${'}'.repeat(40)}`],
    ['32 levels', `functions: ${'['.repeat(50_000)}`],
    ['32 levels', 'functions: &a { b: *a }'],
    ['100 aliases', `a: &a 1\nfunctions: [${'*a, '.repeat(101)}]`],
    [
      '5,000 keys',
      `functions:\n${Array.from({ length: 5001 }, (_, at) => `  acm.${at}:\n`).join('')}`,
    ],
  ])('names the limit of %s', (limit, text) => {
    expect(problemOf(text)).toContain(`over the limit of ${limit}.`);
  });
});
