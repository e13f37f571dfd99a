import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import {
  ANDROID,
  Device,
  DEVICES,
  findProgram,
  G1,
  gadget,
  holder,
  kernel,
  SCRIPT,
} from '../support/setup-device.mjs';
import { lacks, lacksSharedData, SHARED_DATA } from '../support/shared-data.mjs';

type Name = keyof typeof DEVICES;
type Files = Record<string, string | null>;

const NAMES = Object.keys(DEVICES) as Name[];
const TEXT = readFileSync(SCRIPT, 'utf8');
const MARK = '# Written by laituri-serial.sh, and removed by its undo.';
const LOGIN = '/etc/laituri-serial-login.sh';
const UNIT = '/etc/systemd/system/laituri-serial.service';
const MODE = '/etc/usb-moded/dyn-modes/laituri-serial.ini';
const APPSYNC = '/etc/usb-moded/run/laituri-serial.ini';
const SAVED = '/var/lib/usb-moded/usb-moded.ini';
const GADGET = '/sys/kernel/config/usb_gadget/laituri-serial';
const UEVENT = '/sys/class/udc/20980000.usb/uevent';

const lines = (...all: string[]) => all.map((line) => `${line}\n`).join('');
const baseAt = (path: string) => lines('[configfs]', `gadget_base_directory = ${path}`);

function make(shell: string, name: Name, files: Files = {}) {
  const device = new Device(shell);
  onTestFinished(() => device.remove());
  return device.put(DEVICES[name]).put(files);
}

/** Runs the set-up, and gives what it printed and all that is new or different afterwards. */
function install(device: Device) {
  const before: Files = device.tree();
  const { status, stdout, stderr } = device.run();
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const written = Object.entries(device.tree()).filter(([path, text]) => before[path] !== text);
  return { stdout, written: Object.fromEntries(written) };
}

function expectRefusal(device: Device, message: RegExp) {
  const before = device.tree();
  for (const args of [[], ['check']]) {
    const { status, stderr } = device.run(...args);
    expect(stderr).toMatch(message);
    expect(stderr).toMatch(/\nNothing was changed\.\n$/);
    expect(status).toBe(1);
    expect(device.tree()).toEqual(before);
    expect(device.calls().filter((call: string) => !call.includes('is-active'))).toEqual([]);
  }
}

/** Starts the login as its unit would, and gives the programs that it ran. */
function startLogin(device: Device) {
  device.calls();
  device.sh([device.root + LOGIN]);
  return device.calls();
}

it('is plain text that fits the page', () => {
  expect(TEXT.split('\n').filter((line) => !/^[ -~]{0,100}$/.test(line))).toEqual([]);
});

