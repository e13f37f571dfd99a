import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { lintIniFiles } from '../../sailfish/lint.ts';
import { PLAIN_UTF_8 } from '../../text/text-format.ts';
import { readGadgetFile } from '../file/read.ts';
import { EMPTY_GADGET } from '../gadget.ts';
import { type ModeFile, writeModedMode } from './write.ts';

const IDS = 'vendor: 0x1d6b\nproduct: 0x0a10\n';

const written = (file: string) => writeModedMode(readGadgetFile(file).gadget);

/** Without comments and empty lines. */
function linesByPath(files: readonly ModeFile[]) {
  return Object.fromEntries(
    files.map(({ path, text }) => [path, text.split('\n').filter((line) => /^[^#]/.test(line))]),
  );
}

function lint(files: readonly ModeFile[]) {
  const inis = files.filter(({ path }) => path.endsWith('.ini'));
  return lintIniFiles(inis.map(({ path, text }) => ({ path, text, format: PLAIN_UTF_8 })));
}

describe('a usb-moded mode', () => {
  it('is one file when no function has settings, in the configuration’s order', () => {
    const { files, leftOut } = written(`name: my-pier
${IDS}functions: { acm.GS0: { protocol: 1 }, cser.dun.0: }
configurations: { c.1: { functions: [cser.dun.0, acm.GS0] } }`);
    expect(linesByPath(files)).toEqual({
      '/etc/usb-moded/dyn-modes/laituri_my_pier.ini': [
        '[mode]',
        'name = laituri_my_pier',
        'module = none',
        '[options]',
        'sysfs_value = cser.dun.0,acm.GS0',
        'idVendorOverride = 1D6B',
        'idProduct = 0A10',
      ],
    });
    expect(leftOut).toEqual([]);
    expect(lint(files)).toEqual([[]]);
  });

  it('gives RNDIS the phone’s own function, its address and its DHCP server', () => {
    const { files } = written(`product: 0x0104\nfunctions: { rndis.usb0: , acm.GS0: }`);
    expect(linesByPath(files)).toEqual({
      '/etc/usb-moded/dyn-modes/laituri_g1.ini': [
        '[mode]',
        'name = laituri_g1',
        'module = none',
        'appsync = 1',
        'network = 1',
        'network_interface = rndis0',
        '[options]',
        'sysfs_value = rndis,acm.GS0',
        'idProduct = 0104',
        'dhcp_server = 1',
      ],
      '/etc/usb-moded/run/laituri_g1-dhcp.ini': [
        '[info]',
        'name = udhcpd.service',
        'mode = laituri_g1',
        'systemd = 1',
        'post = 1',
      ],
    });
    expect(lint(files)).toEqual([[], []]);
  });

  it('has a unit set up the functions that have settings, under names that are not the phone’s', () => {
    const { files, leftOut } = written(`${IDS}functions:
  acm.GS0:
  mass_storage.usb0: { lun.0/file: /srv/$(my) disk.img }
  ffs.adb:
functionfs: { ffs.adb: { program: /usr/sbin/adbd } }`);
    const [mode = [], script = [], unit] = Object.values(linesByPath(files));
    const [, disk, ffs] =
      /^sysfs_value = acm\.GS0,(mass_storage\.laituri_\w+),(ffs\.laituri_\w+)$/.exec(
        mode[4] ?? '',
      ) ?? [];
    expect(files.map(({ path }) => path)).toEqual([
      '/etc/usb-moded/dyn-modes/laituri_g1.ini',
      '/etc/usb-moded/laituri_g1.sh',
      '/etc/systemd/system/laituri_g1.service',
    ]);
    expect(script).toContain(`functions='${disk} ${ffs}'`);
    expect(script).toContain(`  put functions/${disk}/lun.0/file '/srv/$(my) disk.img'`);
    expect(script).toContain(`  mount_ffs ${ffs} /dev/ffs-adb`);
    expect(unit).toContain('ExecStart=/bin/sh /etc/usb-moded/laituri_g1.sh');
    expect(leftOut).toEqual([]);
    expect(lint(files)).toEqual([[]]);
  });

  it('says what it leaves out', () => {
    const { leftOut } = written(`# Mine
udc: musb
${IDS}bDeviceClass: 0xef
strings: { product: Pier }
functions: { rndis.0: { qmult: 1 }, ecm.0: , gser.0: }
configurations: { c.1: { MaxPower: 500, functions: [rndis.0, ecm.0] } }`);
    expect(leftOut).toEqual([
      'The controller “musb” is left out: usb-moded picks its own.',
      '“bDeviceClass” is left out: every mode has the phone’s own.',
      '“strings/0x409/product” is left out: every mode has the phone’s own.',
      '“c.1/MaxPower” is left out: every mode has the phone’s own.',
      '“rndis.0/qmult” is left out: the mode has the phone’s own RNDIS function, as it is.',
      '“ecm.0” gets no address: usb-moded knows only the interface of its own RNDIS function.',
      '“gser.0” is left out: no configuration has it.',
      'The gadget file’s comments are left out.',
    ]);
  });

  it.each([
    ['', 'A mode needs at least one function in its configuration.'],
    [
      '{ acm.0: }\nconfigurations: { c.1: , c.2: }',
      'usb-moded fills one configuration, and this gadget has 2.',
    ],
    [
      '\nconfigurations: { c.1: { functions: [acm.0] } }',
      'The configuration has “acm.0”, which the gadget lacks.',
    ],
    [
      '{ rndis.0: , rndis.1: }',
      'A mode has the phone’s one RNDIS function, and this gadget has more.',
    ],
    [
      '{ acm.0: }\nbDeviceClass: 0xff',
      '“bDeviceClass” cannot be in a mode, which has the phone’s own: a host could pick another driver.',
    ],
    [
      '{ acm.0: }\nmax_speed: full-speed',
      '“max_speed” cannot be in a mode, which has the phone’s own: the gadget could run faster than that.',
    ],
    [
      '{ acm.0: }\nwebusb: { use: 1 }',
      '“webusb/use” cannot be in a mode, which has the phone’s own: no browser would offer the landing page.',
    ],
    [
      '{ ncm.0: { os_desc/interface.ncm/compatible_id: WINNCM } }\nos_desc: { use: 1 }',
      '“os_desc/use” cannot be in a mode, which has the phone’s own: Windows could find no driver.',
    ],
    [
      '{ ffs.mtp: }',
      '“ffs.mtp” needs a program or descriptors, or usb-moded cannot bind the gadget.',
    ],
    [
      '{ "acm.0,mtp": }',
      '“acm.0,mtp” cannot be in a mode’s list. Name it like acm.GS0, with letters, digits, _ and -.',
    ],
  ])('has no files for the functions %j, and says why', (functions, obstacle) => {
    expect(written(`functions: ${functions}`)).toEqual({
      files: [],
      leftOut: [],
      obstacles: [obstacle],
    });
  });

  it('passes the lint, or has an obstacle, whatever the names are', () => {
    const text = fc.string({ unit: fc.constantFrom(...'aZ0_-./,= \n#\\[ä'), maxLength: 4 });
    fc.assert(
      fc.property(text, text, (name, instance) => {
        const fn = { name: `acm.${instance}`, values: new Map() };
        const { files, obstacles } = writeModedMode({
          ...EMPTY_GADGET,
          name,
          values: new Map([['idProduct', '1']]),
          functions: [fn],
          configurations: [{ name: 'c.1', values: new Map(), functions: [fn.name] }],
        });
        expect(lint(files)).toEqual(obstacles.length > 0 ? [] : [[]]);
        for (const { path } of files)
          expect(path).toMatch(/^\/etc\/usb-moded\/dyn-modes\/\w+\.ini$/);
      }),
    );
  });
});
