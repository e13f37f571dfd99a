import { PrecacheController, type PrecacheEntry, PrecacheRoute } from 'workbox-precaching';
import { registerRoute } from 'workbox-routing';
import { keepImages, serveImage } from './app/service-worker/image-cache.ts';
import type { PageMessage } from './app/service-worker/messages.ts';

declare const self: ServiceWorkerGlobalScope & { __WB_MANIFEST: PrecacheEntry[] };

// Repodata is not cached here: the catalogue lives in IndexedDB, and a check must reach the server.
const precache = new PrecacheController();
precache.addToCacheList(self.__WB_MANIFEST);
registerRoute(
  new PrecacheRoute(precache, { ignoreURLParametersMatching: [/./], cleanURLs: false }),
);
// A tab that has postponed an update asks for its own release's files, which the server no longer has.
registerRoute(
  ({ url }) => url.href.startsWith(`${self.registration.scope}assets/`),
  async ({ request }) => (await caches.match(request, { ignoreVary: true })) ?? fetch(request),
);
registerRoute(
  ({ request }) => request.destination === 'image',
  ({ event }) => serveImage(event as FetchEvent),
);

// Each file is checked against its hash, so a sign-in page in its place fails the install.
self.addEventListener('install', (event) => void precache.install(event));

self.addEventListener('activate', (event) => {
  event.waitUntil(self.clients.claim());
});

self.addEventListener('message', (event) => {
  event.waitUntil(answer(event.data as PageMessage, event));
});

function answer(message: PageMessage, event: ExtendableEvent): Promise<unknown> {
  switch (message.type) {
    case 'take-over':
      return self.skipWaiting();
    case 'keep-images':
      return keepImages(message.urls);
    case 'started':
      return dropOtherReleases(message.script, event);
  }
}

/** Deletes the files of other releases, if the only open tab runs this one and no newer one waits. */
async function dropOtherReleases(script: string, event: ExtendableEvent): Promise<void> {
  const tabs = await self.clients.matchAll();
  const { installing, waiting } = self.registration;
  if (tabs.length === 1 && precache.getCacheKeyForURL(script) && !installing && !waiting)
    await precache.activate(event);
}
