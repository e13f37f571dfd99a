import { posix } from 'node:path';
import { buildCatalogue, type CatalogueEntry } from '../../core/chum/catalogue.ts';
import { writeFeed } from '../../core/chum/feed.ts';
import { isAppType } from '../../core/chum/package-info.ts';
import {
  type Channel,
  CHANNEL_PATHS,
  CHANNEL_TITLES,
  FEED_FILES,
  folderName,
  type Target,
} from '../../core/chum/releases.ts';
import { REPOMD_PATH } from '../../core/rpm/repodata/repomd.ts';
import { unescapeXml } from '../../core/text/xml-text.ts';
import { filesAt, type Place } from '../upstream.ts';
import { downloadRepodata, type Repodata } from './repodata.ts';
import type { SiteFile, SiteUpdate } from './site-update.ts';

export interface Destination {
  readonly site: SiteUpdate;
  readonly siteUrl: string | undefined;
  readonly channel: Channel;
  readonly target: Target;
}

export interface Copy {
  readonly packageCount: number;
  readonly warning: string | undefined;
}

/**
 * Adds one repository's metadata and feeds to the update; `undefined` if there is no repository.
 * After a `RepodataError` the update is as it was.
 */
export async function mirrorRepository(from: Place, to: Destination): Promise<Copy | undefined> {
  const repodata = await downloadRepodata(filesAt(from), to.site);
  if (!repodata) return undefined;
  const entries = buildCatalogue(repodata.repository, to.target.arch);
  const folder = `chum/${CHANNEL_PATHS[to.channel]}${folderName(to.target)}/`;
  const files = [
    ...(await bridge(repodata, folder, to.site)),
    ...Array.from(repodata.files, ([path, content]) => ({ path, content })),
    ...feeds(entries, folder, to),
    { path: REPOMD_PATH, content: repodata.repomd },
  ];
  await to.site.replace(
    (path) => path.startsWith(folder),
    files.map((file) => ({ ...file, path: posix.join(folder, file.path) })),
  );
  return { packageCount: entries.length, warning: repodata.repository.changelogProblem?.message };
}

/**
 * Most repositories name a data file by its checksum, so that the old and the new can stand side by
 * side. Where a name stays the same, a copy named by checksum and a repomd.xml that points to it
 * are served while the file is replaced.
 */
async function bridge(
  { repomd, files }: Repodata,
  folder: string,
  site: SiteUpdate,
): Promise<SiteFile[]> {
  const copies = new Map<string, SiteFile>();
  for (const [path, content] of files)
    if (await site.differs(posix.join(folder, path), content)) {
      const name = `repodata/${content.hash}-${posix.basename(path).replace(/[^\w.-]/g, '_')}`;
      copies.set(path, { path: name, content, isTemporary: true });
    }
  if (copies.size === 0) return [];
  const content = new TextDecoder()
    .decode(repomd)
    .replace(/\bhref\s*=\s*(?:"([^"]*)"|'([^']*)')/g, (whole, a?: string, b?: string) => {
      const copy = copies.get(unescapeXml(a ?? b ?? '')?.trim() ?? '');
      return copy ? `href="${copy.path}"` : whole;
    });
  return [...copies.values(), { path: REPOMD_PATH, content }];
}

function feeds(
  entries: readonly CatalogueEntry[],
  folder: string,
  { siteUrl, channel, target }: Destination,
): SiteFile[] {
  return Object.entries(FEED_FILES).map(([kind, path]) => {
    const feed = {
      id: `urn:laituri:chum:${channel}:${folderName(target)}:${kind}`,
      title: `${CHANNEL_TITLES[channel]} ${kind} for Sailfish OS ${target.release} (${target.arch})`,
      selfUrl: siteUrl ? siteUrl + folder + path : path,
      appUrl: siteUrl ?? folder.replace(/[^/]+/g, '..'),
    };
    const shown = kind === 'apps' ? entries.filter(({ info }) => isAppType(info.type)) : entries;
    return { path, content: writeFeed(feed, shown) };
  });
}
