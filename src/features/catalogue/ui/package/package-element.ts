import { html, nothing, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { Loader } from '../../../../ui/silica/loader.ts';
import { button, emptyState } from '../../../../ui/silica/widgets.ts';
import { links } from '../../links.ts';
import type { LoadedCatalogue } from '../../loaded-catalogue.ts';
import type { ChangelogState } from '../../notices.ts';
import { sourceLabel } from '../../source.ts';
import type { CatalogueHeader, PackageDetails, PackageSummary } from '../../store/records.ts';
import { CatalogueElement } from '../context.ts';
import './availability.ts';

export interface ShownPackage {
  readonly catalogue: { readonly header: Pick<CatalogueHeader, 'source'> & ChangelogState };
  readonly summary: PackageSummary;
  readonly details: PackageDetails;
}

/** The base of the pages about one package. It loads the package, or says why it cannot. */
export abstract class PackageElement extends CatalogueElement {
  @property({ attribute: false }) name = '';
  private readonly loader = new Loader<ShownPackage | null>(this);

  protected abstract renderPackage(shown: ShownPackage): TemplateResult;

  protected override render(): TemplateResult | typeof nothing {
    const { catalogue, name } = this;
    if (!catalogue) {
      return html`<silica-header heading=${name}></silica-header>
        <catalogue-status></catalogue-status>`;
    }
    const shown = this.loader.load([catalogue, name], async () => {
      const summary = catalogue.find(name);
      const details = summary && (await catalogue.details(summary.name));
      return summary && details ? { catalogue, summary, details } : null;
    });
    if (shown === undefined) return nothing;
    return shown ? this.renderPackage(shown) : this.renderMissing(catalogue);
  }

  private renderMissing(catalogue: LoadedCatalogue): TemplateResult {
    const { title, detail } = sourceLabel(catalogue.header.source);
    const { browser } = this.context;
    return html`
      <silica-header heading=${this.name}></silica-header>
      ${
        catalogue.find(this.name)
          ? emptyState(
              'No longer stored',
              'The browser has cleared or replaced this catalogue.',
              button('Load it again', () => browser.open(true)),
            )
          : emptyState(
              'No such package',
              `${title} (${detail}) has no package of this name.`,
              html`<a class="button" href=${links.search(this.name)}>Search for it</a>`,
            )
      }
      <catalogue-availability .name=${this.name}></catalogue-availability>
    `;
  }
}
