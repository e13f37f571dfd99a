// Makes sure that the tests have a Chromium, by the first way that works on this machine.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findChromium, UNPACKED_FOLDER } from './browser.mjs';

const PACKAGES = ['chromium', 'fonts-dejavu-core'];
const UNPACKED_START = `#!/bin/sh
root="$(dirname "$0")/root"
LD_LIBRARY_PATH="$(find "$root" -name '*.so*' -printf '%h\\n' | sort -u | tr '\\n' :)$LD_LIBRARY_PATH"
export LD_LIBRARY_PATH
exec "$root/usr/lib/chromium/chromium" "$@"
`;

for (const install of [installWithApt, unpackFromApt, downloadWithPlaywright]) {
  if (findChromium()) process.exit(0);
  install();
}
if (!findChromium()) {
  console.error('No Chromium could be installed. Install Chromium or Chrome, or set CHROME_PATH.');
  process.exit(1);
}

function installWithApt() {
  if (process.getuid?.() !== 0 || !run('apt-get', ['update', '-qq'])) return;
  console.error('Installing Chromium with apt…');
  run('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...PACKAGES]);
}

/** Without root: apt downloads what is missing into a folder of ours, and dpkg unpacks it there. */
function unpackFromApt() {
  const work = join(UNPACKED_FOLDER, 'apt');
  for (const folder of ['lists/partial', 'archives/partial'])
    mkdirSync(join(work, folder), { recursive: true });
  const apt = (...words) =>
    run('apt-get', [
      '-qq',
      '-o',
      `Dir::State::Lists=${work}/lists`,
      '-o',
      `Dir::Cache=${work}`,
      '-o',
      'Debug::NoLocking=1',
      ...words,
    ]);
  if (
    apt('update') &&
    apt('install', '-y', '--download-only', '--no-install-recommends', ...PACKAGES)
  ) {
    console.error('Unpacking Chromium into node_modules…');
    const archives = readdirSync(join(work, 'archives')).filter((name) => name.endsWith('.deb'));
    const unpack = (name) =>
      run('dpkg-deb', ['-x', join(work, 'archives', name), join(UNPACKED_FOLDER, 'root')]);
    if (archives.some((name) => name.startsWith('chromium_')) && archives.every(unpack)) {
      writeFileSync(join(UNPACKED_FOLDER, 'start'), UNPACKED_START, { mode: 0o755 });
    }
  }
  rmSync(work, { recursive: true, force: true });
}

function downloadWithPlaywright() {
  console.error('Downloading Chromium with Playwright…');
  const cli = join(import.meta.dirname, '../node_modules/playwright-core/cli.js');
  run(process.execPath, [cli, 'install', '--no-shell', 'chromium']);
}

function run(command, words) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return spawnSync(command, words, { env, stdio: ['ignore', 'ignore', 'inherit'] }).status === 0;
}
