/** Hosts whose layout is known, with the path from a repository to its issues. */
const ISSUE_PATHS = new Map([
  ['github.com', '/issues'],
  ['codeberg.org', '/issues'],
  ['gitlab.com', '/-/issues'],
  ['invent.kde.org', '/-/issues'],
  ['gitlab.gnome.org', '/-/issues'],
  ['gitlab.freedesktop.org', '/-/issues'],
  ['framagit.org', '/-/issues'],
  ['salsa.debian.org', '/-/issues'],
]);

const REPOSITORY_URL = /^https?:\/\/(?:www\.)?([^/]+)\/([^/?#]+)\/([^/?#]+?)(?:\.git)?\/?(?:#|$)/;

export interface ForgeRepository {
  readonly owner: string;
  readonly issues: string;
}

/** Recognises the front page of a repository on a known forge, and nothing deeper. */
export function forgeRepository(url: string | null): ForgeRepository | undefined {
  const [, host = '', owner = '', name = ''] = REPOSITORY_URL.exec(url ?? '') ?? [];
  const issuePath = ISSUE_PATHS.get(host);
  if (issuePath === undefined) return undefined;
  return { owner, issues: `https://${host}/${owner}/${name}${issuePath}` };
}

/**
 * The address of the file itself, where people link to a forge's page about it.
 * GitHub's own `/raw/` is rewritten too: it redirects without the CORS header.
 */
export function rawFileUrl(url: string): string {
  return url
    .replace(
      /^https?:\/\/(?:www\.)?github\.com\/([^/]+\/[^/]+)\/(?:raw|blob)\/([^?#]*)(?:[?#].*)?$/s,
      'https://raw.githubusercontent.com/$1/$2',
    )
    .replace('/-/blob/', '/-/raw/')
    .replace(/^(https:\/\/codeberg\.org\/[^/]+\/[^/]+)\/src\//, '$1/raw/');
}

/** The reverse of `rawFileUrl` for GitHub, so that a link in a README opens a page and not bare text. */
export function filePageUrl(url: string): string {
  return url.replace(
    /^https:\/\/raw\.githubusercontent\.com\/([^/]+\/[^/]+)\//,
    'https://github.com/$1/blob/',
  );
}
