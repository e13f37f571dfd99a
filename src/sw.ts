import { cleanupOutdatedCaches, precacheAndRoute, type PrecacheEntry } from 'workbox-precaching';
import { registerRoute } from 'workbox-routing';
import { keepImages, serveImage } from './app/service-worker/image-cache.ts';
import type { PageMessage } from './app/service-worker/messages.ts';

declare const self: ServiceWorkerGlobalScope & { __WB_MANIFEST: PrecacheEntry[] };

// Repodata is not cached here: the catalogue lives in IndexedDB, and a check must reach the server.
precacheAndRoute(self.__WB_MANIFEST, { ignoreURLParametersMatching: [/./], cleanURLs: false });
cleanupOutdatedCaches();
registerRoute(
  ({ request }) => request.destination === 'image',
  ({ event }) => serveImage(event as FetchEvent),
);

self.addEventListener('activate', (event) => {
  event.waitUntil(self.clients.claim());
});

self.addEventListener('message', (event) => {
  const message = event.data as PageMessage;
  event.waitUntil(message.type === 'take-over' ? self.skipWaiting() : keepImages(message.urls));
});
