import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { filesUnder } from './cache.mjs';

const WANTED = [
  /^usb_f_/,
  /^(g_serial|dummy_hcd|usbip_vudc|vhci_hcd|cdc_acm|usbserial)$/,
  /^(usbhid|hid_generic|evdev|snd_usb_audio|snd_seq_midi|usblp|usbtest|usb_storage|sd_mod)$/,
  /^(virtio_(pci|console|net)|9p|9pnet_virtio)$/,
];

/**
 * The files of the guest's /lib/modules/RELEASE, as [name, bytes]: the wanted modules, all that
 * they need, and modprobe's indexes. Modules are decompressed here, where it is not emulated.
 */
export function collectModules(folder, busybox) {
  const paths = new Map(
    filesUnder(folder)
      .filter((path) => /\.ko(\.xz)?$/.test(path))
      .map((path) => [normalise(basename(path).split('.')[0]), join(folder, path)]),
  );
  const modules = new Map();

  function load(name) {
    if (!modules.has(name)) {
      const path = paths.get(name);
      const bytes = path.endsWith('.xz')
        ? execFileSync(busybox, ['xzcat', path], { maxBuffer: Infinity })
        : readFileSync(path);
      const direct = infoOf(bytes, 'depends').flatMap((list) => list.match(/[^,]+/g) ?? []);
      const needs = direct.map(normalise).flatMap((other) => [...load(other).needs, other]);
      modules.set(name, { bytes, needs: [...new Set(needs)] });
    }
    return modules.get(name);
  }
  for (const name of paths.keys()) if (WANTED.some((pattern) => pattern.test(name))) load(name);

  const files = [];
  let dependencies = '';
  let aliases = '';
  for (const [name, { bytes, needs }] of modules) {
    files.push([`${name}.ko`, bytes]);
    // modprobe loads a line from its end.
    dependencies += `${name}.ko:${needs.reduce((line, other) => ` ${other}.ko${line}`, '')}\n`;
    // With these, making a function's folder in configfs loads its module, as on a real device.
    for (const alias of infoOf(bytes, 'alias')) aliases += `alias ${alias} ${name}\n`;
  }
  return [
    ...files,
    ['modules.dep', dependencies],
    ['modules.alias', aliases],
    ['modules.builtin', readFileSync(join(folder, 'modules.builtin'))],
  ];
}

/** The values of one key among a module's NUL-terminated "key=value" strings. */
function infoOf(bytes, key) {
  const pattern = new RegExp(`\\b${key}=([ -~]*)\\0`, 'g');
  return [...bytes.toString('latin1').matchAll(pattern)].map(([, value]) => value);
}

function normalise(name) {
  return name.replaceAll('-', '_');
}
