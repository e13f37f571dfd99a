// Installs the dependencies and builds, each only if it is missing or out of date.
// It must run before anything is installed, so it imports only Node's own modules.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  statSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const BUILD_INPUTS = [
  'src',
  'public',
  'index.html',
  'manifest.webmanifest',
  'package.json',
  'package-lock.json',
  'tsconfig.json',
  'tsconfig',
  'vite.config.ts',
  'vite.cli.config.ts',
  'lit-localize.json',
  'translations',
  ...readdirSync(new URL('.', import.meta.url))
    .filter((name) => name.endsWith('-plugin.ts'))
    .map((name) => `scripts/${name}`),
];
const BUILD_STAMP = 'dist/built-from';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

// A packed copy comes built, and without its source.
if (!existsSync('src')) process.exit(0);

if (!isInstalled()) {
  console.error('Installing dependencies…');
  // Under `npm install --global` of a git URL, npm passes its own settings down to this one.
  npm(
    'ci',
    '--ignore-scripts',
    '--include=dev',
    '--global=false',
    '--location=project',
    '--prefix=.',
  );
}
if (process.argv.includes('--no-build')) process.exit(0);
const inputs = digest(BUILD_INPUTS);
if (!existsSync(BUILD_STAMP) || readFileSync(BUILD_STAMP, 'utf8') !== inputs) {
  console.error('Building…');
  npm('run', 'build', '--global=false', '--location=project', '--prefix=.');
  writeFileSync(BUILD_STAMP, inputs);
}
unlinkTemporaryClone();

/**
 * To prepare a git URL for `npm install --global`, npm links its temporary clone into the global
 * folder, unpacks the result through that link, and then deletes the clone. A real folder survives.
 */
function unlinkTemporaryClone() {
  const { npm_config_global: isGlobal, npm_config_global_prefix: prefix } = process.env;
  if (isGlobal !== 'true' || !prefix || !basename(process.cwd()).startsWith('git-clone')) return;
  const installed = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules/laituri');
  if (!existsSync(installed) || realpathSync(installed) !== process.cwd()) return;
  unlinkSync(installed);
  mkdirSync(installed);
}

function isInstalled() {
  const { devDependencies } = readJson('package.json');
  return Object.entries(devDependencies).every(([name, version]) => {
    const manifest = join('node_modules', name, 'package.json');
    return existsSync(manifest) && readJson(manifest).version === version;
  });
}

function readJson(path) {
  return JSON.parse(readFileSync(path, 'utf8'));
}

function digest(paths) {
  const hash = createHash('sha256');
  const add = (path) => {
    if (statSync(path).isDirectory())
      readdirSync(path)
        .sort()
        .forEach((name) => add(join(path, name)));
    else if (!path.endsWith('.test.ts')) hash.update(path).update(readFileSync(path));
  };
  paths.forEach(add);
  return hash.digest('hex');
}

/** Quiet unless it fails, and never on stdout: `npm pack` prints the tarball's name there. */
function npm(...words) {
  const { status, stdout, stderr } = spawnSync('npm', words, {
    encoding: 'utf8',
    shell: process.platform === 'win32',
  });
  if (status === 0) return;
  console.error(`${stdout ?? ''}${stderr ?? ''}\n"npm ${words[0]}" failed.`);
  process.exit(1);
}
