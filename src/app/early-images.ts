import type { PageMessage } from './service-worker/messages.ts';

/**
 * On a first visit, icons load before the service worker is there to keep them.
 * This hands it their addresses, so that one visit is enough for offline use.
 */
export function keepEarlyImages(
  workers: ServiceWorkerContainer,
  Observer: typeof PerformanceObserver,
): void {
  if (workers.controller) return;
  new Observer((list) => {
    const urls = (list.getEntries() as PerformanceResourceTiming[])
      .filter(({ initiatorType, workerStart }) => initiatorType === 'img' && workerStart === 0)
      .map(({ name }) => name);
    if (urls.length === 0) return;
    void workers.ready.then(({ active }) => {
      active?.postMessage({ type: 'keep-images', urls } satisfies PageMessage);
    });
  }).observe({ type: 'resource', buffered: true });
}
