import { html, type TemplateResult } from 'lit';
import type { CatalogueContext } from '../../catalogue/index.ts';
import type { Preferences } from '../../../platform/preferences.ts';
import type { UserData } from '../../../platform/user-data/user-data.ts';
import type { Frame } from '../../../ui/silica/frame.ts';
import type { Route } from '../../../ui/silica/page.ts';
import { linkRow } from '../../../ui/silica/widgets.ts';
import { links } from '../links.ts';

/** All that the studio takes from the browser. */
export interface PackagingHost {
  readonly window: Window & typeof globalThis;
  readonly userData: UserData;
  /** These last as long as the browser's tab. */
  readonly tabPreferences: Preferences;
}

/** What stands for the studio until its code has been loaded. */
export interface PackagingFeature {
  readonly frame: Frame;
  readonly host: PackagingHost;
  /** For the preview, which is the catalogue's own page. */
  readonly catalogue: CatalogueContext;
}

export function packagingRoutes(feature: PackagingFeature): Route[] {
  const load = (): Promise<unknown> =>
    feature.host.userData.load('packaging.drafts').then(() => import('./index.ts'));
  const page = { pane: 'full', load } as const;
  return [
    {
      path: /^\/packaging$/,
      page: (_, query) => ({
        ...page,
        key: 'packaging',
        parents: ['#/'],
        content: html`<packaging-studio
          .feature=${feature}
          .tab=${query.get('tab')}
        ></packaging-studio>`,
      }),
    },
    {
      path: /^\/packaging\/drafts$/,
      page: () => ({
        ...page,
        key: 'packaging/drafts',
        parents: ['#/', links.studio],
        content: html`<packaging-drafts .feature=${feature}></packaging-drafts>`,
      }),
    },
  ];
}

/** The way to the studio from the first screen, as an item of a list. */
export function packagingEntry(): TemplateResult {
  return html`<li>${linkRow(links.studio, 'package', 'Package an app')}</li>`;
}
