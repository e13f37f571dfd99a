// The generated script on a real kernel, which is also the host of its own gadget.
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { checkGadget } from '../../src/core/configfs/check.ts';
import { readGadgetFile } from '../../src/core/configfs/file/read.ts';
import { writeGadgetFile } from '../../src/core/configfs/file/write.ts';
import { foldersOf, pathIn } from '../../src/core/configfs/folders.ts';
import { interfacesOf } from '../../src/core/configfs/layout.ts';
import { parsePresent, READ_PRESENT } from '../../src/core/configfs/present.ts';
import { addNew, EMPTY_PRESET, PRESETS } from '../../src/core/configfs/presets.ts';
import { fitOnto } from '../../src/core/configfs/script/fit.ts';
import {
  CONFIRM_TRIAL,
  parseTrial,
  READ_TRIAL,
  startTrial,
  trialScript,
} from '../../src/core/configfs/script/trial.ts';
import { setupScript } from '../../src/core/configfs/script/setup.ts';
import { settled } from '../../src/core/configfs/settled.ts';
import { partsOf } from '../../src/core/configfs/table.ts';
import { readValue } from '../../src/core/configfs/values.ts';
import { hasError } from '../../src/core/diagnostics/diagnostic.ts';
import { FUNCTION_TYPES } from '../../src/core/usb/function-types.ts';
import { recogniseFunctions } from '../../src/core/usb/gadget-functions.ts';
import { itInFullRun } from './extent.ts';
import { cameraOpener } from './rig/camera-opener.mjs';
import { bootGuest } from './rig/index.mjs';

const NOT_IN_DEBIAN = ['uac1_legacy', 'midi2'];
/** dummy_hcd has no isochronous endpoints. */
const ISOCHRONOUS = /^(uac|uvc)/;
const G1 = '/sys/kernel/config/usb_gadget/g1';
const LIST = `set +e\n${READ_PRESENT.text}`;
const DEVICE_DESCRIPTOR_BYTES = 18;

/** Something other than the default for each kind of value that the script writes. */
const SETTINGS = {
  acm: { protocol: '0' },
  ecm: { qmult: '10', ifname: 'lab%d' },
  ncm: { max_segment_size: '4000' },
  rndis: { class: 'ef', subclass: '04', protocol: '01' },
  hid: { no_out_endpoint: '1' },
  Loopback: { qlen: '8' },
  SourceSink: { pattern: '1' },
  mass_storage: {
    'lun.0/file': '/srv/disk.img',
    'lun.0/ro': '1',
    'lun.3/inquiry_string': 'Laituri Disk',
  },
  midi: { id: 'lab', in_ports: '2' },
  uac1: { p_chmask: '0', c_srate: '44100 48000' },
  uac2: { c_sync: 'adaptive', c_volume_min: '-12800', function_name: 'Lab sound' },
  uvc: {
    'control/enable_interrupt_ep': '1',
    'control/processing/default/bmControls': '3 1',
    'control/extensions/xu.0/guidExtensionCode': '0a 00 01 02 03 04 05 06 07 08 09 0a 0b 0c 0d 0e',
    'control/extensions/xu.0/baSourceID': '2',
    'control/extensions/xu.0/bmControls': '1 10',
    'streaming/color_matching/wide/bColorPrimaries': '4',
    'streaming/uncompressed/u/wide': 'streaming/color_matching/wide',
  },
};

let guest;
beforeAll(async () => {
  guest = await bootGuest();
  await guest.put('/bin/open-camera', cameraOpener());
  await guest.sh(`chmod +x /bin/open-camera; mkdir /srv; truncate -s 1M /srv/disk.img
    modprobe -a dummy_hcd usbip_vudc vhci_hcd
    usbipd --device --ipv4 >/var/log/usbipd 2>&1 &`);
});
afterAll(() => guest?.stop());
afterEach(async () => {
  await guest.sh('killall -q open-camera || true; g1-gadget down');
  const left =
    'ls /sys/kernel/config/usb_gadget; grep functionfs /proc/mounts; ls -d /dev/ffs-* /run/laituri-gadget/*.*; pgrep -f "^sleep 2147"';
  expect(await guest.sh(`{ ${left.replaceAll(';', ' || true;')} || true; } 2>/dev/null`)).toBe('');
  await guest.sh('while grep -qs 0104 /sys/bus/usb/devices/*/idProduct; do sleep 0.05; done');
});

