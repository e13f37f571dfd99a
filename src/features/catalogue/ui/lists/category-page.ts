import { msg } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import * as v from 'valibot';
import { formatAge } from '../../../../core/text/format.ts';
import { plural } from '../../../../platform/plural.ts';
import { button } from '../../../../ui/forms/button.ts';
import { choiceField } from '../../../../ui/forms/choice-fields.ts';
import { SilicaElement } from '../../../../ui/silica/element.ts';
import '../../../../ui/silica/header.ts';
import { ViewState } from '../../../../ui/silica/view-state.ts';
import { emptyState } from '../../../../ui/silica/widgets.ts';
import { categoryTitles, packageCount } from '../../labels.ts';
import { links } from '../../links.ts';
import {
  inCategory,
  obeysAppsOnly,
  select,
  SORT_ORDERS,
  sorted,
  type SortOrder,
} from '../../selections.ts';
import type { PackageSummary } from '../../store/records.ts';
import { CatalogueView } from '../catalogue-view.ts';
import '../package-list.ts';
import '../status.ts';

/** The packages of one category, or all of them if `categoryId` is empty. */
@customElement('catalogue-category')
export class CategoryPage extends SilicaElement {
  @property({ attribute: false }) categoryId = '';
  private readonly view = new CatalogueView(this);
  private readonly order = new ViewState(this, 'order', v.picklist(SORT_ORDERS), 'title');

  protected override render(): TemplateResult {
    const { categoryId, view } = this;
    const { catalogue } = view;
    const order = this.order.value;
    const appsOnly = view.appsOnly && obeysAppsOnly(categoryId);
    const all = catalogue?.packages ?? [];
    const members = categoryId ? inCategory(all, categoryId) : all;
    const selection = select(sorted(members, order), appsOnly);
    const { length } = selection.shown;
    const count = appsOnly
      ? plural(length, msg('one {# app} other {# apps}'))
      : packageCount(length);
    const age = (summary: PackageSummary): string | undefined => {
      if (order === 'title') return undefined;
      return summary[order] ? formatAge(summary[order], view.services.now()) : '';
    };
    return html`
      <silica-header
        heading=${this.heading(appsOnly)}
        .detail=${members.length > 0 ? count : ''}
      ></silica-header>
      ${catalogue ? nothing : html`<catalogue-status></catalogue-status>`}
      ${members.length > 1 ? this.renderSorting() : nothing}
      <catalogue-list .selection=${selection} .note=${age}></catalogue-list>
      ${catalogue && members.length === 0 ? this.renderEmpty() : nothing}
    `;
  }

  private heading(appsOnly: boolean): string {
    if (this.categoryId === '') return appsOnly ? msg('All apps') : msg('All packages');
    return (
      new Map(Object.entries(categoryTitles())).get(this.categoryId) ?? msg('Unknown category')
    );
  }

  private renderSorting(): TemplateResult {
    return choiceField<SortOrder>({
      label: msg('Sort by'),
      layout: 'bare',
      className: 'sorting',
      options: [
        ['title', msg('A to Z')],
        ['updated', msg('Recently updated')],
        ['introduced', msg('Newest')],
      ],
      value: this.order.value,
      onChange: (order) => this.order.set(order),
    });
  }

  private renderEmpty(): TemplateResult {
    return emptyState(
      msg('Nothing here'),
      msg('This repository has no such packages.'),
      this.categoryId
        ? button(msg('Show all that it has'), { href: links.all, replaces: true })
        : button(msg('Choose a repository'), { href: links.repository, replaces: true }),
    );
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'catalogue-category': CategoryPage;
  }
}
