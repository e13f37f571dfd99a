import { html } from 'lit';
import { catalogueFeature } from '../catalogue/index.ts';
import type { Feature } from '../define.ts';
import { packagingContext, type PackagingFeature } from './context.ts';
import { links } from './links.ts';

export const packagingFeature: Feature<PackagingFeature> = {
  id: 'packaging',
  // The preview is the catalogue's own page.
  requires: [catalogueFeature],
  context: packagingContext,
  async load(host) {
    await Promise.all([host.userData.load('packaging.drafts'), import('./ui/index.ts')]);
    return { frame: host.frame, host };
  },
  routes: [
    {
      path: /^\/packaging$/,
      page: (_, query) => ({
        key: 'packaging',
        pane: 'full',
        parents: ['#/'],
        content: html`<packaging-studio .tab=${query.get('tab')}></packaging-studio>`,
      }),
    },
    {
      path: /^\/packaging\/drafts$/,
      page: () => ({
        key: 'packaging/drafts',
        pane: 'full',
        parents: ['#/', links.studio],
        content: html`<packaging-drafts></packaging-drafts>`,
      }),
    },
  ],
  navigation: [
    { place: 'tools', href: links.studio, glyph: 'package', label: () => 'Package an app' },
  ],
  loadFileOpeners: async () => (await import('./file-openers.ts')).fileOpeners,
  loadBackupParts: async ({ userData }) =>
    (await import('./backup-parts.ts')).backupParts(userData),
};