async function install(gadget) {
  expect(hasError(checkGadget(gadget))).toBe(false);
  const udc = gadget.functions.some(({ name }) => ISOCHRONOUS.test(name)) ? 'usbip-vudc.0' : '';
  await guest.put('/sbin/g1-gadget', setupScript({ ...gadget, udc }));
  await guest.sh('chmod +x /sbin/g1-gadget');
}

/** Resolves with the host's folder for the gadget, once that has configured it. */
async function enumerated() {
  const folder = await guest.sh(`
    if [ -e /dev/video0 ]; then open-camera /dev/video0 >/dev/null 2>&1 & fi
    if grep -q vudc ${G1}/UDC; then until usbip attach -r 127.0.0.1 -d usbip-vudc.0 2>/dev/null; do sleep 0.1; done; fi
    until id=$(grep -ls 0104 /sys/bus/usb/devices/*/idProduct) && [ -e \${id%/*}/*:*.0 ]; do sleep 0.05; done
    echo \${id%/*}`);
  return folder.trim();
}

async function readBack() {
  const { gadgets } = parsePresent(await guest.sh(LIST));
  expect(gadgets.map(({ leftOut }) => leftOut)).toEqual([[]]);
  return writeGadgetFile({ ...gadgets[0].gadget, kernel: '' });
}

const fromFile = (text) => readGadgetFile(`vendor: 0x1d6b\nproduct: 0x0104\n${text}`).gadget;
const failureOf = (command) =>
  guest.sh(command).then(
    () => 'It succeeded.',
    ({ stderr }) => stderr,
  );

it.each(FUNCTION_TYPES.filter((type) => !NOT_IN_DEBIAN.includes(type)))(
  '%s binds, enumerates, is recognised, reads back and tears down',
  async (type) => {
    const gadget = addNew(type, Math.random, SETTINGS[type])(EMPTY_PRESET.make(Math.random));
    await install(gadget);
    expect(await guest.sh('g1-gadget up')).toMatch(/^g1 is bound to \S+\.\n$/);
    expect(await readBack()).toBe(writeGadgetFile(settled(gadget)));
    if (type === 'obex') return;

    const bytes = (await guest.get(`${await enumerated()}/descriptors`)).subarray(
      DEVICE_DESCRIPTOR_BYTES,
    );
    const [recognised, ...others] = recogniseFunctions(new Uint8Array(bytes));
    expect(others).toEqual([]);
    expect(recognised.types).toContain(type);
    expect(recognised.interfaces).toHaveLength(interfacesOf(gadget.functions[0]).length);
  },
);

describe.each(PRESETS.filter(({ id }) => id !== 'empty'))('the preset $id', (preset) => {
  itInFullRun('enumerates and reads back', async () => {
    const gadget = preset.make(Math.random);
    await install(gadget);
    await guest.sh('g1-gadget');
    expect(await guest.sh(`cat ${await enumerated()}/product`)).toBe(`${preset.title}\n`);
    expect(await readBack()).toBe(writeGadgetFile(settled(gadget)));
  });
});

it('has the defaults that the kernel gives the folders which a user makes', async () => {
  const gadget = fromFile(`functions:
  gser.0:
  mass_storage.0:
    lun.1:
  uvc.0:
    control/header/h:
    control/extensions/x:
    streaming/header/h:
    streaming/mjpeg/m/f:
    streaming/uncompressed/u/f:
configurations:
  c.1:
    functions: [gser.0]`);
  await guest.put('/sbin/g1-gadget', setupScript(gadget));
  await guest.sh('chmod +x /sbin/g1-gadget; g1-gadget');
  expect(await readBack()).toBe(writeGadgetFile(settled(gadget)));

  const [{ readOnly }] = parsePresent(await guest.sh(LIST)).gadgets;
  const { name, values } = gadget.functions[2];
  const fixed = foldersOf(partsOf(name), values).flatMap(({ path, part }) =>
    part.attributes
      .filter(({ access, initial }) => access && initial !== undefined)
      .map((each) => [pathIn(path, each.name), readValue(each.kind, each.initial).value]),
  );
  expect(Object.fromEntries(readOnly.get(name))).toMatchObject(Object.fromEntries(fixed));
});

