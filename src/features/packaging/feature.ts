import { msg } from '@lit/localize';
import { html } from 'lit';
import { catalogueFeature } from '../catalogue/feature.ts';
import type { Feature } from '../define.ts';
import { packagingContext } from './context.ts';
import { links } from './links.ts';
import type { PackagingServices } from './services.ts';

export const packagingFeature: Feature<PackagingServices> = {
  id: 'packaging',
  // The preview is the catalogue's own page.
  requires: [catalogueFeature],
  context: packagingContext,
  async load(host) {
    const [{ packagingServices }] = await Promise.all([
      import('./services.ts'),
      import('./ui/index.ts'),
      host.userData.load('packaging.drafts'),
    ]);
    return packagingServices(host);
  },
  routes: [
    {
      path: /^\/packaging$/,
      page: (_, query) => ({
        key: 'packaging',
        pane: 'full',
        parents: [],
        content: html`<packaging-studio .tab=${query.get('tab')}></packaging-studio>`,
      }),
    },
    {
      path: /^\/packaging\/drafts$/,
      page: () => ({
        key: 'packaging/drafts',
        pane: 'full',
        parents: [links.studio],
        content: html`<packaging-drafts></packaging-drafts>`,
      }),
    },
  ],
  navigation: [
    {
      place: 'tools',
      href: links.studio,
      glyph: 'package',
      label: () => msg('Package an app'),
      description: () =>
        msg('Write and check an app’s RPM packaging, and see how it will look in Chum.'),
    },
  ],
  loadFileOpeners: async () => (await import('./file-openers.ts')).fileOpeners,
  loadBackupParts: async ({ userData }) =>
    (await import('./backup-parts.ts')).backupParts(userData),
};
