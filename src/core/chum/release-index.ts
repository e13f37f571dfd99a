import { fetchText, type HttpGet } from '../rpm/repodata/http-files.ts';
import { webUrl } from '../text/web-url.ts';
import { escapeXml, unescapeXml } from '../text/xml-text.ts';
import { folderName, listTargets, type Target } from './releases.ts';

/** What the index page of a channel's folder says. */
export interface ReleaseIndex {
  readonly targets: readonly Target[];
  /** Where the RPM files are, if this is a mirror that holds only repodata. */
  readonly packagesUrl: string | null;
}

/** Chum's own index page has a few kB. */
const MAX_INDEX_BYTES = 2 * 1024 * 1024;

/** Rejects with a `RepodataError`. */
export async function fetchReleaseIndex(url: string, get: HttpGet): Promise<ReleaseIndex> {
  return parseReleaseIndex(await fetchIndexPage(url, get));
}

export function fetchIndexPage(url: string, get: HttpGet): Promise<string> {
  return fetchText(url, 'list of releases', MAX_INDEX_BYTES, get);
}

/** Reads a web server's folder listing, or the page that {@link writeReleaseIndex} writes. */
export function parseReleaseIndex(html: string): ReleaseIndex {
  const names = [...html.matchAll(/href=["']?([^"'\s>]+)/gi)].map(
    ([, href = '']) => href.replace(/\/$/, '').split('/').pop() ?? '',
  );
  const packages = /<meta name="laituri-packages" content="([^"]*)"/.exec(html)?.[1] ?? '';
  return { targets: listTargets(names), packagesUrl: webUrl(unescapeXml(packages) ?? '') ?? null };
}

export function writeReleaseIndex({ targets, packagesUrl }: ReleaseIndex): string {
  return [
    '<!doctype html>',
    '<html lang="en">',
    '<meta charset="utf-8">',
    ...(packagesUrl ? [`<meta name="laituri-packages" content="${escapeXml(packagesUrl)}">`] : []),
    '<title>Chum repositories</title>',
    '<ul>',
    ...targets.map(folderName).map((name) => `<li><a href="${name}/">${name}/</a></li>`),
    '</ul>',
    '',
  ].join('\n');
}
