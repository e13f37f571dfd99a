import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { categoryTitle } from '../../../../core/chum/category-pages.ts';
import { choices, emptyState } from '../../../../ui/silica/widgets.ts';
import { counted, formatAge } from '../../../../core/text/format.ts';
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
import { CatalogueElement } from '../context.ts';

/** The packages of one category, or all of them if `categoryId` is empty. */
@customElement('catalogue-category')
export class CategoryPage extends CatalogueElement {
  @property({ attribute: false }) categoryId = '';
  @state() private order: SortOrder = 'title';

  protected override render(): TemplateResult {
    const { categoryId, catalogue, order } = this;
    const appsOnly = this.appsOnly && obeysAppsOnly(categoryId);
    const all = catalogue?.packages ?? [];
    const members = categoryId ? inCategory(all, categoryId) : all;
    const selection = select(sorted(members, order), appsOnly);
    const noun = appsOnly ? 'app' : 'package';
    const heading = categoryId ? (categoryTitle(categoryId) ?? 'Unknown category') : `All ${noun}s`;
    const age = (summary: PackageSummary): string | undefined =>
      order === 'title'
        ? undefined
        : summary[order]
          ? formatAge(summary[order], this.context.now())
          : '';
    const sorting = choices({
      legend: 'Sort by',
      options: SORT_ORDERS,
      chosen: order,
      onChoose: (value) => (this.order = value),
    });
    return html`
      <silica-header
        heading=${heading}
        .detail=${members.length > 0 ? counted(selection.shown.length, noun) : ''}
      ></silica-header>
      ${catalogue ? nothing : html`<catalogue-status></catalogue-status>`}
      ${members.length > 1 ? html`<form class="sorting no-legend inset">${sorting}</form>` : nothing}
      <catalogue-list .selection=${selection} .note=${age}></catalogue-list>
      ${
        catalogue && members.length === 0
          ? emptyState(
              'Nothing here',
              'This repository has no such packages.',
              html`<a class="button" data-replace href=${categoryId ? links.all : links.repository}
                >${categoryId ? 'Show all that it has' : 'Choose a repository'}</a
              >`,
            )
          : nothing
      }
    `;
  }
}
