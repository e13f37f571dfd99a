import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { damaged, unlessHung } from '../../../../test/support/hostile-input.mjs';
import { anyYamlText } from '../../../../test/support/yaml-text.mjs';
import { hasError } from '../../diagnostics/diagnostic.ts';
import { decodeSource } from '../../text/source-file.ts';
import { examine } from '../examine.ts';
import { EMPTY_GADGET } from '../gadget.ts';
import { OUTPUTS } from '../outputs.ts';
import { PRESETS } from '../presets.ts';
import { readGadgetFile } from './read.ts';
import { writeGadgetFile } from './write.ts';

const VERSION_1 = readFileSync(
  new URL('../../../../test/fixtures/formats/gadget-v1.yaml', import.meta.url),
  'utf8',
);

const gadgetOf = (text) => readGadgetFile(text).gadget;
const problemOf = (text) =>
  examine(text)
    .diagnostics.map(({ line, message }) => `${line}: ${message}`)
    .join();

it('opens the stored file of version 1 whole, and writes it back, less needless quotes', () => {
  const { gadget, diagnostics } = examine(VERSION_1);
  const plain = (values) => values && Object.fromEntries(values);
  expect(
    diagnostics.filter(({ severity, code }) => severity === 'error' || /unknown/.test(code)),
  ).toEqual([]);
  expect(gadget).toMatchObject({
    name: 'bench',
    udc: '20980000.usb:a',
    kernel: '6.12',
    endpoints: '12',
  });
  expect(plain(gadget.values)).toEqual({
    idVendor: '0x1d6b',
    idProduct: '0x0104',
    bcdDevice: '0x0100',
    max_speed: 'high-speed',
    'strings/0x409/manufacturer': 'Laituri',
    'strings/0x409/product': 'Säilö',
    'strings/0x40b/product': 'Laite: 1',
    'os_desc/use': '1',
    'os_desc/qw_sign': 'MSFT100',
    'os_desc/config': 'configs/c.1',
    'webusb/use': 'yes',
    'webusb/bcdVersion': '0x0100',
    'webusb/landingPage': 'https://example.org/',
  });
  expect(
    gadget.functions.map(({ name, values, daemon }) => [name, plain(daemon ?? values)]),
  ).toEqual([
    [
      'rndis.usb0',
      {
        host_addr: '02:00:00:00:00:01',
        ifname: 'usb%d',
        class: 'ef',
        'os_desc/interface.rndis/compatible_id': 'RNDIS',
      },
    ],
    ['acm.GS0', {}],
    ['ffs.adb', { mount: '/dev/usb-ffs/adb', program: '/usr/bin/adbd --root' }],
    [
      'ffs.bulk',
      {
        descriptors: expect.stringMatching(/^03 .{90}00$/),
        strings: expect.stringMatching(/^02 .{42}00$/),
      },
    ],
    ['uac2.0', { c_srate: '44100 48000', c_volume_min: '-12800' }],
    ['mass_storage.0', { 'lun.0/file': '/srv/disk.img', 'lun.1': '' }],
    ['hid.0', { report_length: '1', report_desc: '06 00 ff 09 01 a1 01 75 08 95 01 81 03 c0' }],
  ]);
  expect(
    gadget.configurations.map(({ name, values, functions }) => [name, plain(values), functions]),
  ).toEqual([
    [
      'c.1',
      { MaxPower: '250', bmAttributes: '0xc0', 'strings/0x409/configuration': 'Work' },
      ['rndis.usb0', 'acm.GS0', 'ffs.adb'],
    ],
    ['c.2', {}, ['uac2.0', 'mass_storage.0', 'hid.0', 'ffs.bulk']],
  ]);
  expect(writeGadgetFile(gadget)).toBe(VERSION_1.replace(/(udc|landingPage): "(.*)"/g, '$1: $2'));
});

it('reads the file’s own words in any letter case', () => {
  const shouted = VERSION_1.replace(
    /^ *(?:version|name|vendor|strings|function\w+|description):/gm,
    (key) => key.toUpperCase(),
  );
  const text = shouted.replace('    STRINGS', '    strings');
  expect(gadgetOf(text)).toEqual(gadgetOf(VERSION_1));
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
])('reads a file with %s like a clean one', async (_, save) => {
  expect(gadgetOf((await decodeSource(save(VERSION_1))).text)).toEqual(gadgetOf(VERSION_1));
});

it.each(PRESETS)('reads the preset $id back', (preset) => {
  const gadget = preset.make(Math.random);
  expect(gadgetOf(writeGadgetFile(gadget))).toEqual(gadget);
});