it('gives a host strings with quotes and $(…) as text, in two languages and configurations', async () => {
  const product = `Aino's "$(touch /tmp/run)" \`touch /tmp/run\` \\n %s ä`;
  const gadget = fromFile(`strings:
  product: ${JSON.stringify(product)}
  manufacturer: -n
  0x40b/product: Laite
os_desc: { use: 1, b_vendor_code: 0xcd, qw_sign: MSFT100, config: configs/b.2 }
webusb: { use: 1, bcdVersion: 0x0100, bVendorCode: 1, landingPage: "https://example.org/?a=$b&c" }
functions: { gser.0: , acm.0: , eem.0: { dev_addr: 02-00-00-00-00-01, host_addr: "020000000002" } }
configurations:
  c.1: { functions: [eem.0, gser.0, acm.0], bmAttributes: 0xc0 }
  b.2: { functions: [acm.0, gser.0], description: "; reboot" }`);
  await install(gadget);
  await guest.sh('g1-gadget');
  const folder = await enumerated();
  expect(
    await guest.sh(
      `cat ${folder}/product ${folder}/manufacturer ${folder}/configuration; ls /tmp/run 2>/dev/null || true`,
    ),
  ).toBe(`${product}\n-n\n; reboot\n`);
  expect(await readBack()).toBe(writeGadgetFile(settled(gadget)));
});

it('can run twice each way, without disturbing a gadget that is up', async () => {
  await install(fromFile('functions: { acm.0: }'));
  await guest.sh('g1-gadget up');
  const number = `cat ${await enumerated()}/devnum`;
  const before = await guest.sh(number);
  expect(await guest.sh(`g1-gadget up >/dev/null; ${number}`)).toBe(before);
  expect(await guest.sh(`echo >${G1}/UDC; g1-gadget up`)).toBe('g1 is bound to dummy_udc.0.\n');
  expect(await guest.sh('g1-gadget down; g1-gadget down; ls /sys/kernel/config/usb_gadget')).toBe(
    '',
  );
});

it.each([
  [
    'a file that is not there',
    'acm.0: , mass_storage.0: { lun.0/file: /srv/none }',
    "refused '/srv/none' for functions/mass_storage.0/lun.0/file",
  ],
  [
    'a function that the kernel lacks',
    'acm.0: , midi2.0: ',
    'It may lack CONFIG_USB_CONFIGFS_F_MIDI2',
  ],
  [
    'an attribute that the kernel lacks',
    'SourceSink.0: { bulk_maxburst: 3 }',
    'This kernel has no functions/SourceSink.0/bulk_maxburst',
  ],
  ['endpoints that the controller lacks', 'acm.0: , uac2.0: ', 'could not be bound to dummy_udc.0'],
])('rolls back after %s', async (_, functions, cause) => {
  await guest.put('/sbin/g1-gadget', setupScript(fromFile(`functions: { ${functions} }`)));
  expect(await failureOf('sh /sbin/g1-gadget')).toContain(cause);
  expect(await guest.sh('chmod +x /sbin/g1-gadget; ls /sys/kernel/config/usb_gadget')).toBe('');
});

it('leaves a gadget that it did not make, until it is told to restart', async () => {
  await install(fromFile('functions: { acm.0: }'));
  await guest.sh('g1-gadget');
  await guest.put('/tmp/other', setupScript({ ...fromFile('functions: { gser.0: }'), name: 'g2' }));
  expect(await failureOf('sh /tmp/other')).toContain(`The gadget ${G1} has the controller`);
  await install(fromFile('functions: { gser.0: }'));
  expect(await failureOf('g1-gadget')).toContain('Another gadget named g1 is set up');
  expect(
    await guest.sh(`ls ${G1}/functions; g1-gadget restart >/dev/null; ls ${G1}/functions`),
  ).toBe('acm.0\ngser.0\n');
});

itInFullRun(
  'does not hang on a tty that is open, and keeps its number over a restart',
  async () => {
    await install(fromFile('functions: { acm.0: , gser.0: }'));
    await guest.sh('g1-gadget; sleep 999 </dev/ttyGS0 >/dev/null 2>&1 & echo $! >/tmp/holder');
    expect(await failureOf('g1-gadget down')).toContain(
      'acm.0 stays, as a program has /dev/ttyGS0 open',
    );
    expect(
      await guest.sh(
        `g1-gadget >/dev/null; cat ${G1}/functions/acm.0/port_num; kill $(cat /tmp/holder)`,
      ),
    ).toBe('0\n');
  },
);

