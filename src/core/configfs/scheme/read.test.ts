import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { FileError } from '../../text/file-error.ts';
import type { Values } from '../gadget.ts';
import { isScheme, readScheme } from './read.ts';

const COMPOSITE = `attrs : { bcdUSB = 0x0; idVendor = 0x1D6B; idProduct = 260; bDeviceClass = 0x0; };
os_descs : { config_id = 2; use = 1; qw_sign = "MSFT100"; b_vendor_code = 0xCD; };
strings = ( { lang = 0x409; product = "Pier"; serialnumber = ""; }, { lang = 1035; } );
functions : {
  link : { instance = "usb0"; type = "rndis";
    attrs : { dev_addr = "2:0:0:0:a:1"; qmult = 5; class_ = 0xef; subclass = 4; };
    os_descs = ( { interface = "rndis"; compatible_id = "RNDIS"; sub_compatible_id = ""; } ); };
  disk : { instance = "0"; type = "mass_storage";
    attrs : { stall = false; luns = ( { ro = true; file = "/a.img"; }, { inquiry_string = "B   "; } ); }; };
};
configs = (
  { id = 1; name = "c"; attrs : { bmAttributes = 0xC0; bMaxPower = 0xFA; };
    functions = ( "mass_storage_0", { function = { type = "acm"; instance = "GS0"; } } ); },
  { id = 2; name = "b"; strings = ( { lang = 0x409; configuration = "Windows"; } );
    functions = ( { name = "rndis.usb0"; function = "link"; }, "acm_GS0" ); }
);`;

const plain = (values: Values) => Object.fromEntries(values);

function attributesOf(type: string, attrs: string) {
  const { gadget, leftOut } = readScheme(`type = "${type}"; attrs = { ${attrs} }`);
  return { values: plain(gadget.functions[0]?.values ?? new Map()), leftOut };
}

