// Where the lab keeps what it downloads and builds, and how it tells that these are current.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export const ROOT = join(import.meta.dirname, '../../..');
export const CACHE = join(ROOT, 'node_modules/.cache/lab');
export const GUEST_FILES = join(import.meta.dirname, 'guest');
export const PHONE_FILES = join(import.meta.dirname, 'phone');

export const UNPACKED_QEMU = join(CACHE, 'qemu');
export const PACKAGES = join(CACHE, 'packages');
export const KERNEL = join(CACHE, 'vmlinuz');
export const INITRAMFS = join(CACHE, 'initramfs.cpio');
export const PHONE_INITRAMFS = join(CACHE, 'phone.cpio');

export const HOST_LIBRARIES = '/usr/lib/x86_64-linux-gnu';

export function findQemu() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return [
    ...folders.map((folder) => join(folder, 'qemu-system-x86_64')),
    join(UNPACKED_QEMU, 'start'),
  ].find((path) => existsSync(path));
}

/** Each stage has its own stamp, so that an edit to a guest script downloads nothing. */
export const PACKAGES_STAMP = { path: join(PACKAGES, 'made-from'), inputs: ['packages.mjs'] };
export const IMAGE_STAMP = {
  path: join(CACHE, 'made-from'),
  inputs: ['packages', 'image', 'image-parts', 'phone-image', 'modules', 'cpio']
    .map((name) => `${name}.mjs`)
    .concat('guest', 'phone'),
};

export function isCurrent(stamp) {
  return existsSync(stamp.path) && readFileSync(stamp.path, 'utf8') === digestOf(stamp);
}

export function digestOf({ inputs }) {
  // The guest borrows this machine's C library, and Chromium's other libraries must match it.
  const hash = createHash('sha256').update(readFileSync(join(HOST_LIBRARIES, 'libc.so.6')));
  for (const input of inputs) {
    const path = join(import.meta.dirname, input);
    if (statSync(path).isFile()) hash.update(readFileSync(path));
    else
      for (const name of filesUnder(path)) hash.update(name).update(readFileSync(join(path, name)));
  }
  return hash.digest('hex');
}

/** Sorted paths, relative to the folder. */
export function filesUnder(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((name) => statSync(join(folder, name), { throwIfNoEntry: false })?.isFile())
    .sort();
}
