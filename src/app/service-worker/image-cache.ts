import { CacheExpiration } from 'workbox-expiration';

/**
 * Chromium counts each response that a page may not read as some 7 MB of quota, so those are kept
 * apart and fewer. Most icons are on hosts that allow reading.
 */
const READABLE = { name: 'laituri-images', maxEntries: 1500 };
const OPAQUE = { name: 'laituri-opaque-images', maxEntries: 120 };
/** Images stop being kept at this share of the quota: the catalogue needs the rest more. */
const MAX_QUOTA_SHARE = 0.6;

const expirations = new Map(
  [READABLE, OPAQUE].map(({ name, maxEntries }) => [
    name,
    new CacheExpiration(name, { maxEntries }),
  ]),
);
/** Images fetched since this worker started. Scrolling a list asks for each many times. */
const refreshed = new Set<string>();

/** Answers from the cache where it can, and refreshes the cache behind the answer. */
export async function serveImage(event: FetchEvent): Promise<Response> {
  const { url } = event.request;
  const kept = await keptImage(url);
  if (kept && refreshed.has(url)) return kept;
  const fetching = fetchImage(url);
  event.waitUntil(
    fetching.then((response) => keep(url, response.clone(), kept)).catch(() => undefined),
  );
  return kept ?? fetching.catch(() => new Response(null, { status: 504 }));
}

export async function keepImages(urls: readonly string[]): Promise<void> {
  await Promise.allSettled(
    [...new Set(urls)].map(
      async (url) => (await keptImage(url)) ?? keep(url, await fetchImage(url)),
    ),
  );
}

function keptImage(url: string): Promise<Response | undefined> {
  return caches.match(url, { ignoreVary: true });
}

function fetchImage(url: string): Promise<Response> {
  const options = { credentials: 'omit', referrerPolicy: 'no-referrer' } as const;
  return fetch(url, options).catch(() => fetch(url, { ...options, mode: 'no-cors' }));
}

async function keep(url: string, response: Response, kept?: Response): Promise<void> {
  refreshed.add(url);
  // An unreadable response may be an error or a sign-in page, so it never replaces a readable one.
  const isUsable = response.type === 'opaque' ? !kept?.ok : response.ok;
  if (!isUsable || !(await hasRoom())) return;
  const [{ name }, other] = response.ok ? [READABLE, OPAQUE] : [OPAQUE, READABLE];
  await (await caches.open(name)).put(url, response);
  await (await caches.open(other.name)).delete(url);
  await expirations.get(name)?.updateTimestamp(url);
  await expirations.get(name)?.expireEntries();
}

async function hasRoom(): Promise<boolean> {
  const { usage = 0, quota = Infinity } = await navigator.storage.estimate();
  return usage < quota * MAX_QUOTA_SHARE;
}
