import { readdir, readFile } from 'node:fs/promises';
import { join, posix, relative, sep } from 'node:path';
import type { SiteUpdate } from './site-update.ts';

/**
 * These are published last, as each refers to the files before it. A service worker that came first
 * would cache the old page as the new revision.
 */
const ENTRY_POINTS = ['repomd.xml', 'manifest.webmanifest', 'index.html', 'sw.js'];

/** The app's files, in the order in which they can be published. */
export async function listApp(appFolder: string): Promise<string[]> {
  const rank = (path: string): number => ENTRY_POINTS.indexOf(posix.basename(path));
  return (await readdir(appFolder, { recursive: true, withFileTypes: true }))
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => relative(appFolder, join(parentPath, name)).replaceAll(sep, '/'))
    .sort((a, b) => rank(a) - rank(b));
}

export async function mirrorApp(
  site: SiteUpdate,
  appFolder: string,
  paths: readonly string[],
): Promise<void> {
  const files = await Promise.all(
    paths.map(async (path) => ({ path, content: await readFile(join(appFolder, path)) })),
  );
  await site.replace(
    (path) => !path.startsWith('chum/'),
    [{ path: '.nojekyll', content: '' }, ...files],
  );
}