itInFullRun('starts an ffs function’s program, and binds once that is ready', async () => {
  const { daemon } = addNew('ffs', Math.random)(EMPTY_PRESET.make(Math.random)).functions[0];
  for (const blob of ['descriptors', 'strings'])
    await guest.put(`/tmp/${blob}`, Buffer.from(daemon.get(blob).replaceAll(' ', ''), 'hex'));
  await guest.put(
    '/tmp/serve',
    'sleep 1; exec 3<>"$1/ep0"; for b in descriptors strings; do dd if=/tmp/$b bs=4k >&3; done; exec sleep 2147',
  );
  const gadget = fromFile(
    'functions: { ffs.a: }\nfunctionfs: { ffs.a: { mount: /dev/ffs-mine, program: sh /tmp/serve /dev/ffs-mine } }',
  );
  await install(gadget);
  await guest.sh('g1-gadget');
  await enumerated();
  expect(await readBack()).toBe(writeGadgetFile(settled(gadget)));
});

describe('a gadget on trial', () => {
  const OLD = `strings: { product: Old, manufacturer: Us, 0x40b/product: Vanha }
os_desc: { use: 1, qw_sign: MSFT100, config: configs/c.1 }
functions:
  acm.a: { protocol: 0 }
  ncm.a: { dev_addr: "02:00:00:00:00:01", host_addr: "02:00:00:00:00:02", os_desc/interface.ncm/compatible_id: WINNCM }
  mass_storage.0: { lun.0/file: /srv/disk.img, lun.1: }
  printer.0:`;
  const NEW = `strings: { product: New }
max_speed: full-speed
os_desc: { qw_sign: MSFT100 }
functions:
  mass_storage.0: { lun.0/file: /srv/disk.img, lun.0/ro: 1 }
  ncm.b: { dev_addr: "02:00:00:00:00:03", ifname: new%d, qmult: 9 }
  acm.b:
  Loopback.0:`;
  const present = async () => parsePresent(await guest.sh(LIST)).gadgets[0];
  const reaches = (status) =>
    expect
      .poll(async () => parseTrial(await guest.sh(READ_TRIAL.text)))
      .toMatchObject({ status, errors: '' });

  async function start(gadget, old, seconds) {
    const trial = { id: 'a', gadget, old, seconds, user: 'sailor' };
    await guest.put('/tmp/trial', trialScript(trial));
    await guest.sh(
      `set +e; (${startTrial(trial)
        .map(({ text }) => text)
        .join('\n')}\n) </tmp/trial`,
    );
  }

  itInFullRun(
    'stays when a user who is not root confirms it, with the old port and interface',
    async () => {
      await install(fromFile(OLD));
      await guest.sh('g1-gadget; ip address add 192.0.2.1/24 dev usb0');
      const old = await present();
      const { gadget, overruled } = fitOnto(old, fromFile(NEW));
      expect(overruled).toEqual(['ncm.a/dev_addr', 'ncm.a/ifname']);
      await start(gadget, old, 60);
      await reaches('waiting');
      await guest.sh(`su sailor -c '${CONFIRM_TRIAL.text}'`);
      await reaches('kept');
      const { gadget: now, boundTo } = await present();
      const byName = (each) => [...each.functions].sort((a, b) => a.name.localeCompare(b.name));
      expect([boundTo, now.values, byName(now), now.configurations]).toEqual([
        'dummy_udc.0',
        gadget.values,
        byName(gadget),
        gadget.configurations,
      ]);
      expect(await guest.sh('ip -o -4 address show usb0')).toContain('192.0.2.1');
    },
  );

  itInFullRun('is undone to the letter when nobody confirms it', async () => {
    await install(fromFile(OLD));
    await guest.sh('g1-gadget');
    const old = await present();
    await start(fitOnto(old, fromFile(NEW)).gadget, old, 1);
    await reaches('restored');
    const unordered = ({ gadget, listed, ...rest }) => ({
      ...rest,
      // The host's first request sets these two, and may not have come yet.
      listed: new Map([...listed].filter(([path]) => !/^(bcdUSB|bMaxPacketSize0)$/.test(path))),
      ...gadget,
      functions: new Set(gadget.functions),
    });
    expect(unordered(await present())).toEqual(unordered(old));
  });

  itInFullRun('leaves nothing where there was no gadget before', async () => {
    await start(fromFile(NEW), undefined, 1);
    await reaches('restored');
    expect(await present()).toBeUndefined();
  });
});