for (const name of ['dash', 'busybox']) {
  const shell = findProgram(name);
  // A static busybox runs its own programs whatever the PATH, and so would pass the stubs by.
  const obeysPath =
    shell && spawnSync(shell, ['-c', 'id'], { argv0: 'sh', env: { PATH: '/none' } }).status === 127;
  const isSkipped = lacks(obeysPath, `the set-up script under ${name}`, `the package ${name}`);

  describe.skipIf(isSkipped)(`under ${name}`, () => {
    const device = (name: Name, files?: Files) => make(shell, name, files);

    describe.each(NAMES)('on the %s', (name) => {
      it('names in its check the files that it then writes, and changes nothing', () => {
        const subject = device(name);
        const before = subject.tree();
        const { status, stdout } = subject.run('check');
        expect(status).toBe(0);
        expect(subject.tree()).toEqual(before);
        expect(subject.calls().filter((call: string) => !call.includes('is-active'))).toEqual([]);
        const files = Object.keys(install(subject).written).filter((path) => /^\/etc/.test(path));
        expect(stdout.match(/(?<=^Would write ).*/gm)?.sort()).toEqual(files.sort());
      });

      it('changes nothing at a second run, even while its own login holds the port', () => {
        const subject = device(name);
        const first = install(subject);
        subject.put({ ...holder(70, 'agetty', 'ttyGS0'), ...holder(71, 'script', 'at_usb0') });
        subject.calls();
        const second = install(subject);
        expect(second.written).toEqual({});
        expect(subject.calls()).toEqual([]);
        expect(second.stdout.split('Next:')).toEqual([
          'Already set up. To start afresh, undo first.\n',
          first.stdout.split('Next:')[1],
        ]);
      });

      it('gives no prompt once a password has been emptied', () => {
        const subject = device(name);
        install(subject);
        subject.put({ '/etc/passwd': 'sailor::1000:1000::/home/sailor:/bin/sh\n' });
        subject.calls();
        expect(subject.sh([subject.root + LOGIN])).toMatchObject({
          status: 1,
          stderr: 'No login: sailor has an empty password.\n',
        });
        expect(subject.calls().filter((call: string) => call.includes('getty'))).toEqual([]);
      });

      it('leaves no trace after an undo, or after two', () => {
        const subject = device(name);
        const before = subject.tree();
        install(subject);
        for (let round = 0; round < 2; round++) {
          expect(subject.run('undo')).toMatchObject({ status: 0, stderr: '' });
          expect(subject.tree()).toEqual(before);
        }
      });
    });

    describe('with usb-moded', () => {
      it('installs an acm mode and its login, and leaves the switch to the user', () => {
        const phone = device('Xperia 10 IV');
        const { stdout, written } = install(phone);
        expect(written).toEqual({
          [MODE]: lines(
            ...[MARK, '[mode]', 'name = serial_mode', 'module = none', 'appsync = 1'],
            ...['[options]', 'sysfs_value = acm.laituri', 'idProduct = 0A10'],
          ),
          [APPSYNC]: lines(
            ...[MARK, '[info]', 'name = laituri-serial.service', 'mode = serial_mode'],
            ...['systemd = 1', 'post = 1'],
          ),
          [UNIT]: lines(
            ...[MARK, '[Unit]', 'Description=Login prompt on the USB port'],
            ...['StartLimitIntervalSec=0', '[Service]', `ExecStart=-/bin/sh ${LOGIN}`],
            ...['Restart=always', 'RestartSec=1', 'UtmpIdentifier=usb', 'IgnoreSIGPIPE=no'],
            ...['SendSIGHUP=yes', 'TimeoutStopSec=5'],
          ),
          [LOGIN]: expect.stringContaining(
            lines(
              `number=$(cat '${G1}/functions/acm.laituri/port_num')`,
              'exec /sbin/agetty -L ttyGS$number 115200 xterm',
            ),
          ),
          [`${G1}/functions/acm.laituri/`]: '',
          [`${G1}/functions/acm.laituri/port_num`]: '0\n',
        });
        expect(phone.calls()).toEqual([
          'systemctl -q is-active usb-moded',
          'systemctl daemon-reload',
          'systemctl reload usb-moded',
        ]);
        expect(stdout).toContain('usb_moded_util -s serial_mode');
      });

      it.each<[string, Name, Files, string, string]>([
        ['acm before the others', 'Xperia 10 IV', {}, 'acm.laituri', 'serial port'],
        ['acm in a gadget elsewhere', 'PinePhone', {}, 'acm.laituri', 'serial port'],
        ['acm on android_usb', 'Xperia X', {}, 'acm', 'serial port'],
        ["the vendor's gser", 'Jolla C2', {}, 'gser.gs0', 'USB device'],
        ["the vendor's cser", 'Xperia 10 III', {}, 'cser.dun.0', 'USB device'],
        ['a new gser', 'PinePhone', kernel('SERIAL'), 'gser.laituri', 'USB device'],
        ['a new cser', 'PinePhone', kernel('F_CDEV'), 'cser.dun.0', 'USB device'],
        ['by the gadget alone', 'Jolla C2', { '/proc/config.gz': null }, 'gser.gs0', 'USB device'],
        ['a free port', 'Jolla C2', holder(812, 'engpc', 'ttyGS0'), 'gser.gs1', 'USB device'],
      ])('chooses %s', (_, name, files, func, button) => {
        const { stdout, written } = install(device(name, files));
        expect(written[MODE]).toContain(`\nsysfs_value = ${func}\n`);
        expect(stdout).toContain(`press "Choose a ${button}"`);
      });

      it('follows a port whose number is another after a restart', () => {
        const phone = device('Jolla C2');
        install(phone);
        expect(startLogin(phone)).toEqual(['agetty -L ttyGS0 115200 xterm']);
        phone.put({ [`${G1}/functions/gser.gs0/port_num`]: '3\n' });
        expect(startLogin(phone)).toEqual(['agetty -L ttyGS3 115200 xterm']);
        phone.put({ [`${G1}/functions/gser.gs0/`]: null });
        expect(startLogin(phone)).toEqual([]);
      });

      it('puts a terminal between cser and the login, once the device is there', () => {
        const phone = device('Xperia 10 III');
        install(phone);
        expect(startLogin(phone)).toEqual([]);
        expect(phone.tree()).not.toHaveProperty(['/dev/at_usb0']);
        phone.put({ '/dev/at_usb0': '-> /dev/null' });
        expect(startLogin(phone)).toEqual(['script -qfc /sbin/agetty -L - 115200 xterm /dev/null']);
      });

      it.each([
        ['acm_transports', 'tty'],
        ['instances', '1'],
      ])('sets %s on android_usb', (attribute, value) => {
        const path = `${ANDROID}/f_acm/${attribute}`;
        const phone = device('Xperia X', { [`${ANDROID}/f_acm/`]: '', [path]: '\n' });
        expect(install(phone).written[MODE]).toContain(
          lines(`android_extra_sysfs_path = ${path}`, `android_extra_sysfs_value = ${value}`),
        );
        expect(startLogin(phone)).toEqual(['agetty -L ttyGS0 115200 xterm']);
      });

      it.each<[string, Files, string]>([
        ['the last file', { a: baseAt('/one'), b: baseAt('/two') }, '/two'],
        ['capitals before small letters', { a: baseAt('/one'), B: baseAt('/two') }, '/one'],
        ['its saved settings last', { z: baseAt('/one'), [SAVED]: baseAt('/two') }, '/two'],
        ['no old usb-moded.ini', { 'usb-moded': baseAt('/one') }, G1],
        ['no file with a bad line', { a: `${baseAt('/one')}oops\n` }, G1],
        ['no other section', { a: baseAt('/one').replace('configfs', 'udev') }, G1],
        ['no comment', { a: baseAt('/one').replace('gadget', '#gadget') }, G1],
        ['a last line without an end', { a: baseAt('/one').trimEnd() }, '/one'],
        ['Windows line ends', { a: baseAt('/one').replaceAll('\n', '\r\n') }, '/one'],
      ])('reads the settings as the daemon does: %s', (_, settings, base) => {
        const phone = device('Xperia 10 IV', { ...gadget('/one'), ...gadget('/two') });
        for (const [name, text] of Object.entries(settings))
          phone.put({ [name === SAVED ? name : `/etc/usb-moded/${name}.ini`]: text });
        expect(install(phone).written[LOGIN]).toContain(`'${base}/functions/acm.laituri/`);
      });

      it.skipIf(lacksSharedData("the set-up script on real phones' settings")).each([
        ['jolla-c2', G1],
        ['oneplus5', G1],
        ['pinephone-configfs', '/sys/kernel/config/usb_gadget/g1'],
        ['sony-nagara', '/sys/kernel/config/usb_gadget/g1'],
        ['volla-yggdrasil', G1],
      ])('finds the gadget from the real %s.ini', (file, base) => {
        const text = readFileSync(join(SHARED_DATA, `device/usb-moded/main/${file}.ini`), 'utf8');
        const phone = device('PinePhone', { ...gadget(G1), '/etc/usb-moded/port.ini': text });
        expect(install(phone).written[LOGIN]).toContain(`'${base}/functions/acm.laituri/`);
      });

      it('goes ahead when the whitelist has its mode', () => {
        install(device('Jolla C2', { [SAVED]: '[usbmode]\nwhitelist=mtp_mode,serial_mode\n' }));
      });

      it('waits for the daemon to let go of its function at an undo', () => {
        const phone = device('Xperia 10 IV');
        const before = phone.tree();
        install(phone);
        phone.put(holder(70, 'agetty', 'ttyGS0'));
        phone.stub('sleep', 'rm -r "$LAITURI_ROOT/proc/70"');
        expect(phone.run('undo').stdout).not.toContain('still in use');
        expect(phone.tree()).toEqual(before);
      });

      it('has the daemon drop the mode, and stops the login, at an undo', () => {
        const phone = device('Jolla C2');
        install(phone);
        phone.calls();
        phone.run('undo');
        expect(phone.calls()).toEqual([
          'systemctl -q disable laituri-serial.service',
          'systemctl reload usb-moded',
          'systemctl stop laituri-serial.service',
          'systemctl daemon-reload',
        ]);
      });
    });

    describe('on another board', () => {
      it('binds a gadget with a random serial number, and starts the login at boot', () => {
        const board = device('Pi Zero');
        const { stdout, written } = install(board);
        expect(written).toMatchObject({
          [`${GADGET}/UDC`]: '20980000.usb\n',
          [`${GADGET}/strings/0x409/serialnumber`]: '6f1c2a9e5b7d4e039a41c8d2e7f0b356\n',
          [`${GADGET}/configs/c.1/acm.laituri`]: `-> ${GADGET}/functions/acm.laituri`,
          [UNIT]: expect.stringContaining('[Install]\nWantedBy=multi-user.target\n'),
        });
        expect(board.calls()).toContain('systemctl -q enable --now laituri-serial.service');
        expect(stdout).toContain('press "Choose a serial port"');
      });

      it('makes the same gadget again after a restart', () => {
        const board = device('Pi Zero');
        install(board);
        const before = board.tree(`${GADGET}/`);
        board.put({ [`${GADGET}/`]: null, '/proc/sys/kernel/random/uuid': 'another\n' });
        expect(startLogin(board)).toEqual(['agetty -L ttyGS0 115200 xterm']);
        expect(board.tree(`${GADGET}/`)).toEqual(before);
      });

      it('takes gser where the kernel has no acm', () => {
        const { stdout, written } = install(device('Pi Zero', kernel('SERIAL')));
        expect(written).toHaveProperty([`${GADGET}/configs/c.1/gser.laituri`]);
        expect(stdout).toContain('press "Choose a USB device"');
      });

      it('leaves another init system alone, and says what to add to it and take out', () => {
        const board = device('Pi Zero', { '/run/systemd/': null, '/etc/inittab': '' });
        const { stdout, written } = install(board);
        expect(Object.keys(written).filter((path) => path.startsWith('/etc'))).toEqual([LOGIN]);
        expect(stdout).toContain(`usb::respawn:/bin/sh ${LOGIN}\n`);
        board.put({ '/etc/inittab': `usb::respawn:/bin/sh ${board.root}${LOGIN}\n` });
        expect(board.run('undo').stdout).toContain(`Take ${LOGIN} out of /etc/inittab.`);
        expect(board.calls()).toEqual([]);
      });

      it('leaves a function whose port is open for the next undo', () => {
        const board = device('Pi Zero');
        const before = board.tree();
        install(board);
        board.put(holder(70, 'sudo', 'ttyGS0'));
        expect(board.run('undo').stdout).toContain('acm.laituri is still in use');
        expect(board.tree()).toMatchObject({ [`${GADGET}/UDC`]: '\n' });
        board.put({ '/proc/70/': null }).run('undo');
        expect(board.tree()).toEqual(before);
      });
    });

    describe('refuses', () => {
      it.each<[string, Name, Files, RegExp]>([
        [
          'an empty password',
          'Jolla C2',
          { '/etc/shadow': 'root:!:1::::::\nsailor::1::::::\n' },
          /sailor has an empty password.*\n.*passwd sailor/,
        ],
        [
          'an empty password in an unfinished last line of passwd',
          'Pi Zero',
          { '/etc/passwd': 'root:x:0:0::/root:/bin/sh\nguest::5:5::/:' },
          /guest has an empty password/,
        ],
        ['accounts that it cannot read', 'Pi Zero', { '/etc/passwd': null }, /Restore/],
        ['a kernel with no function', 'PinePhone', kernel(), /acm, gser or cser.*\nUse SSH/],
        ['a kernel that does not tell', 'PinePhone', { '/proc/config.gz': null }, /Neither/],
        ['an unknown back end', 'Xperia 10 III', { [`${G1}/UDC`]: null }, /neither a configfs/],
        ['android_usb without acm', 'Xperia X', { [`${ANDROID}/f_acm/`]: null }, /no acm/],
        [
          'when every port is held',
          'Jolla C2',
          { ...holder(812, 'engpc', 'ttyGS0'), ...holder(813, 'engpc', 'ttyGS1') },
          /ttyGS0 is held by engpc \(process 812\).*\nStop/,
        ],
        [
          'a held cser',
          'Xperia 10 III',
          { ...holder(9, 'port-bridge', 'at_usb0'), ...holder(10, 'gps', 'at_usb1') },
          /at_usb0 is held by port-bridge/,
        ],
        ['a held port on android_usb', 'Xperia X', holder(9, 'atd', 'ttyGS0'), /held by atd/],
        [
          'a whitelist without its mode',
          'Jolla C2',
          { [SAVED]: '[usbmode]\nwhitelist=mtp_mode,my_serial_mode\n' },
          /whitelist.*set_whitelisted string:serial_mode boolean:true/s,
        ],
        ['an empty whitelist', 'Jolla C2', { [SAVED]: '[usbmode]\nwhitelist=\n' }, /whitelist/],
        [
          'a mode of the same name',
          'Jolla C2',
          { '/etc/usb-moded/dyn-modes/mine.ini': '[mode]\nname=serial_mode\n' },
          /mine.ini already defines serial_mode/,
        ],
        ['a link in the place of a file', 'Pi Zero', { [UNIT]: '-> nowhere' }, /Move it away/],
        [
          'a second login on the port',
          'Pi Zero',
          { '/etc/systemd/system/getty.target.wants/serial-getty@ttyGS0.service': '-> unit' },
          /systemctl disable --now serial-getty@ttyGS0.service/,
        ],
        ['no controller', 'Pi Zero', { '/sys/class/udc/': '' }, /no USB device.*\n.*=dwc2/],
        ['two controllers', 'Pi Zero', { '/sys/class/udc/other/': '' }, /There are 2 USB/],
        ['a controller in use', 'Pi Zero', { [UEVENT]: 'USB_UDC_DRIVER=g_ether\n' }, /by g_ether/],
      ])('%s', (_, name, files, message) => {
        expectRefusal(device(name, files), message);
      });

      it.each<[string, string, string | null, RegExp]>([
        ['a user who is not root', 'id', 'echo 100000', /needs root.*devel-su/],
        ['a stopped usb-moded', 'systemctl', 'exit 3', /not running/],
        ['a device without a getty', 'agetty', null, /no agetty.*Install util-linux/],
        ['cser without script', 'script', null, /needs the program script/],
      ])('%s', (_, program, body, message) => {
        const phone = device('Xperia 10 III');
        phone.stub(program, body);
        expectRefusal(phone, message);
      });

      it.each([LOGIN, UNIT, MODE, APPSYNC])("to replace or remove somebody else's %s", (path) => {
        const phone = device('Jolla C2', { [path]: `mine\n${MARK}\n` });
        const before = phone.tree();
        expectRefusal(phone, new RegExp(`^${path} was not written by this script`));
        phone.run('undo');
        expect(phone.tree()).toEqual(before);
        expect(phone.calls()).toEqual([]);
      });

      it.each([['--help'], [''], ['check', 'undo']])('the arguments %j', (...args) => {
        const phone = device('Jolla C2');
        const before = phone.tree();
        expect(phone.run(...args)).toMatchObject({
          status: 1,
          stderr: expect.stringMatching(/^Usage/),
        });
        expect(phone.tree()).toEqual(before);
      });

      it('no account that cannot log in', () => {
        install(device('Pi Zero', { '/etc/passwd': 'ftp::5:5::/:/sbin/nologin\n\n' }));
      });
    });

    describe('rolls back', () => {
      function expectRollback(subject: Device) {
        const before = subject.tree();
        const { status, stderr } = subject.run();
        expect(stderr).toMatch(/has been undone\.\n$/);
        expect(status).toBe(1);
        expect(subject.tree()).toEqual(before);
      }

      it.each<[string, Name, string, string]>([
        ['the daemon does not reload', 'Xperia 10 IV', 'systemctl', '[ "$1" != reload ]'],
        ['the kernel refuses the function', 'Xperia 10 IV', 'mkdir', 'exit 1'],
        ['the login is not enabled', 'Pi Zero', 'systemctl', '[ "$2" != enable ]'],
        ['the connection drops', 'Jolla C2', 'systemctl', '[ "$1" != reload ] || kill -HUP $PPID'],
      ])('when %s', (_, name, program, body) => {
        const subject = device(name);
        subject.stub(program, body);
        expectRollback(subject);
      });

      it('when a file cannot be written', () => {
        expectRollback(device('Xperia 10 IV', { '/etc/usb-moded/dyn-modes/': null }));
      });
    });

    it('runs from its standard input', () => {
      const phone = device('Jolla C2');
      expect(phone.sh(['-s'], TEXT).status).toBe(0);
      expect(phone.tree()).toHaveProperty([MODE]);
    });

    it('runs nothing when the copy is cut off', () => {
      const phone = device('Jolla C2');
      const before = phone.tree();
      phone.record('id', 'echo 0');
      for (let end = TEXT.trimEnd().length - 1; end > 0; end -= end > TEXT.length - 20 ? 1 : 211)
        phone.sh(['-s'], TEXT.slice(0, end));
      expect(phone.calls()).toEqual([]);
      expect(phone.tree()).toEqual(before);
    });
  });
}

const canVerify = findProgram('systemd-analyze') && findProgram('dash');

it
  .skipIf(lacks(canVerify, "systemd's check of the login unit", 'systemd-analyze and dash'))
  .each(['Jolla C2', 'Pi Zero'] as const)(
  'writes a unit that systemd accepts on the %s',
  (name) => {
    const device = make(findProgram('dash'), name);
    install(device);
    const result = spawnSync('systemd-analyze', ['verify', device.root + UNIT], {
      encoding: 'utf8',
    });
    expect(result.stderr).not.toContain('laituri-serial');
    expect(result.status).toBe(0);
  },
);