describe('reading a scheme', () => {
  it('gives the gadget’s own values without the kernel’s defaults', () => {
    const { gadget, leftOut } = readScheme(COMPOSITE);
    expect(plain(gadget.values)).toEqual({
      idVendor: '0x1d6b',
      idProduct: '0x0104',
      'strings/0x409/product': 'Pier',
      'strings/0x40b': '',
      'os_desc/use': '1',
      'os_desc/b_vendor_code': '0xcd',
      'os_desc/qw_sign': 'MSFT100',
      'os_desc/config': 'configs/b.2',
    });
    expect(leftOut).toEqual([]);
  });

  it('takes a number with no 0x for decimal, as libusbgx does', () => {
    expect(plain(readScheme('attrs = { idVendor = 1209 }').gadget.values)).toEqual({
      idVendor: '0x04b9',
    });
  });

  it('spells each function’s attributes as the kernel does', () => {
    const { functions } = readScheme(COMPOSITE).gadget;
    expect(Object.fromEntries(functions.map(({ name, values }) => [name, plain(values)]))).toEqual({
      'rndis.usb0': {
        dev_addr: '02:00:00:00:0a:01',
        class: 'ef',
        subclass: '04',
        'os_desc/interface.rndis/compatible_id': 'RNDIS',
      },
      'mass_storage.0': { 'lun.0/ro': '1', 'lun.0/file': '/a.img', 'lun.1/inquiry_string': 'B' },
      'acm.GS0': {},
    });
  });

  it('finds functions by label, by type and instance, and defined in place', () => {
    const { configurations } = readScheme(COMPOSITE).gadget;
    expect(configurations.map((each) => [each.name, each.functions, plain(each.values)])).toEqual([
      ['c.1', ['mass_storage.0', 'acm.GS0'], { MaxPower: '250', bmAttributes: '0xc0' }],
      ['b.2', ['rndis.usb0', 'acm.GS0'], { 'strings/0x409/configuration': 'Windows' }],
    ]);
  });

  it('takes the widened bytes and the device number of an exported HID function', () => {
    expect(
      attributesOf('hid', 'dev : { major = 243; }; report_desc = ( 0x5, 0xFFFFFFA1, 192 );'),
    ).toEqual({ values: { report_desc: '05 a1 c0' }, leftOut: [] });
  });

  it('gives Loopback’s buffer the kernel’s name, and leaves MIDI’s alone', () => {
    expect(attributesOf('Loopback', 'buflen = 64').values).toEqual({ bulk_buflen: '64' });
    expect(attributesOf('midi', 'buflen = 64').values).toEqual({ buflen: '64' });
  });

  it('gives a webcam the folders and links that libusbgx would make', () => {
    const { values } = attributesOf(
      'uvc',
      `config : { streaming_maxpacket = 2048; };
       formats : { uncompressed : { frames = ( ); };
         mjpeg : { bFormatIndex = 1; frames = ( { wWidth = 1280; dwFrameInterval = 333333; } ); }; };`,
    );
    expect(values).toEqual({
      streaming_maxpacket: '2048',
      'streaming/mjpeg/m/frame.0/wWidth': '1280',
      'streaming/mjpeg/m/frame.0/dwFrameInterval': '333333',
      'streaming/header/h': '',
      'control/header/h': '',
      'streaming/header/h/m': 'streaming/mjpeg/m',
      'streaming/class/fs/h': 'streaming/header/h',
      'streaming/class/hs/h': 'streaming/header/h',
      'streaming/class/ss/h': 'streaming/header/h',
      'control/class/fs/h': 'control/header/h',
      'control/class/ss/h': 'control/header/h',
    });
  });

  it('keeps a wrong value for the checks to find', () => {
    expect(attributesOf('ecm', 'qmult = 300; dev_addr = "none"').values).toEqual({
      dev_addr: 'none',
      qmult: '300',
    });
  });

  it('makes a gadget of one configuration’s scheme', () => {
    const { gadget } = readScheme('name = "b"; functions = ( "acm_GS0", "mass_storage_a_b" );');
    expect(gadget.functions.map(({ name }) => name)).toEqual(['acm.GS0', 'mass_storage.a_b']);
    expect(gadget.configurations.map(({ name }) => name)).toEqual(['b.1']);
  });

  it('says what it leaves out, in the order of the lines', () => {
    const { leftOut } = readScheme(`# Mine
      functions = { e = { type = "ecm"; instance = "0"; attrs = { ifname = "usb0" } } }
      configs = ( { id = 1; name = "c"; functions = ( { name = "f1"; function = "e" } ) } )`);
    expect(leftOut).toEqual([
      '“ifname” on line 2 is left out: the kernel takes only a pattern, such as usb%d.',
      '“name” on line 3 is left out: the link is named after its function, ecm.0.',
      'The scheme’s comments are left out.',
    ]);
  });

  it.each([
    ['instance = "0"; ', '', 8, '“disk” must have “instance”.'],
    ['"usb0"', '"../x"', 5, '“instance” must be a string of 1 to 255 characters, with no slash'],
    ['"acm";', '"acm.0";', 13, 'The type “acm.0” must be only what is before the dot.'],
    ['"acm"; instance = "GS0"', '"rndis"; instance = "usb0"', 13, 'rndis.usb0 is defined twice.'],
    ['"acm_GS0"', '"acm_GS1"', 15, 'No function has the label “acm_GS1”.'],
    ['"acm_GS0"', '"link"', 15, 'rndis.usb0 is in this configuration twice.'],
    ['{ id = 2', '{ id = 1', 14, 'Two configurations have the id 1.'],
    ['{ id = 2', '{ id = 256', 14, '“id” must be a whole number from 1 to 255.'],
    ['config_id = 2', 'config_id = 3', 2, '“config_id” is 3, which no configuration has.'],
    ['lang = 1035;', '', 3, 'Each of “strings” must have “lang”.'],
    ['lang = 1035;', 'lang = 1033; product = "x"', 3, '“product” is given twice.'],
    ['interface = "rndis"', 'interface = "ncm"', 7, 'rndis.usb0 has no OS descriptors for'],
    ['ro = true', 'readonly = true', 9, 'There is no setting “readonly” here. Correct it'],
    ['stall = false', 'ro = true', 9, 'There is no setting “ro” here.'],
    ['idVendor', 'idvendor', 1, 'Did you mean “idVendor”?'],
    ['\nconfigs', '\nconfig_id = 1; configs', 11, 'There is no setting “config_id” here.'],
    ['qmult = 5', 'qmult = (5)', 6, '“qmult” must be a single value.'],
    ['{ bmAttributes = 0xC0; bMaxPower = 0xFA; }', '()', 12, '“attrs” must be a group, in { }.'],
  ])('names the line and the cause when %j becomes %j', (from, to, line, message) => {
    expect(() => readScheme(COMPOSITE.replace(from, to))).toThrow(
      expect.objectContaining({ line, message: expect.stringContaining(message) }),
    );
  });

  it('refuses more items than USB can count', () => {
    expect(() => attributesOf('mass_storage', `luns = (${'{},'.repeat(256)})`)).toThrow(
      '“luns” is over the limit of 255 items.',
    );
  });

  it('refuses libconfig text that is about something else', () => {
    expect(() => readScheme('shadow = true;')).toThrow('This is not a gadget scheme');
  });

  it('throws nothing but a FileError, however a scheme is spoilt', () => {
    const tokens = COMPOSITE.split(/(?<=[\s;])/);
    const edit = fc.tuple(
      fc.nat(tokens.length - 1),
      fc.oneof(fc.constantFrom(...tokens, '', '() ', '{} ', '-1 ', '1e999 '), fc.string()),
    );
    fc.assert(
      fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
        const replaced = new Map(edits);
        const text = tokens.map((token, at) => replaced.get(at) ?? token).join('');
        try {
          isScheme(text);
          readScheme(text);
        } catch (error) {
          expect(error).toBeInstanceOf(FileError);
        }
      }),
    );
  });

  it.each([
    ['comments', '#\n', '', ''],
    ['adjacent strings', '"a"', 'product = ', ''],
    ['escapes', '\\xc3\\xa4', 'product = "', '"'],
    ['backslashes', '\\\\', 'product = "', '"'],
    ['digits', '1', 'product = ', ''],
  ])('gets through nearly 2 MB of %s', (_, piece, before, after) => {
    const filling = piece.repeat(2_000_000 / piece.length);
    const text = `strings = ( { lang = 0x409; ${before}${filling}${after} } ) attrs = { idVendor = 1 }`;
    expect(readScheme(text).gadget.values.get('idVendor')).toBe('0x0001');
  });
});

describe('telling a scheme from a gadget file', () => {
  it.each([
    COMPOSITE,
    '# Mine\n\n/* a note */',
    '// a note',
    '@include "a.scheme"',
    'attrs:\n{',
    'strings: (',
    'functions:\n{\n  a: { type: "acm"; instance: "0"; }',
    'type = "ecm',
    'name: "c"; functions: ()',
  ])('takes %j for a scheme', (text) => {
    expect(isScheme(text)).toBe(true);
  });

  it.each([
    '',
    '# a = b;\nname: g1\nfunctions:\n  acm.0:',
    'functions:\n  acm.0:\n  printer.0: { pnp_string: MFG:A; }',
    'functions: { printer.0: { pnp_string: "MFG:A;" } }',
    'strings:\n  product: a = b;',
    'name: (mine);',
    '{ "functions": {} }',
    '---\nvendor: 0x1d6b',
  ])('does not take %j for one', (text) => {
    expect(isScheme(text)).toBe(false);
  });
});
