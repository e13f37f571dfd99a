import { msg } from '@lit/localize';
import { html } from 'lit';
import { when } from '../../platform/watched.ts';
import type { Feature } from '../define.ts';
import { catalogueContext } from './context.ts';
import { links } from './links.ts';
import { type CatalogueServices, startCatalogue } from './services.ts';
import './ui/overview.ts';
import { routes } from './ui/routes.ts';
import './ui/source-banner.ts';

export const catalogueFeature: Feature<CatalogueServices> = {
  id: 'catalogue',
  context: catalogueContext,
  load: startCatalogue,
  loadsAtStart: () => true,
  settled: ({ browser }) => when(browser.state, ({ settled }) => settled),
  routes,
  navigation: [{ place: 'frame', href: links.home, glyph: 'package', label: () => msg('Apps') }],
  loadFileOpeners: async () => (await import('./file-openers.ts')).fileOpeners,
  loadBackupParts: async ({ userData, servicesOf }) =>
    (await import('./backup-parts.ts')).backupParts(userData, servicesOf(catalogueFeature)),
  banner: (_, isOwnPage) => (isOwnPage ? html`<catalogue-banner></catalogue-banner>` : undefined),
  companion: () => html`<catalogue-overview></catalogue-overview>`,
  loadSettings: () =>
    import('./ui/settings.ts').then(() => html`<catalogue-settings></catalogue-settings>`),
};
