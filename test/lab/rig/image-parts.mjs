// How files get from the unpacked packages, and from this folder, into a guest's image.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { filesUnder, PACKAGES } from './cache.mjs';

export const LIBRARIES = 'usr/lib/x86_64-linux-gnu';
const LIBRARY_FOLDERS = [
  'lib/x86_64-linux-gnu',
  LIBRARIES,
  `${LIBRARIES}/systemd`,
  'usr/libexec/sudo',
];

export function addOwnFiles(archive, folder) {
  for (const path of filesUnder(folder)) {
    const bytes = readFileSync(join(folder, path));
    archive.addFile(path, bytes, String(bytes).startsWith('#!') ? 0o755 : 0o644);
  }
}

/** With its libraries: the unpacked ones, and this machine's for the rest. */
export function addProgram(archive, path, mode = 0o755) {
  const program = unpacked('tools', path);
  archive.addFile(path, readFileSync(program), mode);

  const folders = LIBRARY_FOLDERS.map((folder) => join(PACKAGES, 'tools', folder));
  const env = { ...process.env, LD_LIBRARY_PATH: folders.join(':') };
  const listing = execFileSync('ldd', [program], { env, encoding: 'utf8' });
  const missing = /(\S+) => not found/.exec(listing);
  if (missing)
    throw new Error(`The lab's ${basename(path)} needs ${missing[1]}, which is missing.`);
  for (const [, library] of listing.matchAll(/(\/.*) \(0x/g)) {
    const name = basename(library);
    const folder = name.startsWith('ld-linux') ? 'lib64' : 'lib/x86_64-linux-gnu';
    archive.addFile(`${folder}/${name}`, readFileSync(library), 0o755);
  }
}

/** Debian's releases differ in what they have moved under /usr. */
export function unpacked(tree, path) {
  const inUsr = join(PACKAGES, tree, 'usr', path);
  return existsSync(inUsr) ? inUsr : join(PACKAGES, tree, path);
}
