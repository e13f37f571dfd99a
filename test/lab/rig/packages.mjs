// What the lab takes from Debian. Only QEMU is ever installed.
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { installPackages, withPrivateApt } from '../../../scripts/apt.mjs';
import { PACKAGES, UNPACKED_QEMU } from './cache.mjs';

const QEMU = ['qemu-system-x86'];
// Each depends on the newest image of its series. The first that apt knows is used.
const KERNEL_SERIES = ['linux-image-6.12-amd64', 'linux-image-amd64'];
const TOOLS = ['busybox-static', 'usbip', 'udev', 'util-linux', 'bsdutils', 'lrzsz'];
const PHONE_TOOLS = [
  ...['rpm', 'rpm-common', 'dbus-daemon', 'dbus-bin', 'openssh-server', 'openssh-client', 'sudo'],
  ...['libpam-modules', 'systemd', 'libsystemd-shared', 'packagekit', 'packagekit-tools'],
  ...['libpam-systemd', 'dbus-system-bus-common', 'login', 'mount'],
];

const UNPACKED_QEMU_START = `#!/bin/sh
root="$(dirname "$0")/root"
export LD_LIBRARY_PATH="$root/usr/lib/x86_64-linux-gnu:$root/lib/x86_64-linux-gnu"
export QEMU_MODULE_DIR="$root/usr/lib/x86_64-linux-gnu/qemu"
exec "$root/usr/bin/qemu-system-x86_64" -L "$root/usr/share/qemu" -L "$root/usr/share/seabios" "$@"
`;

export function getQemu() {
  console.error('Getting QEMU…');
  if (installPackages(QEMU)) return;
  if (!withPrivateApt((apt) => apt.unpack(QEMU, join(UNPACKED_QEMU, 'root')))) {
    throw new Error('QEMU could not be downloaded: check that apt can reach its sources.');
  }
  writeFileSync(join(UNPACKED_QEMU, 'start'), UNPACKED_QEMU_START, { mode: 0o755 });
}

export function getGuestPackages() {
  rmSync(PACKAGES, { recursive: true, force: true });
  const isUnpacked = withPrivateApt((apt) => {
    const image = KERNEL_SERIES.flatMap(apt.dependenciesOf).find((name) =>
      name.startsWith('linux-image-'),
    );
    return (
      image &&
      apt.unpackAlone(image, join(PACKAGES, 'kernel')) &&
      apt.unpack([...TOOLS, ...PHONE_TOOLS], join(PACKAGES, 'tools'))
    );
  });
  if (!isUnpacked) {
    throw new Error(
      "The lab's kernel and tools could not be downloaded: check that apt can reach Debian's packages.",
    );
  }
}
