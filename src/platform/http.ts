import type { HttpGet } from '../core/rpm/repodata/http-files.ts';

/** Requests that carry neither cookies nor a referrer to another site, and are never stale. */
export function freshGet(fetcher: typeof fetch): HttpGet {
  return (url, signal) =>
    fetcher(url, { signal, cache: 'no-store', referrerPolicy: 'no-referrer' });
}
