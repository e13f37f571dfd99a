// What the guest's image gains and loses to become the lab's phone.
import { execFileSync } from 'node:child_process';
import { generateKeyPairSync } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { filesUnder, PHONE_FILES } from './cache.mjs';
import { addOwnFiles, addProgram, LIBRARIES, unpacked } from './image-parts.mjs';

/** Those of Debian's BusyBox that Sailfish's has too, by busybox-sailfish.config of 1.36.1. */
const APPLETS =
  `[ [[ arping base64 basename bc cat chgrp chmod chown chroot clear cmp cp cpio cut date dc
  dd df diff dirname du echo egrep env expand expr factor false fgrep find fold free grep groups gunzip
  gzip head hostid id killall link ln logname ls md5sum mkdir mkdosfs mkfifo mknod mktemp mv nl od paste
  pidof ping ping6 printf ps pwd readlink realpath reset rm rmdir sed seq sha1sum sha256sum sha512sum
  shred shuf sleep sort stat stty sync tac tail tar tee test time top touch tr traceroute true tty
  udhcpc udhcpd uname unexpand uniq unlink uptime vi w watch wc which who whoami xargs yes zcat`.split(
    /\s+/,
  );
const SHELLS = ['sh', 'ash'];
/** A phone has these from kmod, iproute and util-linux. */
const BORROWED = ['modprobe', 'rmmod', 'lsmod', 'ip', 'kill', 'hostname'];

const PROGRAMS = [
  ...['rpm', 'rpmkeys', 'dbus-daemon', 'dbus-send', 'dbus-monitor', 'ssh-keygen', 'pkcon']
    .concat('logger', 'setsid', 'flock', 'systemd-run', 'busctl')
    .map((name) => `usr/bin/${name}`),
  ...['journalctl', 'systemctl', 'loginctl', 'login', 'mount', 'umount', 'dmesg'].map(
    (name) => `bin/${name}`,
  ),
  ...['systemd', 'systemd-journald', 'systemd-logind'].map((name) => `lib/systemd/${name}`),
  ...['unix', 'systemd', 'rootok'].map((name) => `lib/x86_64-linux-gnu/security/pam_${name}.so`),
  'usr/libexec/packagekitd',
  'usr/libexec/sudo/sudoers.so',
  'usr/sbin/sshd',
  `${LIBRARIES}/packagekit-backend/libpk_backend_test_succeed.so`,
];
const DATA = ['usr/lib/rpm', 'etc/PackageKit'];
const UNITS = [
  ...['basic', 'sysinit', 'sockets', 'multi-user', 'shutdown'].map((name) => `${name}.target`),
  ...['systemd-journald', 'systemd-journald-dev-log', 'dbus'].map((name) => `${name}.socket`),
];

export function addPhone(archive) {
  addBusybox(archive);
  for (const path of PROGRAMS) addProgram(archive, path);
  for (const path of ['usr/bin/sudo', 'bin/su']) addProgram(archive, path, 0o4755);
  const data = DATA.flatMap((folder) =>
    filesUnder(unpacked('tools', folder)).map((name) => `${folder}/${name}`),
  );
  for (const path of [...data, ...UNITS.map((name) => `lib/systemd/system/${name}`)])
    archive.addFile(path, readFileSync(unpacked('tools', path)));
  // The emulated processor would take a minute over this.
  const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 3072 });
  const pem = privateKey.export({ type: 'pkcs1', format: 'pem' });
  archive.addFile('etc/ssh/ssh_host_rsa_key', pem, 0o600);
  addOwnFiles(archive, PHONE_FILES);
}

/** The whole BusyBox moves to /lab/bin, which is on no user's PATH. */
function addBusybox(archive) {
  const path = unpacked('tools', 'bin/busybox');
  const all = execFileSync(path, ['--list'], { encoding: 'utf8' }).trim().split('\n');
  const whole = readFileSync(path);
  // Its su needs the bit.
  archive.addFile('lab/bin/busybox', whole, 0o4755);
  for (const applet of all.filter((name) => name !== 'busybox')) {
    archive.addLink(`lab/bin/${applet}`, 'busybox');
    if (BORROWED.includes(applet)) archive.addLink(`bin/${applet}`, '/lab/bin/busybox');
    else if (!APPLETS.includes(applet)) archive.remove(`bin/${applet}`);
  }
  archive.addLink('sbin/modprobe', '/lab/bin/busybox');
  archive.addFile('bin/busybox', withOnly(APPLETS, all, whole), 0o755);
  archive.addFile('bin/ash', withOnly(SHELLS, all, whole), 0o755);
  archive.addLink('bin/sh', 'ash');
}

/**
 * Unlike Sailfish's, Debian's BusyBox runs its own applets whatever PATH holds, and its shell asks
 * where the cursor is. Both end when the names and the question are spoilt in the program's text.
 */
function withOnly(kept, all, busybox) {
  const table = (names) => `${names.join('\0')}\0`;
  // The table is searched by its order, so each name stays on its side of every kept one.
  const spoil = (name) =>
    ['?', '~']
      .map((last) => name.slice(0, -1) + last)
      .find((other) => kept.every((each) => each < name === each < other)) ??
    `${name.slice(0, -1)}\x01`;
  const spoilt = all.map((name) => (kept.includes(name) ? name : spoil(name)));
  const text = busybox.toString('latin1');
  if (!text.includes(table(all)))
    throw new Error("The lab cannot find BusyBox's table of applets.");
  const patched = text.replace(table(all), () => table(spoilt)).replace('\x1b[6n\0', '\0\0\0\0\0');
  return Buffer.from(patched, 'latin1');
}
