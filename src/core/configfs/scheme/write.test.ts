import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { spacedHex } from '../../text/hex.ts';
import { readGadgetFile } from '../file/read.ts';
import { pathIn } from '../folders.ts';
import { EMPTY_GADGET, type Gadget } from '../gadget.ts';
import { OUTPUTS } from '../outputs.ts';
import { settled, settledValues } from '../settled.ts';
import { FUNCTIONS, partsOf } from '../table.ts';
import { CONFIGURATION_PARTS, GADGET_PARTS } from '../table/device.ts';
import type { Kind, Part } from '../table/types.ts';
import { spellNumber } from '../values.ts';
import { isScheme, readScheme } from './read.ts';
import { writeScheme } from './write.ts';

const written = (file: string) => writeScheme(readGadgetFile(file).gadget);
const onOneLine = (file: string) => written(file).text.replace(/\s+/g, ' ');

const CAMERA = `functions:
  uvc.0:
    streaming/mjpeg/m/frame.0/wWidth: 1280
    streaming/uncompressed/u/guidFormat: 4e 56 31 32 00 00 10 00 80 00 00 aa 00 38 9b 71
    streaming/uncompressed/u/frame.0/dwFrameInterval: 333333
    streaming/header/h: { u: streaming/uncompressed/u, m: streaming/mjpeg/m }
    control/header/h:
    streaming/class: { fs/h: streaming/header/h, hs/h: streaming/header/h, ss/h: streaming/header/h }
    control/class: { fs/h: control/header/h, ss/h: control/header/h }
`;

