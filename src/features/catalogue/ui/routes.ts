import { html, type TemplateResult } from 'lit';
import type { Page } from '../../../ui/silica/page.ts';
import type { FeatureRoute } from '../../define.ts';
import { links } from '../links.ts';
import './home-page.ts';

const packagePages = (): Promise<unknown> => import('./package/index.ts');
const listPages = (): Promise<unknown> => import('./lists/index.ts');
const sourcePages = (): Promise<unknown> => import('./sources/index.ts');

const parents = [links.home];
const list = (key: string, content: TemplateResult): Page => ({
  key,
  pane: 'list',
  parents,
  content,
});
const detail = (key: string, content: TemplateResult): Page => ({
  key,
  pane: 'detail',
  parents,
  content,
});
const attachedTo = (name: string, page: Page): Page => ({
  ...page,
  parents: [...parents, links.package(name)],
});

/** All pages but the first screen are loaded when they are first opened. */
// prettier-ignore
export const routes: readonly FeatureRoute[] = [
  {
    path: /^\/(?:search)?$/,
    page: (_, query) => ({
      ...list('home', html`<catalogue-home .query=${query.get('q') ?? ''}></catalogue-home>`),
      parents: [],
    }),
  },
  {
    path: /^\/(?:all|category\/([^/]+))$/,
    load: listPages,
    page: ([id = '']) => list(`category/${id}`, html`<catalogue-category .categoryId=${id}></catalogue-category>`),
  },
  {
    path: /^\/favourites$/,
    load: listPages,
    page: () => list('favourites', html`<catalogue-favourites></catalogue-favourites>`),
  },
  {
    path: /^\/news$/,
    load: listPages,
    page: () => list('news', html`<catalogue-news></catalogue-news>`),
  },
  {
    path: /^\/package\/([^/]+)$/,
    load: packagePages,
    page: ([name = '']) => detail(`package/${name}`, html`<catalogue-package .name=${name}></catalogue-package>`),
  },
  {
    path: /^\/package\/([^/]+)\/changelog$/,
    load: packagePages,
    page: ([name = '']) => attachedTo(name, detail(`changelog/${name}`,
      html`<catalogue-changelog .name=${name}></catalogue-changelog>`)),
  },
  {
    path: /^\/package\/([^/]+)\/screenshot\/(\d+)$/,
    load: packagePages,
    page: ([name = '', number]) => attachedTo(name, detail(`screenshots/${name}`,
      html`<catalogue-screenshot .name=${name} .number=${Number(number)}></catalogue-screenshot>`)),
  },
  {
    path: /^\/statistics$/,
    load: () => import('./statistics-page.ts'),
    page: () => detail('statistics', html`<catalogue-statistics></catalogue-statistics>`),
  },
  {
    path: /^\/repository$/,
    load: sourcePages,
    page: () => ({ ...detail('repository', html`<catalogue-picker></catalogue-picker>`), isDialog: true }),
  },
  {
    path: /^\/repository\/add$/,
    load: sourcePages,
    page: () => ({ ...detail('add', html`<catalogue-add-url></catalogue-add-url>`), isDialog: true }),
  },
];
