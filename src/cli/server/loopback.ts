import type { IncomingHttpHeaders } from 'node:http';

const FRAMES = ['iframe', 'frame', 'embed', 'object'];

/** Any other name in a request means that a web page has pointed its own domain at this computer. */
export function isLoopbackHost(host: string | undefined): boolean {
  return /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i.test(host ?? '');
}

export function hasOwnOrigin({ origin, host = '' }: IncomingHttpHeaders): boolean {
  return origin === `http://${host}`;
}

/**
 * Whether another site's page made the request. It could not read the answer, but could have the
 * launcher fetch for it. Following a link is the user's own doing, and a program names no site.
 */
export function isFromOtherSite(headers: IncomingHttpHeaders): boolean {
  const site = headers['sec-fetch-site'];
  if (site === undefined) return headers.origin !== undefined && !hasOwnOrigin(headers);
  const isLink =
    headers['sec-fetch-mode'] === 'navigate' && !FRAMES.includes(String(headers['sec-fetch-dest']));
  return site !== 'same-origin' && site !== 'none' && !isLink;
}