describe('writing a scheme', () => {
  it('lays a gadget out as libusbgx reads it', () => {
    expect(
      written(`vendor: 0x1d6b
strings: { product: 'A "B" \\ $(reboot)' }
functions:
  hid.0: { report_desc: 05 01 c0 }
  acm.GS0:
configurations:
  c.1: { MaxPower: 500, functions: [acm.GS0, hid.0] }`),
    ).toEqual({
      leftOut: [],
      obstacles: [],
      text: String.raw`attrs = {
    idVendor = 0x1d6b;
};
strings = (
    {
        lang = 0x409;
        product = "A \"B\" \\ $(reboot)";
    }
);
functions = {
    hid_0 = {
        type = "hid";
        instance = "0";
        attrs = {
            report_desc = (
                0x05, 0x01, 0xc0
            );
        };
    };
    acm_GS0 = {
        type = "acm";
        instance = "GS0";
    };
};
configs = (
    {
        id = 1;
        name = "c";
        attrs = {
            bMaxPower = 500;
        };
        functions = (
            "acm_GS0",
            "hid_0"
        );
    }
);
`,
    });
  });

  it('adds the empty strings without which libusbgx fails', () => {
    const text = onOneLine(`os_desc: { use: 1, config: configs/c.1 }
functions: { ncm.0: { os_desc/interface.ncm/compatible_id: WINNCM } }
configurations: { c.1: { strings/0x40b: } }`);
    expect(text).toContain('os_descs = { use = 1; qw_sign = ""; config_id = 1; };');
    expect(text).toContain('compatible_id = "WINNCM"; sub_compatible_id = "";');
    expect(text).toContain('{ lang = 0x40b; configuration = ""; }');
  });

  it('gives each function a label of its own', () => {
    expect(onOneLine('functions: { acm.a.b: , acm.a_b: }')).toContain('( "acm_a_b", "acm_a_b_1" )');
  });

  it('holds the whole of a webcam that is laid out as libusbgx does it', () => {
    const { text, leftOut, obstacles } = written(CAMERA);
    expect([leftOut, obstacles]).toEqual([[], []]);
    expect(text).toContain('guidFormat = "4e563132-0000-1000-8000-00aa00389b71";');
    expect(readScheme(text).gadget).toEqual(settled(readGadgetFile(CAMERA).gadget));
  });

  it('says how another webcam changes', () => {
    const file = CAMERA.replace('333333', '[333333, 666666]')
      .replace(/(u: \S+), (m: \S+)/, '$2, $1')
      .replace('m/frame.0', 'm/720p')
      .replace('hs/h: streaming/header/h, ', '')
      .concat('    streaming/mjpeg/second/f/wWidth: 1\n    control/extensions/xu/bNumControls: 1');
    expect(written(file)).toMatchObject({
      leftOut: [
        '“uvc.0” gains links: libusbgx links a header at every speed.',
        '“uvc.0” gets libusbgx’s names for its folders, such as streaming/mjpeg/m/frame.0.',
      ],
      obstacles: [
        '“uvc.0/streaming/uncompressed/u/frame.0/dwFrameInterval” cannot be in a scheme: libusbgx takes one number there, not 2.',
        '“uvc.0/streaming/mjpeg/second” cannot be in a scheme: libusbgx makes one mjpeg format.',
        '“uvc.0” cannot be in a scheme: libusbgx offers all of its formats, with uncompressed first.',
        '“uvc.0/control/extensions/xu” cannot be in a scheme: libusbgx has no setting for it.',
      ],
    });
  });

  it.each([
    [
      'mass_storage.0: { lun.0/ro: 1 }',
      'mass_storage.0/lun.0/ro',
      'libusbgx up to 0.3.0 ignores it, so the host could write to the disk',
    ],
    [
      'mass_storage.0: { lun.0/cdrom: yes }',
      'mass_storage.0/lun.0/cdrom',
      'libusbgx up to 0.3.0 ignores it, so the host could write to the disk',
    ],
    ['mass_storage.0: { stall: 1 }', 'mass_storage.0/stall', 'libusbgx up to 0.3.0 ignores it'],
    [
      'mass_storage.0: { lun.3: }',
      'mass_storage.0/lun.3',
      'libusbgx numbers units from 0, with no gaps',
    ],
    ['uac1.0:', 'uac1.0', 'libusbgx does not know uac1'],
    ['acm:', 'acm', 'it needs an instance name of its own after the dot, with no slash'],
    ['printer.0: { pnp_string: A }', 'printer.0/pnp_string', 'libusbgx has no setting for it'],
    ['ecm.0: { qmult: 300 }', 'ecm.0/qmult', 'it must be from 0 to 255'],
    [
      'Loopback.0: { qlen: 0x80000000 }',
      'Loopback.0/qlen',
      'libusbgx takes numbers up to 2147483647',
    ],
    [
      'rndis.0: { class: ef }',
      'rndis.0/class',
      'libusbgx sets no class, and no subclass or protocol above 9',
    ],
  ])('hands out no scheme for %s', (fn, path, reason) => {
    const { gadget } = readGadgetFile(`functions:\n  ${fn}`);
    expect(OUTPUTS.find(({ id }) => id === 'scheme')?.write(gadget)).toEqual({
      files: [],
      obstacles: [`“${path}” cannot be in a scheme: ${reason}.`],
    });
  });

  it('only notes the length of a queue, which no host sees', () => {
    expect(written('functions: { printer.0: { q_len: 5 } }')).toMatchObject({
      leftOut: ['“printer.0/q_len” is left out: libusbgx has no setting for it.'],
      obstacles: [],
    });
  });

  it('says what it leaves out of the gadget itself', () => {
    const { leftOut, obstacles } = written(`# Mine
name: pier
udc: dummy_udc.0
kernel: "5.10"
endpoints: 4
max_speed: full-speed
webusb: { use: 1, landingPage: example.org }
os_desc: { config: configs/first }
functions: { ffs.a: }
functionfs: { ffs.a: { program: /bin/a } }
configurations: { first: , c.1: { functions: [ffs.a, ffs.a, acm.0] } }`);
    expect(leftOut).toEqual([
      'The name “pier” is left out: give it when you load the scheme.',
      'The controller “dummy_udc.0” is left out: give it when you enable the gadget.',
      'The target Linux 5.10 is left out: only Laituri’s checks use it.',
      'The budget of 4 endpoints is left out: only Laituri’s checks use it.',
      'The gadget file’s comments are left out.',
      '“ffs.a” loses its mount and what serves it: start that before you enable the gadget.',
      '“c.1/ffs.a” is linked once, not twice.',
    ]);
    expect(obstacles).toEqual([
      'The configuration “first” cannot be in a scheme: its name must be a label, a dot and a number of its own, from 1 to 255.',
      '“c.1/acm.0” cannot be in a scheme: the gadget has no such function.',
      '“os_desc/config” cannot be in a scheme: there is no “configs/first”.',
      '“webusb” cannot be in a scheme: libusbgx does not know the WebUSB descriptor.',
      '“max_speed” cannot be in a scheme: libusbgx has no setting for it.',
    ]);
  });
});