it('reads back whatever is typed into a field', () => {
  const typed = fc.oneof(
    anyYamlText.filter((text) => text !== ''),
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

it.each(['kernel', 'version', 'functions', 'product', 'Vendor', 'max_speed'])(
  'writes back a path whose folder is named %s, like another key',
  (folder) => {
    const gadget = gadgetOf(
      `kernel: "6.12"\nproduct: 0x0104\nmax_speed: high-speed\n${folder}/a: b\nfunctions:\n`,
    );
    expect(gadget.values.get(`${folder}/a`)).toBe('b');
    expect(gadgetOf(writeGadgetFile(gadget))).toEqual(gadget);
  },
);

it('gives a reason for any damage to a file, fixes that act, or a gadget that every output can write', () => {
  fc.assert(
    fc.property(damaged(VERSION_1), (text) => {
      const { gadget, atPaths, diagnostics } = examine(text);
      for (const { fix } of atPaths.filter((each) => each.fix))
        expect(fix.edit(gadget)).not.toEqual(gadget);
      if (!gadget) expect(diagnostics).toMatchObject([{ code: 'unreadable' }]);
      else if (!hasError(diagnostics)) {
        for (const { files, obstacles = [] } of OUTPUTS.map(({ write }) => write(gadget)))
          expect(files.length + obstacles.length).toBeGreaterThan(0);
        expect(gadgetOf(writeGadgetFile(gadget)).functions).toEqual(gadget.functions);
      }
    }),
  );
});

it.each([
  ['functions:\n  midi2.0:\n', (at) => `    ep.${at}/block.1:\n`, 'number-gap'],
  ['functions:\n  ffs.a:\nfunctionfs:\n  ffs.a:\n', (at) => `    k${at}: 1\n`, 'unknown-key'],
])('offers a fix for each of thousands of faults (%#)', (start, line, code) => {
  const text = start + Array.from({ length: 4000 }, (_, at) => line(at + 1)).join('');
  const { atPaths } = unlessHung(() => examine(text));
  expect(atPaths.filter((each) => each.code === code && each.fix)).toHaveLength(4000);
});

it.each(['__proto__', 'constructor'])('takes %s as a name like any other', (name) => {
  const text = `functions:\n  ${name}.0:\n  acm.0:\n    ${name}: 1\n`;
  const { gadget, atPaths } = examine(text);
  expect(gadgetOf(writeGadgetFile(gadget)).functions).toEqual([
    { name: `${name}.0`, values: new Map() },
    { name: 'acm.0', values: new Map([[name, '1']]) },
  ]);
  const { fix } = atPaths.find(({ path }) => path === `functions/acm.0/${name}`);
  expect(fix.edit(gadget).functions[1].values.size).toBe(0);
});

describe('a file that is no gadget', () => {
  it.each([
    ['', '1: This is not a gadget file: it has no “functions” key.'],
    ['name: a\nFunction:\n', '2: “Function” must be spelt “functions”.'],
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
      'gadgets:\n  - { name: a }\nversion: 2\n',
      '3: This file is from a newer Laituri: it is of version 2, and this one reads version 1. Update Laituri.',
    ],
    [
      'version: v1\nfunctions:\n',
      '1: “version” is that of the file’s format, and must be 1. The device’s own is bcdDevice.',
    ],
    ['name: a\nName: b\nfunctions:\n', '2: “name” is given twice.'],
    [
      'strings: Tide\nfunctions:\n',
      '1: “strings” must have keys under it, each with a colon, and no value or list.',
    ],
  ])('%j is refused with its line and cause', (text, problem) => {
    expect(problemOf(text)).toBe(problem);
  });

  it.each([
    ['2 MB', `#${'a'.repeat(2 ** 21)}`],
    ['32 levels', `functions: ${'{a: '.repeat(40)}${'}'.repeat(40)}`],
    ['32 levels', `functions: ${'['.repeat(50_000)}`],
    ['32 levels', `functions:\n  ${'a: '.repeat(5000)}`],
    ['32 levels', 'functions: &a { b: *a }'],
    ['32 levels', `functions: { acm.0: { ${'a/'.repeat(40)}a: 1 } }`],
    ['1,000 characters in a path', `functions: { acm.${'a'.repeat(1000)}: }`],
    ['500,000 characters', `a: &a ${'0'.repeat(10_000)}\nfunctions: [${'*a, '.repeat(60)}]`],
    [
      '5,000 linked functions',
      `functions:\nconfigurations: { c.1: { functions: ${'a '.repeat(5001)} } }`,
    ],
    ['100 aliases', `a: &a 1\nfunctions: [${'*a, '.repeat(101)}]`],
    [
      '5,000 keys',
      `functions:\n${Array.from({ length: 5001 }, (_, at) => `  acm.${at}:\n`).join('')}`,
    ],
  ])('names the limit of %s', (limit, text) => {
    expect(unlessHung(() => problemOf(text))).toContain(`over the limit of ${limit}.`);
  });
});
