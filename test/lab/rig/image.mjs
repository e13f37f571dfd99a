// Puts the guest's kernel and initramfs together from the unpacked packages and guest/.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { GUEST_FILES, INITRAMFS, KERNEL, PHONE_INITRAMFS } from './cache.mjs';
import { Cpio } from './cpio.mjs';
import { addOwnFiles, addProgram, unpacked } from './image-parts.mjs';
import { collectModules } from './modules.mjs';
import { addPhone } from './phone-image.mjs';

const PROGRAMS = [
  'sbin/agetty',
  'usr/bin/script',
  'usr/bin/rz',
  'usr/sbin/usbipd',
  'usr/sbin/usbip',
  'bin/udevadm',
];
// Not 80-drivers.rules: a driver that a test has removed must stay removed.
const UDEV_RULES = ['50-udev-default.rules', '60-serial.rules'];

export function buildImage() {
  const archive = new Cpio();
  const busybox = unpacked('tools', 'bin/busybox');

  archive.addFile('bin/busybox', readFileSync(busybox), 0o755);
  for (const applet of execFileSync(busybox, ['--list'], { encoding: 'utf8' }).trim().split('\n'))
    if (applet !== 'busybox') archive.addLink(`bin/${applet}`, 'busybox');
  // The kernel runs this path when it wants a module.
  archive.addLink('sbin/modprobe', '/bin/busybox');

  for (const path of PROGRAMS) addProgram(archive, path);
  archive.addLink('sbin/systemd-udevd', '/bin/udevadm');
  for (const path of UDEV_RULES.map((name) => `lib/udev/rules.d/${name}`))
    archive.addFile(path, readFileSync(unpacked('tools', path)));

  const [release] = readdirSync(unpacked('kernel', 'lib/modules'));
  const modules = `lib/modules/${release}`;
  for (const [name, bytes] of collectModules(unpacked('kernel', modules), busybox))
    archive.addFile(`${modules}/${name}`, bytes);

  addOwnFiles(archive, GUEST_FILES);
  replace(KERNEL, readFileSync(unpacked('kernel', `boot/vmlinuz-${release}`)));
  replace(INITRAMFS, archive.toBuffer());

  addPhone(archive);
  replace(PHONE_INITRAMFS, archive.toBuffer());
}

/** In one step, since another process may be booting from the old file. */
function replace(path, bytes) {
  writeFileSync(`${path}.new`, bytes);
  renameSync(`${path}.new`, path);
}
