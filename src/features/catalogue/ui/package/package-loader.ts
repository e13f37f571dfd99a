import { msg, str } from '@lit/localize';
import { Task, initialState } from '@lit/task';
import { html, nothing, type TemplateResult } from 'lit';
import { button } from '../../../../ui/forms/button.ts';
import type { SilicaElement } from '../../../../ui/silica/element.ts';
import '../../../../ui/silica/header.ts';
import { emptyState } from '../../../../ui/silica/widgets.ts';
import { sourceLabel } from '../../labels.ts';
import { links } from '../../links.ts';
import type { LoadedCatalogue } from '../../loaded-catalogue.ts';
import type { ChangelogState } from '../../notices.ts';
import type { Source } from '../../source.ts';
import type { PackageDetails, PackageSummary } from '../../store/records.ts';
import type { CatalogueView } from '../catalogue-view.ts';
import '../status.ts';
import './availability.ts';

export interface ShownPackage {
  readonly changelogState: ChangelogState;
  readonly summary: PackageSummary;
  readonly details: PackageDetails;
}

interface StoredPackage extends ShownPackage {
  readonly source: Source;
}

/** Loads the package that its host names, for one of the pages about that package. */
export class PackageLoader {
  private readonly task: Task<readonly [LoadedCatalogue | undefined, string], StoredPackage | null>;

  constructor(
    private readonly host: SilicaElement & { readonly name: string },
    private readonly view: CatalogueView,
  ) {
    this.task = new Task(host, {
      args: () => [view.catalogue, host.name] as const,
      async task([catalogue, name]) {
        if (!catalogue) return initialState;
        const { header } = catalogue;
        const summary = catalogue.find(name);
        const details = summary && (await catalogue.details(summary.name));
        return details ? { source: header.source, changelogState: header, summary, details } : null;
      },
    });
  }

  /** Draws the package, or says why it cannot. While a sync's result loads, the last one stays. */
  render(draw: (shown: StoredPackage) => TemplateResult): TemplateResult | typeof nothing {
    const { catalogue } = this.view;
    const { name } = this.host;
    const header = html`<silica-header heading=${name}></silica-header>`;
    if (!catalogue) return html`${header}<catalogue-status></catalogue-status>`;
    const shown = this.task.value;
    if (shown === undefined) return nothing;
    if (shown) return draw(shown);
    return html`${header} ${this.renderMissing(catalogue, name)}
      <catalogue-availability .name=${name}></catalogue-availability>`;
  }

  private renderMissing(catalogue: LoadedCatalogue, name: string): TemplateResult {
    const { title, detail } = sourceLabel(catalogue.header.source);
    return catalogue.find(name)
      ? emptyState(
          msg('No longer stored'),
          msg('The browser has cleared or replaced this catalogue.'),
          button(msg('Load it again'), this.view.refresh),
        )
      : emptyState(
          msg('No such package'),
          msg(str`${title} (${detail}) has no package of this name.`),
          button(msg('Search for it'), { href: links.search(name) }),
        );
  }
}
