import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import {
  fetchIndexPage,
  parseReleaseIndex,
  type ReleaseIndex,
} from '../core/chum/release-index.ts';
import {
  type Channel,
  CHANNEL_PATHS,
  CHUM_URLS,
  listTargets,
  type Target,
} from '../core/chum/releases.ts';
import { RepodataError } from '../core/rpm/repodata/error.ts';
import { httpFiles } from '../core/rpm/repodata/http-files.ts';
import { REPOMD_PATH } from '../core/rpm/repodata/repomd.ts';
import type { RepositoryFiles } from '../core/rpm/repodata/source.ts';
import { fileUrl, repositoryUrl } from '../core/text/web-url.ts';
import { UsageError } from './command.ts';
import { httpGet } from './http.ts';
import { findFile, isFolder, isForbidden, localFiles } from './local-files.ts';
import { causeOf, codeOf } from './system-error.ts';

export const UPSTREAM_HELP = 'the folder that holds <release>_<arch>/; Chum’s by default';

/** A folder, on a server or on this computer. */
export type Place = { readonly url: string } | { readonly folder: string };

/** The folder that holds `<release>_<arch>/`, for each channel. */
export type Upstream = Readonly<Record<Channel, Place>>;

/** On a build service, testing is a project beside Chum. Anywhere else it is a folder inside. */
const BUILD_SERVICE_PROJECT = /(\/sailfishos(?::|%3A)\/chum)\/$/i;

/** What Apache, nginx, Python and a mirror call a listing, which may rightly be empty. */
const LISTING = /^\s*$|Index of|Directory listing|Chum repositories/;

/** Reads a `URL|DIR` argument. */
export async function findPlace(text: string): Promise<Place> {
  if (/^[a-z][a-z\d+.-]+:\/\//i.test(text)) {
    const url = repositoryUrl(text);
    if (url) return { url };
    throw new UsageError(`"${text}" is not an http or https address.`);
  }
  if (await isFolder(text)) return { folder: text };
  throw new Error(`There is no folder "${text}".`);
}

export async function findUpstream(text = CHUM_URLS.main): Promise<Upstream> {
  const main = await findPlace(text);
  const beside = 'url' in main && BUILD_SERVICE_PROJECT.test(main.url);
  const testing = beside
    ? { url: main.url.replace(BUILD_SERVICE_PROJECT, '$1:/testing/') }
    : inside(main, CHANNEL_PATHS.testing);
  return { main, testing };
}

export function inside(place: Place, name: string): Place {
  return 'url' in place
    ? { url: `${fileUrl(place.url, name)}/` }
    : { folder: join(place.folder, name) };
}

export function describePlace(place: Place): string {
  return 'url' in place ? place.url : place.folder;
}

export function filesAt(place: Place): RepositoryFiles {
  if ('folder' in place) return localFiles(place.folder);
  return httpFiles(place.url, httpGet);
}

/** Rejects with a `RepodataError` if the folder cannot be listed. */
export async function readIndex(place: Place): Promise<ReleaseIndex> {
  if ('folder' in place)
    return { targets: await listRepositories(place.folder), packagesUrl: null };
  const page = await fetchIndexPage(place.url, httpGet);
  const index = parseReleaseIndex(page);
  if (index.targets.length > 0 || LISTING.test(page)) return index;
  throw new RepodataError(
    'web-page',
    'A page with no <release>_<arch> folder came instead of the list of releases. It may be a sign-in page.',
  );
}

/**
 * A missing folder has no repositories. An unreadable subfolder counts as one, so that its error is
 * reported.
 */
export async function listRepositories(folder: string): Promise<Target[]> {
  const names = await readdir(folder).catch((error: unknown) => {
    if (['ENOENT', 'ENOTDIR'].includes(codeOf(error) ?? '')) return [];
    throw new RepodataError('refused', `${folder} cannot be read: ${causeOf(error)}.`);
  });
  const found = await Promise.all(
    names
      .map((name) => `${name}/${REPOMD_PATH}`)
      .map(async (path) => (await findFile(folder, path)) ?? isForbidden(join(folder, path))),
  );
  return listTargets(names.filter((_, at) => found[at]));
}

export function isWithin(folderUrl: string, url: string): boolean {
  // Servers differ on whether they escape a colon, and some unescape a slash before they resolve.
  const plain = (text: string): string => text.replace(/%3A/gi, ':');
  return plain(url).startsWith(plain(folderUrl)) && !/%2f|%5c/i.test(url.slice(folderUrl.length));
}
