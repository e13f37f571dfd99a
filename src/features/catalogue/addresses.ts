import { FEED_FILES, folderName } from '../../core/chum/releases.ts';
import { fileUrl, isSecureUrl, webUrl } from '../../core/text/web-url.ts';
import type { ReleaseLists } from './release-lists.ts';
import { type Source, sourceUrl } from './source.ts';
import type { PackageFile } from './store/records.ts';

/** Turns what a repository says of its files into addresses that are safe to link to or load. */
export class Addresses {
  constructor(
    private readonly appUrl: string,
    private readonly releases: ReleaseLists,
  ) {}

  /** The address of an icon, a screenshot or a Markdown description. */
  asset(source: Source | undefined, reference: string): string | undefined {
    if (!reference.startsWith('./')) return webUrl(reference);
    const folder = source && sourceUrl(source, this.appUrl);
    return folder && fileUrl(folder, reference);
  }

  /** The address of an RPM. There is none for the sample or for dropped files. */
  download(
    source: Source,
    file: Pick<PackageFile, 'location' | 'locationBase'>,
  ): string | undefined {
    const folder = webUrl(file.locationBase) ?? this.packagesFolder(source);
    return webUrl(file.location) ?? (folder && fileUrl(folder, file.location));
  }

  /** Whether a file, and the repodata that holds its checksum, both come over secure connections. */
  isSecure(source: Source, file: Pick<PackageFile, 'location' | 'locationBase'>): boolean {
    const urls = [sourceUrl(source, this.appUrl), this.download(source, file)];
    return urls.every((url) => url !== undefined && isSecureUrl(url));
  }

  /** Only a mirror has feeds. */
  feed(source: Source): string | undefined {
    const isMirrored = source.kind === 'chum' && this.releases.known(source.channel).packagesUrl;
    return isMirrored ? fileUrl(sourceUrl(source, this.appUrl) ?? '', FEED_FILES.apps) : undefined;
  }

  /** Whether the address is on a site other than the app's or the source's. */
  isOutside(url: string, source?: Source): boolean {
    const own = [this.appUrl, source && sourceUrl(source, this.appUrl)];
    return !own.some((each) => each && new URL(each).origin === new URL(url).origin);
  }

  /** An address that opens a page, given by its hash, on another device. */
  share(source: Source, hash: string): string {
    const query = source.kind === 'url' ? `?repo=${encodeURIComponent(source.url)}` : '';
    return this.appUrl + query + hash;
  }

  private packagesFolder(source: Source): string | undefined {
    if (source.kind === 'sample') return undefined;
    const upstream = source.kind === 'chum' && this.releases.known(source.channel).packagesUrl;
    return upstream ? fileUrl(upstream, folderName(source)) : sourceUrl(source, this.appUrl);
  }
}
