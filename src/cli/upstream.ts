import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { fetchReleaseIndex, type ReleaseIndex } from '../chum/release-index.ts';
import { type Channel, CHANNEL_PATHS, CHUM_URLS, listTargets } from '../chum/releases.ts';
import { httpFiles, type HttpGet } from '../rpm/repodata/http-files.ts';
import { REPOMD_PATH } from '../rpm/repodata/repomd.ts';
import type { RepositoryFiles } from '../rpm/repodata/source.ts';
import { fileUrl, repositoryUrl } from '../text/web-url.ts';
import { UsageError } from './command.ts';
import { findFile, isFolder, localFiles } from './local-files.ts';

/** A folder, on a server or on this computer. */
export type Place = { readonly url: string } | { readonly folder: string };

/** The folder that holds `<release>_<arch>/`, for each channel. */
export type Upstream = Readonly<Record<Channel, Place>>;

/** On a build service, testing is a project beside Chum. Anywhere else it is a folder inside. */
const BUILD_SERVICE_PROJECT = /(\/sailfishos(?::|%3A)\/chum)\/$/i;
const MAX_REDIRECTS = 5;

const get: HttpGet = (url, signal) => fetch(url, { signal });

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
  return httpFiles(place.url, get);
}

/** Rejects with a `RepodataError` if a server does not answer. */
export async function readIndex(place: Place): Promise<ReleaseIndex> {
  if ('url' in place) return fetchReleaseIndex(place.url, get);
  const names = await readdir(place.folder).catch(() => []);
  const found = await Promise.all(
    names.map((name) => findFile(place.folder, `${name}/${REPOMD_PATH}`)),
  );
  return { targets: listTargets(names.filter((_, at) => found[at])), packagesUrl: null };
}

/** Follows redirects only while they stay under `folderUrl`; `undefined` if one leads out. */
export async function fetchWithin(
  folderUrl: string,
  url: string,
  signal: AbortSignal,
): Promise<Response | undefined> {
  for (let hops = 0; hops <= MAX_REDIRECTS && isWithin(folderUrl, url); hops++) {
    const headers = { 'accept-encoding': 'identity', 'user-agent': 'laituri' };
    const response = await fetch(url, { signal, headers, redirect: 'manual' });
    const location = response.headers.get('location');
    if (response.status < 300 || response.status > 399 || location === null) return response;
    await response.body?.cancel();
    url = new URL(location, url).href;
  }
  return undefined;
}

function isWithin(folderUrl: string, url: string): boolean {
  // Servers differ on whether they escape a colon, and some unescape a slash before they resolve.
  const plain = (text: string): string => text.replace(/%3A/gi, ':');
  return plain(url).startsWith(plain(folderUrl)) && !/%2f|%5c/i.test(url.slice(folderUrl.length));
}
