import { msg } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { formatBytes, formatCount } from '../../../core/text/format.ts';
import { plural } from '../../../platform/plural.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import '../../../ui/silica/header.ts';
import { inlineStyle } from '../../../ui/silica/inline-style.ts';
import { section } from '../../../ui/silica/widgets.ts';
import { countCaption, packageCount, sourceName } from '../labels.ts';
import { statistics, type Tally } from '../statistics.ts';
import { CatalogueView } from './catalogue-view.ts';
import './status.ts';
import './styles/statistics.css';

/** Charts are lists with bars behind them, so that a screen reader gets the figures themselves. */
@customElement('catalogue-statistics')
export class StatisticsPage extends SilicaElement {
  private readonly view = new CatalogueView(this);

  protected override render(): TemplateResult {
    const { catalogue } = this.view;
    if (!catalogue?.packages.length) {
      return html`<silica-header heading=${msg('Statistics')}></silica-header>
        <catalogue-status></catalogue-status>`;
    }
    const figures = statistics(catalogue.packages);
    const totals = [
      [countCaption(catalogue.packages.length, false), formatCount(catalogue.packages.length)],
      [countCaption(figures.apps, true), formatCount(figures.apps)],
      [
        plural(figures.developerCount, msg('one {developer} other {developers}')),
        formatCount(figures.developerCount),
      ],
      [
        msg('to download', { desc: 'After a size, such as 12 MB' }),
        formatBytes(figures.downloadBytes),
      ],
    ];
    return html`
      <silica-header
        heading=${msg('Statistics')}
        .detail=${sourceName(catalogue.header.source)}
      ></silica-header>
      <dl class="totals inset">
        ${totals.map(
          ([term, value]) =>
            html`<div>
              <dt>${term}</dt>
              <dd>${value}</dd>
            </div>`,
        )}
      </dl>
      ${columnChart(msg('Current versions by month of release'), figures.months)}
      <div class="columns even">
        <div>
          ${barChart(msg('Categories'), figures.categories)}
          ${barChart(msg('Download size'), figures.sizes)}
        </div>
        <div>
          ${barChart(msg('Developers with the most packages'), figures.developers)}
          ${barChart(msg('Commonest licences'), figures.licences)}
          ${barChart(msg('Declared use of AI'), figures.aiRatings)}
        </div>
      </div>
    `;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'catalogue-statistics': StatisticsPage;
  }
}

function shareIn(rows: readonly Tally[]): (count: number) => string {
  const largest = Math.max(1, ...rows.map(({ count }) => count));
  return (count) => `--share: ${count / largest}`;
}

function barChart(heading: string, rows: readonly Tally[]): TemplateResult | typeof nothing {
  if (rows.length === 0) return nothing;
  const share = shareIn(rows);
  return section(
    heading,
    html`<ul class="bars inset">
      ${rows.map(
        ({ label, count, href }) =>
          html`<li ${inlineStyle(share(count))}>
            ${href ? html`<a class="fades" href=${href}>${label}</a>` : html`<span class="fades">${label}</span>`}
            <small>${formatCount(count)}</small>
          </li>`,
      )}
    </ul>`,
  );
}

function columnChart(heading: string, rows: readonly Tally[]): TemplateResult | typeof nothing {
  if (rows.length === 0) return nothing;
  const share = shareIn(rows);
  return section(
    heading,
    html`<ol class="months inset">
      ${rows.map(({ label, count }) => {
        const text = `${label}: ${packageCount(count)}`;
        return html`<li
          title=${text}
          data-month=${label}
          data-count=${count || nothing}
          ${inlineStyle(share(count))}
        >
          <span class="spoken">${text}</span>
        </li>`;
      })}
    </ol>`,
  );
}
