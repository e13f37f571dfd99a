import { html } from 'lit';
import { catalogueRoutes } from '../features/catalogue/index.ts';
import { consoleEntry, consoleRoutes } from '../features/console/index.ts';
import { deviceRoutes } from '../features/device/index.ts';
import { gadgetEntry, gadgetRoutes } from '../features/gadget/index.ts';
import { packagingEntry, packagingRoutes } from '../features/packaging/index.ts';
import { createRouter, type Page, type Route, type Router } from '../ui/silica/page.ts';
import { emptyState, section } from '../ui/silica/widgets.ts';
import type { AppContext } from './context.ts';

const NOT_FOUND: Page = {
  key: 'not-found',
  pane: 'detail',
  parents: ['#/'],
  content: html`<div>
    <silica-header heading="Not found"></silica-header>
    ${emptyState(
      'No such page',
      'This version of Laituri has nothing at this address.',
      html`<a class="button" href="#/">Open the catalogue</a>`,
    )}
  </div>`,
};

export function appRouter(context: AppContext): Router {
  const settings: Route = {
    path: /^\/settings$/,
    page: () => ({
      key: 'settings',
      pane: 'detail',
      parents: ['#/'],
      load: () => context.storage.userData.ready.then(() => import('./settings-page.ts')),
      content: html`<app-settings .context=${context}></app-settings>`,
    }),
  };
  const restore: Route = {
    path: /^\/settings\/restore$/,
    page: () => ({
      key: 'restore',
      pane: 'detail',
      parents: ['#/', '#/settings'],
      isDialog: true,
      load: () => import('./backup/restore-page.ts'),
      content: html`<app-restore .context=${context}></app-restore>`,
    }),
  };
  const restored: Route = {
    path: /^\/settings\/restored$/,
    page: () => ({
      key: 'restored',
      pane: 'detail',
      parents: ['#/', '#/settings'],
      load: () => import('./backup/restored-page.ts'),
      content: html`<app-restored .context=${context}></app-restored>`,
    }),
  };
  const catalogue = catalogueRoutes(
    context,
    html`${consoleEntry(context.console)}${section(
      'For developers',
      html`<ul class="link-grid">
        ${packagingEntry()}${gadgetEntry()}
      </ul>`,
    )}`,
  );
  return createRouter(
    [
      ...catalogue,
      ...consoleRoutes(context.console),
      ...deviceRoutes(context.device),
      ...gadgetRoutes(context.gadget),
      ...packagingRoutes(context.packaging),
      settings,
      restore,
      restored,
    ],
    NOT_FOUND,
  );
}
