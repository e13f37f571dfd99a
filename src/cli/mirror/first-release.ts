// Laituri's first release wrote no manifest, so its files are worked out from the site that it left.
import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join, posix } from 'node:path';
import { CHANNEL_PATHS, FEED_FILES, folderName } from '../../core/chum/releases.ts';
import { parseRepomd, REPOMD_PATH } from '../../core/rpm/repodata/repomd.ts';
import { staysInFolder } from '../../core/text/web-url.ts';
import { listRepositories } from '../upstream.ts';
import { hashOf, type Manifest } from './manifest.ts';

const PRECACHE_ENTRY = /\{"revision":(?:null|"([\da-f]{32})"),"url":"([^"]+)"\}/g;
/** The files that its service worker does not list, with their MD5 as that would give it. */
const NOT_PRECACHED: readonly (readonly [string, string | undefined])[] = [
  ['sw.js', undefined],
  ['icons/laituri-512.png', '8298730c72216f6295b56cc3f9041fdb'],
  ['icons/maskable-512.png', '10de060c50bfbce2e62afccbda57abee'],
  ['screenshots/desktop-gadget.jpg', '439851986a9d63a593a17cae688f1070'],
  ['screenshots/desktop-studio.jpg', 'fb1a6856ccf45c6e764b51abe4fa332b'],
  ['screenshots/desktop.jpg', 'd0bd73f547ec380d62c22ba84db71707'],
  ['screenshots/phone-home.jpg', '26ac8303e9321a2b1b1a802cb985fede'],
  ['screenshots/phone-package.jpg', '1b5ac3e4cece8e9bf78196d5f6378a56'],
  ['screenshots/phone-statistics.jpg', '069233ad4673b18aa1fcc258c91b0fe9'],
];
const COPIED_TYPES = ['primary', 'other', 'filelists'];

/**
 * If the site's own list is lost, `appPaths` is used instead, since that release wrote every file
 * of the app.
 */
export async function recoverManifest(
  site: string,
  appPaths: readonly string[],
): Promise<Manifest> {
  const read = (path: string): Promise<Buffer | undefined> =>
    readFile(join(site, path)).catch(() => undefined);
  const md5s = new Map(NOT_PRECACHED);
  for (const [, md5, path = ''] of String(await read('sw.js')).matchAll(PRECACHE_ENTRY))
    if (staysInFolder(path)) md5s.set(path, md5);

  for (const channel of Object.values(CHANNEL_PATHS)) {
    md5s.set(`chum/${channel}index.html`, undefined);
    for (const target of await listRepositories(join(site, 'chum', channel))) {
      const folder = `chum/${channel}${folderName(target)}`;
      const data = dataPaths(await read(`${folder}/${REPOMD_PATH}`));
      for (const path of [REPOMD_PATH, ...Object.values(FEED_FILES), ...data])
        md5s.set(posix.join(folder, path), undefined);
    }
  }

  const manifest: Manifest = new Map(appPaths.map((path) => [path, []]));
  for (const [path, md5] of md5s) {
    const bytes = await read(path);
    if (!bytes) continue;
    const isEdited = md5 !== undefined && md5 !== createHash('md5').update(bytes).digest('hex');
    manifest.set(path, isEdited ? [] : [hashOf(bytes)]);
  }
  return manifest;
}

function dataPaths(repomd: Uint8Array = new Uint8Array()): string[] {
  try {
    const { files } = parseRepomd(repomd);
    return files.filter(({ type }) => COPIED_TYPES.includes(type)).map(({ path }) => path);
  } catch {
    return [];
  }
}