function anyValue(kind: Kind): fc.Arbitrary<string> {
  switch (kind.type) {
    case 'number':
      return fc.integer(kind).map((number) => spellNumber(kind, number));
    case 'flag':
      return fc.constantFrom('0', '1');
    case 'choice':
      return fc.constantFrom(...kind.options.map(([value]) => value));
    case 'text':
      return fc.string({ unit: fc.constantFrom(...'aä"\\#/*;@😀'), maxLength: 7 });
    case 'mac':
      return fc.nat(9).map((last) => `02:00:00:00:00:0${last}`);
    case 'ifname':
      return fc.constant('net%d');
    case 'list':
      return fc.array(fc.nat(0xff), { maxLength: 2 }).map((numbers) => numbers.join(' '));
    case 'bytes':
      return fc.uint8Array({ minLength: kind.least, maxLength: 16 }).map(spacedHex);
  }
}

/** Some of the attributes of every kind of folder, under the names that libusbgx would use. */
function anyValues(parts: readonly Part[]): fc.Arbitrary<Map<string, string>> {
  const attributes = parts.flatMap(({ path, attributes }) => {
    const folder = path
      .replace('*.#', 'lun.0')
      .replace('strings/#', 'strings/0x409')
      .replace(/^(streaming\/([mu])\w+)\/\*/, '$1/$2')
      .replace(/(?<=\/[mu])\/\*/, '/frame.0')
      .replaceAll('*', 'h')
      .replaceAll('#', '0');
    return attributes.map(({ name, kind }) => [pathIn(folder, name), anyValue(kind)] as const);
  });
  return fc
    .record(Object.fromEntries(attributes), { requiredKeys: [] })
    .map((record) => new Map(Object.entries(record) as [string, string][]));
}

const anyGadget = fc
  .record({
    // A 0 in these two is what the kernel starts with, and so reads back as nothing.
    values: anyValues(GADGET_PARTS).filter((values) =>
      ['bcdUSB', 'bMaxPacketSize0'].every((path) => Number(values.get(path)) !== 0),
    ),
    configuration: anyValues(CONFIGURATION_PARTS),
    functions: fc.uniqueArray(
      fc.oneof(
        ...Object.entries(FUNCTIONS).map(([type, { parts }]) =>
          fc.record({ name: fc.constant(`${type}.0`), values: anyValues(parts) }),
        ),
      ),
      { selector: ({ name }) => name },
    ),
  })
  .map(({ values, configuration, functions }): Gadget => {
    const linked = functions.map(({ name }) => name);
    const configurations = [{ name: 'c.1', values: configuration, functions: linked }];
    return { ...EMPTY_GADGET, values, functions, configurations };
  });

function everyValue({ values, functions, configurations }: Gadget): Map<string, string> {
  const under = (owner: string, parts: readonly Part[], own: Gadget['values']) =>
    [...settledValues(parts, own)].map(([path, value]) => [pathIn(owner, path), value] as const);
  return new Map([
    ...under('', GADGET_PARTS, values),
    ...functions.flatMap(({ name, values }) => [
      [name, ''] as const,
      ...under(name, partsOf(name), values),
    ]),
    ...configurations.flatMap(({ name, values }) => under(name, CONFIGURATION_PARTS, values)),
  ]);
}

describe('any gadget', () => {
  it('gets each value back from its scheme, or a sentence that names it', () => {
    fc.assert(
      fc.property(anyGadget, (gadget) => {
        const { text, leftOut, obstacles } = writeScheme(gadget);
        const back = everyValue(readScheme(text).gadget);
        const named = [...leftOut, ...obstacles].flatMap(
          (each) => /^“(.+?)” (?:is left out|cannot be)/.exec(each)?.[1] ?? [],
        );
        const lostSilently = [...everyValue(gadget)].filter(
          ([path, value]) =>
            back.get(path) !== value && !named.some((name) => `${path}/`.startsWith(`${name}/`)),
        );
        expect(lostSilently).toEqual([]);
      }),
    );
  });

  it('has a scheme that is known as one, reads whole, and is written the same again', () => {
    fc.assert(
      fc.property(anyGadget, (gadget) => {
        const { text } = writeScheme(gadget);
        const { gadget: back, leftOut } = readScheme(text);
        expect([isScheme(text), leftOut, writeScheme(back).text]).toEqual([true, [], text]);
      }),
    );
  });
});
