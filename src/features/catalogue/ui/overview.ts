import { consume } from '@lit/context';
import { msg } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import { formatAge } from '../../../core/text/format.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import { type Frame, frameContext } from '../../../ui/silica/frame.ts';
import { section } from '../../../ui/silica/widgets.ts';
import { links } from '../links.ts';
import { highlights, select } from '../selections.ts';
import type { PackageSummary } from '../store/records.ts';
import { CatalogueView } from './catalogue-view.ts';
import './cover.ts';
import { packageIcon, packageRow } from './package-row.ts';
import './picture-offer.ts';

/** Both divide evenly into rows of two or three. */
const COUNT_ON_PHONE = 6;
const COUNT_ON_DESKTOP = 12;

type Highlights = ReturnType<typeof highlights>;

/** The cover, the new packages and the recently updated ones. */
@customElement('catalogue-overview')
export class Overview extends SilicaElement {
  @consume({ context: frameContext }) private readonly frame!: Frame;
  private readonly view = new CatalogueView(this);
  private picked: { keys: unknown[]; highlights: Highlights } | undefined;

  protected override render(): TemplateResult | typeof nothing {
    const { catalogue, services } = this.view;
    if (!catalogue?.packages.length) return nothing;
    const { newest, updated } = this.highlightsOf(catalogue.packages);
    const offer = (): TemplateResult | typeof nothing => this.renderOffer(catalogue.packages);
    const installer = this.watch(services.installer);
    const tiles = newest.slice(0, COUNT_ON_PHONE).map((summary) => this.renderTile(summary));
    const rows = updated.map((summary) => {
      const note = summary.updated > 0 ? formatAge(summary.updated, services.now()) : undefined;
      return html`<li>
        ${packageRow(summary, this.view.assetUrl, { note, installed: installer?.installedState(summary.name) })}
      </li>`;
    });
    return html`
      <catalogue-cover></catalogue-cover>
      ${guard([catalogue, services.outsideContent.value], offer)}
      ${
        tiles.length > 0
          ? section(
              msg('New'),
              html`<ul class="tiles scrolls-sideways">
                ${tiles}
              </ul>`,
            )
          : nothing
      }
      ${
        rows.length > 0
          ? section(
              msg('Recently updated'),
              html`<ul class="rows row-grid">
                ${rows}
              </ul>`,
            )
          : nothing
      }
    `;
  }

  /** The result is cached, because picking sorts every package twice and a sync renders this often. */
  private highlightsOf(packages: readonly PackageSummary[]): Highlights {
    const { added } = this.watch(this.view.services.news.current).changes;
    const count = this.watch(this.frame.wide) ? COUNT_ON_DESKTOP : COUNT_ON_PHONE;
    const { appsOnly } = this.view;
    const keys = [packages, added.length > 0 && added, count, appsOnly];
    if (this.picked?.keys.every((key, at) => key === keys[at])) return this.picked.highlights;
    this.picked = { keys, highlights: highlights(select(packages, appsOnly).shown, added, count) };
    return this.picked.highlights;
  }

  private renderOffer(packages: readonly PackageSummary[]): TemplateResult | typeof nothing {
    const { services } = this.view;
    const isWithheld = ({ icon }: PackageSummary): boolean => this.view.withheld([icon]).length > 0;
    if (services.outsideContent.value !== null || !packages.some(isWithheld)) return nothing;
    return html`<catalogue-picture-offer></catalogue-picture-offer>`;
  }

  private renderTile(summary: PackageSummary): TemplateResult {
    return html`<li>
      <a class="tile" href=${links.package(summary.name)}>
        ${packageIcon(summary, this.view.assetUrl)}
        <span class="tile-title">${summary.title}</span>
        <small>${summary.summary}</small>
      </a>
    </li>`;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'catalogue-overview': Overview;
  }
}
