import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import { section } from '../../../ui/silica/widgets.ts';
import { formatAge } from '../../../core/text/format.ts';
import { links } from '../links.ts';
import { highlights, select } from '../selections.ts';
import type { PackageSummary } from '../store/records.ts';
import { CatalogueElement } from './context.ts';
import './cover.ts';
import { packageIcon, packageRow } from './package-row.ts';
import './picture-offer.ts';

/** Both divide evenly into rows of two or three. */
const COUNT_ON_PHONE = 6;
const COUNT_ON_DESKTOP = 12;

type Highlights = ReturnType<typeof highlights>;

/** The cover, the new packages and the recently updated ones. */
@customElement('catalogue-overview')
export class Overview extends CatalogueElement {
  private picked: { keys: unknown[]; highlights: Highlights } | undefined;

  protected override render(): TemplateResult | typeof nothing {
    const { catalogue, context } = this;
    if (!catalogue?.packages.length) return nothing;
    const { newest, updated } = this.highlightsOf(catalogue.packages);
    const offer = (): TemplateResult | typeof nothing => this.renderOffer(catalogue.packages);
    const installer = this.watch(context.installer);
    const tiles = newest.slice(0, COUNT_ON_PHONE).map((summary) => this.renderTile(summary));
    const rows = updated.map((summary) => {
      const note = summary.updated > 0 ? formatAge(summary.updated, context.now()) : undefined;
      return html`<li>
        ${packageRow(summary, this.assetUrl, { note, standing: installer?.standingOf(summary.name) })}
      </li>`;
    });
    return html`
      <catalogue-cover></catalogue-cover>
      ${guard([catalogue, context.outsideContent.value], offer)}
      ${
        tiles.length > 0
          ? section(
              'New',
              html`<ul class="tiles scrolls-sideways">
                ${tiles}
              </ul>`,
            )
          : nothing
      }
      ${
        rows.length > 0
          ? section(
              'Recently updated',
              html`<ul class="rows row-grid">
                ${rows}
              </ul>`,
            )
          : nothing
      }
    `;
  }

  /** Picking sorts every package twice, and a sync changes the state that this watches often. */
  private highlightsOf(packages: readonly PackageSummary[]): Highlights {
    const { added } = this.watch(this.context.news.current).changes;
    const count = this.watch(this.context.wide) ? COUNT_ON_DESKTOP : COUNT_ON_PHONE;
    const { appsOnly } = this;
    const keys = [packages, added.length > 0 && added, count, appsOnly];
    if (this.picked?.keys.every((key, at) => key === keys[at])) return this.picked.highlights;
    this.picked = { keys, highlights: highlights(select(packages, appsOnly).shown, added, count) };
    return this.picked.highlights;
  }

  private renderOffer(packages: readonly PackageSummary[]): TemplateResult | typeof nothing {
    const { context } = this;
    const isWithheld = ({ icon }: PackageSummary): boolean => this.withheld([icon]).length > 0;
    if (context.outsideContent.value !== null || !packages.some(isWithheld)) return nothing;
    return html`<catalogue-picture-offer></catalogue-picture-offer>`;
  }

  private renderTile(summary: PackageSummary): TemplateResult {
    return html`<li>
      <a class="tile" href=${links.package(summary.name)}>
        ${packageIcon(summary, this.assetUrl)}
        <span class="tile-title">${summary.title}</span>
        <small>${summary.summary}</small>
      </a>
    </li>`;
  }
}
