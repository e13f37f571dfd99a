// A scratch folder that stands for the root of a phone or a board, for the set-up script to run in.
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';

export const SCRIPT = join(
  import.meta.dirname,
  '../../src/features/console/setup/laituri-serial.sh',
);

/** All that the script finds on its PATH. Sailfish's busybox has each of them. */
const TOOLS = 'cat find grep gzip head ln ls mkdir rm rmdir sed sh tail tr uname'.split(' ');

export function findProgram(name) {
  return process.env.PATH.split(':')
    .map((folder) => join(folder, name))
    .find((path) => fs.existsSync(path));
}

/** Like configfs, gives a new function the next port, and lets attributes go with their folder. */
const CONFIGFS = {
  mkdir: `"$REAL/mkdir" "$@" || exit
    for path; do case $path in *functions/*.laituri)
      [ -e "$path/port_num" ] && continue
      set -- "$path"/../*/port_num
      if [ -e "$1" ]; then echo $#; else echo 0; fi >"$path/port_num"
    esac; done`,
  rmdir: `for path; do
      [ -z "$(find "$path" -type l)" ] || exit 1
      [ -z "$(find "$path" -mindepth 2 -type d)" ] || exit 1
      rm -r "$path"
    done`,
};

export class Device {
  #folder = fs.mkdtempSync(join(tmpdir(), 'laituri-setup-'));
  root = join(this.#folder, 'root');

  /** `shell` is the path of dash, or of busybox, which then supplies the tools too. */
  constructor(shell) {
    for (const name of ['root', 'bin', 'real']) fs.mkdirSync(join(this.#folder, name));
    for (const tool of TOOLS) {
      const program = tool === 'sh' || shell.endsWith('busybox') ? shell : findProgram(tool);
      fs.symlinkSync(program, join(this.#folder, 'real', tool));
    }
    for (const name of ['systemctl', 'agetty', 'script', 'modprobe', 'mount']) this.record(name);
    for (const [name, body] of Object.entries(CONFIGFS)) this.stub(name, body);
    this.stub('id', 'echo 0');
    this.stub('sleep', ':');
  }

  /** Puts a program on the device's PATH, or with `null` takes it off. */
  stub(name, body) {
    const path = join(this.#folder, 'bin', name);
    if (body === null) fs.rmSync(path);
    else fs.writeFileSync(path, `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  }

  /** A program that adds its command line to `calls()`, and then runs `body`. */
  record(name, body = '') {
    this.stub(name, `echo "${name} $*" >>'${this.#folder}/calls'\n${body}`);
  }

  /** The command lines recorded since the last call. */
  calls() {
    const path = join(this.#folder, 'calls');
    const text = fs.existsSync(path) ? fs.readFileSync(path, 'utf8') : '';
    fs.rmSync(path, { force: true });
    return this.#asOnDevice(text).split('\n').slice(0, -1);
  }

  /** A name that ends in a slash is a folder, `-> TARGET` is a link, and `null` removes. */
  put(files) {
    for (const [name, content] of Object.entries(files)) {
      const path = join(this.root, name);
      fs.rmSync(path, { recursive: true, force: true });
      if (content === null) continue;
      fs.mkdirSync(name.endsWith('/') ? path : dirname(path), { recursive: true });
      if (name.endsWith('/')) continue;
      if (content.startsWith('-> ')) fs.symlinkSync(content.slice(3), path);
      else fs.writeFileSync(path, name.endsWith('.gz') ? gzipSync(content) : content);
      if (name.includes('/sbin/')) fs.chmodSync(path, 0o755);
    }
    return this;
  }

  /** Everything on the device, in the form that `put` takes. */
  tree(folder = '/') {
    const tree = {};
    for (const entry of fs.readdirSync(this.root + folder, { withFileTypes: true })) {
      const name = folder + entry.name;
      if (entry.isDirectory()) Object.assign(tree, { [`${name}/`]: '' }, this.tree(`${name}/`));
      else if (entry.isSymbolicLink())
        tree[name] = this.#asOnDevice(`-> ${fs.readlinkSync(this.root + name)}`);
      else tree[name] = this.#asOnDevice(fs.readFileSync(this.root + name, 'latin1'));
    }
    return tree;
  }

  /** Runs the device's shell. */
  sh(args, input = '') {
    const real = join(this.#folder, 'real');
    const { status, stdout, stderr } = spawnSync(join(real, 'sh'), args, {
      input,
      encoding: 'utf8',
      cwd: this.#folder,
      env: { PATH: `${this.#folder}/bin:${real}`, REAL: real, LAITURI_ROOT: this.root },
    });
    return { status, stdout: this.#asOnDevice(stdout), stderr: this.#asOnDevice(stderr) };
  }

  run(...args) {
    return this.sh([SCRIPT, ...args]);
  }

  remove() {
    fs.rmSync(this.#folder, { recursive: true });
  }

  #asOnDevice(text) {
    return text.replaceAll(this.root, '').replaceAll(`${this.#folder}/bin`, '/sbin');
  }
}

const LINUX = {
  '/etc/passwd': 'root:x:0:0::/root:/bin/sh\nsailor:x:1000:1000::/home/sailor:/bin/sh\n',
  '/etc/shadow': 'root:!:1::::::\nsailor:$6$salt$hash:1::::::\n',
  '/etc/systemd/system/': '',
  '/run/systemd/system/': '',
  '/proc/1/fd/0': '-> /dev/null',
  '/dev/': '',
};

const SAILFISH = {
  ...LINUX,
  '/usr/sbin/usb_moded': '',
  '/etc/usb-moded/dyn-modes/developer.ini': '[mode]\nname = developer_mode\nmodule = none\n',
  '/etc/usb-moded/run/': '',
};

export const G1 = '/config/usb_gadget/g1';
export const ANDROID = '/sys/class/android_usb/android0';

export const kernel = (...options) => ({
  '/proc/config.gz': ['ACM', 'SERIAL', 'F_CDEV']
    .map((name) => [`CONFIG_USB_CONFIGFS_${name}`, options.includes(name)])
    .map(([name, set]) => (set ? `${name}=y\n` : `# ${name} is not set\n`))
    .join(''),
});

export const gadget = (path) => ({
  [`${path}/UDC`]: 'controller\n',
  [`${path}/functions/ffs.mtp/`]: '',
});

export const holder = (pid, name, port) => ({
  [`/proc/${pid}/comm`]: `${name}\n`,
  [`/proc/${pid}/fd/5`]: `-> /dev/${port}`,
});

/** Each as its published kernel configuration and start-up files describe it. */
export const DEVICES = {
  'Xperia 10 IV': {
    ...SAILFISH,
    ...gadget(G1),
    ...kernel('ACM', 'SERIAL', 'F_CDEV'),
    [`${G1}/functions/cser.dun.0/`]: '',
  },
  'Xperia 10 III': {
    ...SAILFISH,
    ...gadget(G1),
    ...kernel('F_CDEV'),
    [`${G1}/functions/cser.dun.0/`]: '',
    [`${G1}/functions/cser.nmea.1/`]: '',
    // Configfs kernels for Android have this folder too, but no `enable` in it.
    [`${ANDROID}/state`]: 'CONFIGURED\n',
  },
  'Jolla C2': {
    ...SAILFISH,
    ...gadget(G1),
    ...kernel('SERIAL'),
    [`${G1}/functions/gser.gs0/port_num`]: '0\n',
    [`${G1}/functions/gser.gs1/port_num`]: '1\n',
  },
  PinePhone: {
    ...SAILFISH,
    ...gadget('/sys/kernel/config/usb_gadget/g1'),
    ...kernel('ACM', 'SERIAL'),
    '/etc/usb-moded/port.ini':
      '[configfs]\ngadget_base_directory = /sys/kernel/config/usb_gadget/g1\n',
  },
  'Xperia X': {
    ...SAILFISH,
    [`${ANDROID}/enable`]: '1\n',
    [`${ANDROID}/f_acm/acm_transports`]: '\n',
  },
  'Pi Zero': {
    ...LINUX,
    '/etc/machine-id': '0123456789abcdef0123456789abcdef\n',
    '/proc/sys/kernel/random/uuid': '6f1c2a9e-5b7d-4e03-9a41-c8d2e7f0b356\n',
    '/sys/class/udc/20980000.usb/uevent': 'USB_UDC_NAME=20980000.usb\n',
    '/sys/kernel/config/usb_gadget/': '',
  },
};
