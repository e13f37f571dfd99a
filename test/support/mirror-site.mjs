import * as fs from 'node:fs';
import { join, relative } from 'node:path';
import { startFileServer } from './file-server.mjs';
import { laituri, ROOT } from './launcher.mjs';
import { repodata, sha256, writeFiles } from './repodata.mjs';

export const REPOSITORY = 'chum/5.0_aarch64';

/** Every file in a folder, hidden ones too, with its SHA-256. */
export function snapshot(folder) {
  return Object.fromEntries(
    fs
      .readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => join(parentPath, name))
      .map((path) => [relative(folder, path), sha256(fs.readFileSync(path))]),
  );
}

/** A repository of one package, with names by checksum as Chum has, or with fixed ones. */
export function repositoryOf(name, { isNamedByChecksum = false } = {}) {
  const files = repodata([{ name }], { more: { filelists: `<filelists name="${name}"/>` } });
  if (!isNamedByChecksum) return files;
  const rename = (path) => path.replace('/', `/${sha256(files[path])}-`);
  const { 'repodata/repomd.xml': repomd, ...data } = files;
  return {
    ...Object.fromEntries(Object.entries(data).map(([path, bytes]) => [rename(path), bytes])),
    'repodata/repomd.xml': Buffer.from(String(repomd).replace(/repodata\/[^"]+/g, rename)),
  };
}

/**
 * The built command in `root`, beside an app of four files, and an upstream with one repository in
 * each channel. `release(name)` gives the app and both repositories new content.
 */
export async function startMirror(root) {
  fs.cpSync(join(ROOT, 'dist/cli'), join(root, 'cli'), { recursive: true });
  writeFiles(root, { 'package.json': '{"type": "module"}' });
  const listing = '<a href="5.0_aarch64/">5.0_aarch64/</a>';
  const server = await startFileServer({ files: { 'chum/': listing, 'chum/testing/': listing } });
  const out = join(root, 'site');
  const release = (name) => {
    fs.rmSync(join(root, 'app'), { recursive: true, force: true });
    writeFiles(join(root, 'app'), {
      'index.html': `assets/${name}.js`,
      'sw.js': `assets/${name}.js`,
      [`assets/${name}.js`]: name,
      'icons/laituri.svg': '<svg/>',
    });
    server.publish(REPOSITORY, repositoryOf(name));
    server.publish('chum/testing/5.0_aarch64', repositoryOf(name, { isNamedByChecksum: true }));
  };
  release('old');
  return {
    server,
    out,
    release,
    read: (path) => fs.readFileSync(join(out, path), 'utf8'),
    run: (options, folder = out) =>
      laituri(['mirror', folder, '--upstream', `${server.url}chum/`], {
        script: join(root, 'cli/laituri.js'),
        ...options,
      }),
    stop: () => server.stop(),
  };
}
