import { html, noChange, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { CATEGORY_PAGES, type CategoryPageId } from '../../../core/chum/category-pages.ts';
import '../../../ui/silica/header.ts';
import { icon, type IconName } from '../../../ui/silica/icons.ts';
import '../../../ui/silica/pulley.ts';
import type { PulleyItem } from '../../../ui/silica/pulley.ts';
import { emptyState, iconButton, linkRow, section, toggle } from '../../../ui/silica/widgets.ts';
import { counted, formatCount } from '../../../core/text/format.ts';
import { newsCount } from '../changes.ts';
import { links } from '../links.ts';
import type { LoadedCatalogue } from '../loaded-catalogue.ts';
import { categoryCounts, hasApps, select } from '../selections.ts';
import { sourceLabel } from '../source.ts';
import { CatalogueElement } from './context.ts';
import './package-list.ts';
import './status.ts';

const CATEGORY_GLYPHS: Readonly<Record<CategoryPageId, IconName>> = {
  accessibility: 'accessibility',
  development: 'code',
  education: 'education',
  games: 'games',
  graphics: 'graphics',
  libraries: 'layers',
  maps: 'maps',
  multimedia: 'music',
  network: 'globe',
  office: 'office',
  science: 'science',
  utilities: 'tools',
  other: 'more',
};

/** The first screen. Search results take the place of its content while there is a query. */
@customElement('catalogue-home')
export class HomePage extends CatalogueElement {
  @property({ attribute: false }) query = '';

  private readonly menu: readonly PulleyItem[] = [
    { label: 'Settings', href: links.settings },
    { label: 'Choose repository', href: links.repository },
    { label: 'Favourites', href: links.favourites },
    { label: 'Refresh', key: 'r', action: () => void this.context.browser.open(true) },
  ];

  protected override render(): TemplateResult {
    const { source, catalogue } = this.watch(this.context.browser.state);
    const label = source && sourceLabel(source);
    const picker = html`<a class="source-link" href=${links.repository} title="Choose repository"
      >${label?.detail ?? 'Choose repository'}${icon('down')}</a
    >`;
    const searching = this.query.trim() !== '';
    return html`
      <silica-pulley .items=${this.menu}></silica-pulley>
      <silica-header
        heading=${label?.title ?? 'Chum'}
        .detail=${picker}
        .attached=${{ href: links.news, label: 'What’s new' }}
      ></silica-header>
      ${this.renderSearch(catalogue)}
      <catalogue-status ?data-alone=${!catalogue?.packages.length}></catalogue-status>
      ${catalogue && searching ? this.renderResults(catalogue) : nothing}
      ${
        catalogue?.packages.length
          ? html`<div ?hidden=${searching}>
              ${searching ? noChange : this.renderBrowse(catalogue)}
            </div>`
          : nothing
      }
    `;
  }

  private renderSearch(catalogue: LoadedCatalogue | undefined): TemplateResult {
    const clear = (): void => {
      this.search('');
      this.querySelector('input')?.focus();
    };
    const showsSwitch = !catalogue || hasApps(catalogue.packages);
    this.watch(this.context.appsOnly);
    return html`<div class="search-bar" role="search">
      <div class="search-field">
        ${icon('search')}
        <input
          type="search"
          data-first-focus
          placeholder="Search"
          aria-label="Search packages"
          aria-keyshortcuts="/"
          autocomplete="off"
          autocapitalize="off"
          spellcheck="false"
          enterkeyhint="search"
          .value=${live(this.query)}
          @input=${(event: Event) => this.search((event.target as HTMLInputElement).value)}
          @keydown=${this.handleSearchKey}
        />
        ${this.query ? iconButton('close', 'Clear search', clear) : nothing}
      </div>
      ${showsSwitch ? toggle('Apps only', this.context.appsOnly) : nothing}
    </div>`;
  }

  private renderResults(catalogue: LoadedCatalogue): TemplateResult | typeof nothing {
    const matches = catalogue.search(this.query);
    if (!this.watch(catalogue.searchable)) return nothing;
    const selection = select(matches, this.appsOnly);
    return html`
      <p class="spoken" role="status">${counted(selection.shown.length, 'result')}</p>
      <catalogue-list .selection=${selection} .noun=${['match', 'matches']}></catalogue-list>
      ${
        matches.length === 0
          ? emptyState(
              'Nothing found',
              'Try fewer or other words, or another release.',
              html`<a class="button" href=${links.repository}>Choose a repository</a>`,
            )
          : nothing
      }
    `;
  }

  private renderBrowse({ packages }: LoadedCatalogue): TemplateResult {
    const { context, appsOnly } = this;
    const counts = categoryCounts(packages, appsOnly);
    const categories = CATEGORY_PAGES.map(({ id, title }) => {
      const count = counts.get(id) ?? 0;
      const row = linkRow(links.category(id), CATEGORY_GLYPHS[id], title, formatCount(count));
      return count > 0 ? html`<li>${row}</li>` : nothing;
    });
    const unlessZero = (count: number): string => (count > 0 ? formatCount(count) : '');
    const news = newsCount(this.watch(context.news.current).changes);
    const favourites = this.watch(context.favourites.names).length;
    return html`
      ${this.watch(context.wide) ? nothing : html`<catalogue-overview></catalogue-overview>`}
      ${section(
        'Categories',
        html`<ul class="link-grid">
          ${categories}
        </ul>`,
      )}
      ${section(
        'More',
        html`<ul class="link-grid">
          <li>${linkRow(links.all, 'list', appsOnly ? 'All apps' : 'All packages')}</li>
          <li>${linkRow(links.news, 'sparkle', 'What’s new', unlessZero(news))}</li>
          <li>${linkRow(links.favourites, 'star', 'Favourites', unlessZero(favourites))}</li>
          <li>${linkRow(links.statistics, 'chart', 'Statistics')}</li>
          <li>${linkRow(links.repository, 'package', 'Repositories')}</li>
          <li>${linkRow(links.settings, 'settings', 'Settings')}</li>
        </ul>`,
      )}
    `;
  }

  /** One history entry for a search, not one for each letter. */
  private search(query: string): void {
    const { navigation } = this.context;
    const hash = query === '' ? links.home : links.search(query);
    if (navigation.stack.value.length === 1) navigation.amend(hash, this.query === '');
    else navigation.push(hash);
  }

  private readonly handleSearchKey = (event: KeyboardEvent): void => {
    if (event.isComposing) return;
    if (event.key === 'Escape' && this.query !== '') this.search('');
    else if (event.key === 'ArrowDown' || event.key === 'Enter') {
      this.querySelector<HTMLElement>('catalogue-list .package-row')?.focus();
    } else return;
    event.preventDefault();
  };
}
