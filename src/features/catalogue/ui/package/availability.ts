import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { icon } from '../../../../ui/silica/icons.ts';
import { Loader } from '../../../../ui/silica/loader.ts';
import { section } from '../../../../ui/silica/widgets.ts';
import { type Availability, availabilityOf } from '../../availability.ts';
import { links } from '../../links.ts';
import { sourceLabel } from '../../source.ts';
import { CatalogueElement } from '../context.ts';

/** The releases and architectures that carry a package, among those that the user has loaded. */
@customElement('catalogue-availability')
export class AvailabilityList extends CatalogueElement {
  @property({ attribute: false }) name = '';
  private readonly loader = new Loader<Availability[]>(this);

  protected override render(): TemplateResult | typeof nothing {
    const { catalogue, name, context } = this;
    const rows = this.loader.load([catalogue, name], () => availabilityOf(context.store, name));
    if (!rows?.some(({ evr }) => evr !== null)) return nothing;
    return section(
      'Available for',
      html`<ul>
          ${rows.map((row) => html`<li>${this.renderRow(row)}</li>`)}
        </ul>
        <p class="hint inset">
          Among the repositories that you have opened. <a href=${links.repository}>Open another</a>
        </p>`,
    );
  }

  private renderRow({ id, source, evr }: Availability): TemplateResult {
    const { title, detail } = sourceLabel(source);
    const content = html`${icon(evr === null ? 'close' : 'check')}
      <span>${detail} <small class="fades">${title}: ${evr ?? 'not carried'}</small></span>`;
    return evr === null || id === this.catalogue?.header.id
      ? html`<div class="link-row static">${content}</div>`
      : html`<button class="link-row" @click=${() => this.context.browser.choose(source)}>
          ${content}
        </button>`;
  }
}
