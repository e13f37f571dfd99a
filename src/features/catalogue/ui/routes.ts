import { html, type TemplateResult } from 'lit';
import type { Page, Route } from '../../../ui/silica/page.ts';
import { links } from '../links.ts';
import type { CatalogueContext } from './context.ts';
import './home-page.ts';
import './overview.ts';
import './source-banner.ts';

const packagePages = (): Promise<unknown> => import('./package/index.ts');
const listPages = (): Promise<unknown> => import('./lists/index.ts');
const sourcePages = (): Promise<unknown> => import('./sources/index.ts');

/**
 * The catalogue's pages. All but the first screen are loaded when they are first opened.
 * `neighbours` leads from the first screen to the app's other parts.
 */
export function catalogueRoutes(context: CatalogueContext, neighbours: TemplateResult): Route[] {
  const parents = [links.home];
  const list = (key: string, content: TemplateResult): Page => {
    return { key, pane: 'list', parents, load: listPages, content };
  };
  const detail = (key: string, load: Page['load'], content: TemplateResult): Page => {
    return { key, pane: 'detail', parents, load, content };
  };
  const attachedTo = (name: string, page: Page): Page => {
    return { ...page, parents: [...parents, links.package(name)] };
  };

  // prettier-ignore
  return [
    {
      path: /^\/(?:search)?$/,
      page: (_, query) => ({
        key: 'home',
        pane: 'list',
        parents: [],
        content: html`<catalogue-home .context=${context} .neighbours=${neighbours} .query=${query.get('q') ?? ''}></catalogue-home>`,
      }),
    },
    {
      path: /^\/(?:all|category\/([^/]+))$/,
      page: ([id = '']) => list(`category/${id}`,
        html`<catalogue-category .context=${context} .categoryId=${id}></catalogue-category>`),
    },
    {
      path: /^\/favourites$/,
      page: () => list('favourites', html`<catalogue-favourites .context=${context}></catalogue-favourites>`),
    },
    {
      path: /^\/news$/,
      page: () => list('news', html`<catalogue-news .context=${context}></catalogue-news>`),
    },
    {
      path: /^\/package\/([^/]+)$/,
      page: ([name = '']) => detail(`package/${name}`, packagePages,
        html`<catalogue-package .context=${context} .name=${name}></catalogue-package>`),
    },
    {
      path: /^\/package\/([^/]+)\/changelog$/,
      page: ([name = '']) => attachedTo(name, detail(`changelog/${name}`, packagePages,
        html`<catalogue-changelog .context=${context} .name=${name}></catalogue-changelog>`)),
    },
    {
      path: /^\/package\/([^/]+)\/screenshot\/(\d+)$/,
      page: ([name = '', number]) => attachedTo(name, detail(`screenshots/${name}`, packagePages,
        html`<catalogue-screenshot .context=${context} .name=${name} .number=${Number(number)}></catalogue-screenshot>`)),
    },
    {
      path: /^\/statistics$/,
      page: () => detail('statistics', () => import('./statistics-page.ts'),
        html`<catalogue-statistics .context=${context}></catalogue-statistics>`),
    },
    {
      path: /^\/repository$/,
      page: () => ({
        ...detail('repository', sourcePages, html`<catalogue-picker .context=${context}></catalogue-picker>`),
        isDialog: true,
      }),
    },
    {
      path: /^\/repository\/add$/,
      page: () => ({
        ...detail('add', sourcePages, html`<catalogue-add-url .context=${context}></catalogue-add-url>`),
        isDialog: true,
      }),
    },
  ];
}

/** What a wide screen shows beside the list until a package is opened. */
export function catalogueCompanion(context: CatalogueContext): TemplateResult {
  return html`<catalogue-overview .context=${context}></catalogue-overview>`;
}

export function catalogueBanner(context: CatalogueContext): TemplateResult {
  return html`<catalogue-banner .context=${context}></catalogue-banner>`;
}

/** Defines `catalogue-preview` and `catalogue-changelog-preview`, for what is not yet built. */
export function loadPreviews(): Promise<unknown> {
  return import('./preview/index.ts');
}
