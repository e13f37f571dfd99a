/** An address that parsing would leave as it is. Nearly all are, and parsing is slow. */
const PLAIN_URL = /^https?:\/\/(?:(?!xn--)[a-z\d-]+\.)+[a-z]+(?:\/(?:[\w-][\w.+-]*)?)+$/;
/** Servers accept no longer address, and parsing a host's name takes quadratic time. */
const MAX_URL_LENGTH = 8192;

/**
 * The address in its normal form if it is http or https, else `undefined`.
 * Every address from outside passes through here before it is linked to or loaded.
 */
export function webUrl(text: string, base?: string): string | undefined {
  if (text.length > MAX_URL_LENGTH) return undefined;
  if (PLAIN_URL.test(text)) return text;
  // Spares the cost of a thrown error for the many values that are plainly no address.
  if (base === undefined && !/^\s*https?:\/\//i.test(text)) return undefined;
  try {
    const url = new URL(text.trim(), base);
    return url.protocol === 'https:' || url.protocol === 'http:' ? url.href : undefined;
  } catch {
    return undefined;
  }
}

/** Whether it is https, or stays within this computer. */
export function isSecureUrl(url: string): boolean {
  const { protocol, hostname } = new URL(url);
  return protocol === 'https:' || /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
}

/** Appends a relative file path to a folder's address. No character in it can act as URL syntax. */
export function fileUrl(folderUrl: string, path: string): string {
  const segments = pathSegments(path).map((segment) => urlComponent(segment).replace(/%2B/g, '+'));
  return withTrailingSlash(folderUrl) + segments.join('/');
}

/** Like `encodeURIComponent`, which throws on half of a surrogate pair. */
export function urlComponent(text: string): string {
  return encodeURIComponent(text.replace(/\p{Surrogate}/gu, '\ufffd'));
}

/** Whether a relative path names something inside its folder, on any system. */
export function staysInFolder(path: string): boolean {
  return !/^\/|^[a-z][a-z\d+.-]*:|[\\\0]/i.test(path) && !path.split('/').includes('..');
}

/** A repository's folder, given that or the address of its `repodata/` or `repomd.xml`. */
export function repositoryUrl(text: string, base?: string): string | undefined {
  const href = webUrl(text, base);
  if (href === undefined) return undefined;
  const { origin, pathname } = new URL(href);
  return withTrailingSlash(origin + pathname.replace(/\/repodata(\/(repomd\.xml)?)?$/, ''));
}

export function withTrailingSlash(url: string): string {
  return url.endsWith('/') ? url : `${url}/`;
}

function pathSegments(path: string): string[] {
  return path.split('/').filter((segment) => !['', '.', '..'].includes(segment));
}
