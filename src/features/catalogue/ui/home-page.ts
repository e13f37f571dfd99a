import { consume } from '@lit/context';
import { msg } from '@lit/localize';
import { html, noChange, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { formatCount } from '../../../core/text/format.ts';
import { plural } from '../../../platform/plural.ts';
import { button, iconButton } from '../../../ui/forms/button.ts';
import { switchField } from '../../../ui/forms/choice-fields.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import { type Frame, frameContext } from '../../../ui/silica/frame.ts';
import '../../../ui/silica/header.ts';
import { icon } from '../../../ui/silica/icons.ts';
import '../../../ui/silica/pulley.ts';
import { emptyState, linkRow, section } from '../../../ui/silica/widgets.ts';
import { newsCount } from '../changes.ts';
import { sourceName } from '../labels.ts';
import { links } from '../links.ts';
import type { LoadedCatalogue } from '../loaded-catalogue.ts';
import { hasApps, select } from '../selections.ts';
import { CatalogueView } from './catalogue-view.ts';
import { categoryLinks } from './categories.ts';
import './overview.ts';
import './package-list.ts';
import './status.ts';

/** The first screen. Search results take the place of its content while there is a query. */
@customElement('catalogue-home')
export class HomePage extends SilicaElement {
  @property({ attribute: false }) query = '';
  @consume({ context: frameContext }) private readonly frame!: Frame;
  private readonly view = new CatalogueView(this);

  protected override render(): TemplateResult {
    const { services, refresh } = this.view;
    const { source, catalogue } = this.watch(services.browser.state);
    const menu = [
      { label: msg('Statistics'), href: links.statistics },
      { label: msg('Choose repository'), href: links.repository },
      { label: msg('Favourites'), href: links.favourites },
      { label: msg('Refresh'), key: 'r', action: refresh },
    ];
    const picker = html`<a
      class="source-link"
      href=${links.repository}
      title=${msg('Choose repository')}
      >${source ? sourceName(source) : msg('Choose repository')}${icon('down')}</a
    >`;
    const isSearching = this.query.trim() !== '';
    return html`
      <silica-pulley .items=${menu}></silica-pulley>
      <silica-header
        heading=${msg('Apps')}
        .detail=${picker}
        .attached=${{ href: links.news, label: msg('What’s new') }}
      ></silica-header>
      ${this.renderSearch(catalogue)}
      <catalogue-status></catalogue-status>
      ${catalogue && isSearching ? this.renderResults(catalogue) : nothing}
      ${
        catalogue?.packages.length
          ? html`<div ?hidden=${isSearching}>
              ${isSearching ? noChange : this.renderBrowse(catalogue)}
            </div>`
          : nothing
      }
    `;
  }

  private renderSearch(catalogue: LoadedCatalogue | undefined): TemplateResult {
    const { appsOnly } = this.view.services;
    const clear = (): void => {
      this.search('');
      this.querySelector('input')?.focus();
    };
    const appsOnlySwitch = switchField({
      label: msg('Apps only'),
      value: this.watch(appsOnly),
      onChange: (isOn) => appsOnly.set(isOn),
    });
    return html`<div class="search-bar" role="search">
      <div class="search-field">
        ${icon('search')}
        <input
          type="search"
          data-first-focus
          placeholder=${msg('Search')}
          aria-label=${msg('Search packages')}
          aria-keyshortcuts="/"
          autocomplete="off"
          autocapitalize="off"
          spellcheck="false"
          enterkeyhint="search"
          .value=${live(this.query)}
          @input=${(event: Event) => this.search((event.target as HTMLInputElement).value)}
          @keydown=${this.handleSearchKey}
        />
        ${this.query ? iconButton('close', msg('Clear search'), clear) : nothing}
      </div>
      ${!catalogue || hasApps(catalogue.packages) ? appsOnlySwitch : nothing}
    </div>`;
  }

  private renderResults(catalogue: LoadedCatalogue): TemplateResult | typeof nothing {
    const matches = catalogue.search(this.query);
    if (!this.watch(catalogue.searchable)) return nothing;
    const selection = select(matches, this.view.appsOnly);
    const count = plural(selection.shown.length, msg('one {# result} other {# results}'));
    return html`
      <p class="spoken" role="status">${count}</p>
      <catalogue-list .selection=${selection} .isSearch=${true}></catalogue-list>
      ${
        matches.length === 0
          ? emptyState(
              msg('Nothing found'),
              msg('Try fewer or other words, or another release.'),
              button(msg('Choose a repository'), { href: links.repository }),
            )
          : nothing
      }
    `;
  }

  private renderBrowse({ packages }: LoadedCatalogue): TemplateResult {
    const { services, appsOnly } = this.view;
    const isWide = this.watch(this.frame.wide);
    const unlessZero = (count: number): string => (count > 0 ? formatCount(count) : '');
    const news = newsCount(this.watch(services.news.current).changes);
    const favourites = this.watch(services.favourites.names).length;
    return html`
      <section>
        <h2 class=${isWide ? 'section-header' : 'spoken'}>${msg('Categories')}</h2>
        <ul class=${isWide ? 'link-grid' : 'category-strip scrolls-sideways'}>
          ${categoryLinks(packages, appsOnly)}
        </ul>
      </section>
      ${isWide ? nothing : html`<catalogue-overview></catalogue-overview>`}
      ${section(
        msg('More'),
        html`<ul class="link-grid">
          <li>${linkRow(links.all, 'list', appsOnly ? msg('All apps') : msg('All packages'))}</li>
          <li>${linkRow(links.news, 'sparkle', msg('What’s new'), unlessZero(news))}</li>
          <li>${linkRow(links.favourites, 'star', msg('Favourites'), unlessZero(favourites))}</li>
          <li>${linkRow(links.statistics, 'chart', msg('Statistics'))}</li>
          <li>${linkRow(links.repository, 'package', msg('Repositories'))}</li>
        </ul>`,
      )}
    `;
  }

  /** A search takes one history entry, not one for each letter. */
  private search(query: string): void {
    const { navigation } = this.frame;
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

declare global {
  interface HTMLElementTagNameMap {
    'catalogue-home': HomePage;
  }
}
