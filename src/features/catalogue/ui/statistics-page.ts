import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { section } from '../../../ui/silica/widgets.ts';
import { counted, formatBytes, formatCount } from '../../../core/text/format.ts';
import { sourceLabel } from '../source.ts';
import { statistics, type Tally } from '../statistics.ts';
import { CatalogueElement } from './context.ts';

/** Charts are lists with bars behind them, so that a screen reader gets the figures themselves. */
@customElement('catalogue-statistics')
export class StatisticsPage extends CatalogueElement {
  protected override render(): TemplateResult {
    const { catalogue } = this;
    if (!catalogue?.packages.length) {
      return html`<silica-header heading="Statistics"></silica-header>
        <catalogue-status></catalogue-status>`;
    }
    const { title, detail } = sourceLabel(catalogue.header.source);
    const figures = statistics(catalogue.packages);
    const totals = [
      ['packages', formatCount(catalogue.packages.length)],
      ['apps', formatCount(figures.apps)],
      ['developers', formatCount(figures.developerCount)],
      ['to download', formatBytes(figures.downloadBytes)],
    ];
    return html`
      <silica-header heading="Statistics" .detail=${`${title}: ${detail}`}></silica-header>
      <dl class="totals inset">
        ${totals.map(
          ([term, value]) =>
            html`<div>
              <dt>${term}</dt>
              <dd>${value}</dd>
            </div>`,
        )}
      </dl>
      ${columnChart('Current versions by month of release', figures.months)}
      <div class="columns even">
        <div>
          ${barChart('Categories', figures.categories)} ${barChart('Download size', figures.sizes)}
        </div>
        <div>
          ${barChart('Developers with the most packages', figures.developers)}
          ${barChart('Commonest licences', figures.licences)}
          ${barChart('Declared use of AI', figures.aiRatings)}
        </div>
      </div>
    `;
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
          html`<li .style=${share(count)}>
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
        const text = `${label}: ${counted(count, 'package')}`;
        return html`<li
          title=${text}
          data-month=${label}
          data-count=${count || nothing}
          .style=${share(count)}
        >
          <span class="spoken">${text}</span>
        </li>`;
      })}
    </ol>`,
  );
}
