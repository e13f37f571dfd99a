import { html } from 'lit';
import { afterPaint } from '../../platform/after-paint.ts';
import { freshGet } from '../../platform/http.ts';
import { when } from '../../platform/watched.ts';
import type { Feature, FeatureHost } from '../define.ts';
import { newsCount } from './changes.ts';
import { links } from './links.ts';
import { followRepoParameter, repoParameter } from './repo-parameter.ts';
import { startCatalogue } from './services.ts';
import { type CatalogueContext, catalogueContext } from './ui/context.ts';
import './ui/overview.ts';
import { routes } from './ui/routes.ts';
import './ui/source-banner.ts';
import MarkdownWorker from './worker/markdown-worker.ts?worker';
import SyncWorker from './worker/sync-worker.ts?worker';

export const catalogueFeature: Feature<CatalogueContext> = {
  id: 'catalogue',
  context: catalogueContext,
  load,
  loadsAtStart: () => true,
  settled: ({ browser }) => when(browser.state, ({ settled }) => settled),
  routes,
  navigation: [{ place: 'frame', href: links.home, glyph: 'package', label: () => 'Apps' }],
  loadFileOpeners: async () => (await import('./file-openers.ts')).fileOpeners,
  loadBackupParts: async ({ userData, servicesOf }) =>
    (await import('./backup-parts.ts')).backupParts(userData, servicesOf(catalogueFeature)),
  banner: (hash) =>
    /^#\/(?:console|device|gadget|packaging|tools)/.test(hash)
      ? undefined
      : html`<catalogue-banner></catalogue-banner>`,
  companion: () => html`<catalogue-overview></catalogue-overview>`,
  loadSettings: () =>
    import('./ui/settings.ts').then(() => html`<catalogue-settings></catalogue-settings>`),
};

function load(host: FeatureHost): CatalogueContext {
  const { window, frame } = host;
  const services = startCatalogue({
    ...host,
    link: repoParameter(window.location),
    identity: window.navigator,
    indexedDB: () => window.indexedDB,
    channel: new window.BroadcastChannel('laituri-catalogue'),
    createSyncWorker: () => new SyncWorker(),
    createMarkdownWorker: () => new MarkdownWorker(),
    get: freshGet(window.fetch),
    afterPaint,
    now: () => Math.floor(Date.now() / 1000),
  });
  const { browser, news } = services;
  followRepoParameter(window, browser);
  news.current.subscribe(() => {
    const count = newsCount(news.current.value.changes);
    (window.navigator as Partial<Navigator>).setAppBadge?.(count).catch(() => undefined);
  });
  return { ...services, ...frame };
}
