import { msg } from '@lit/localize';
import { Task } from '@lit/task';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { SilicaElement } from '../../../../ui/silica/element.ts';
import { icon } from '../../../../ui/silica/icons.ts';
import { section } from '../../../../ui/silica/widgets.ts';
import { type Availability, availabilityOf } from '../../availability.ts';
import { sourceLabel } from '../../labels.ts';
import { links } from '../../links.ts';
import { CatalogueView } from '../catalogue-view.ts';

/** The releases and architectures that carry a package, among those that the user has loaded. */
@customElement('catalogue-availability')
export class AvailabilityList extends SilicaElement {
  @property({ attribute: false }) name = '';
  private readonly view = new CatalogueView(this);
  private readonly rows = new Task(this, {
    args: () => [this.name, this.view.catalogue] as const,
    task: ([name]) => availabilityOf(this.view.services.store, name),
  });

  protected override render(): TemplateResult | typeof nothing {
    const rows = this.rows.value;
    if (!rows?.some(({ evr }) => evr !== null)) return nothing;
    return section(
      msg('Available for'),
      html`<ul>
          ${rows.map((row) => html`<li>${this.renderRow(row)}</li>`)}
        </ul>
        <p class="hint inset">
          ${msg('Among the repositories that you have opened.')}
          <a href=${links.repository}>${msg('Open another')}</a>
        </p>`,
    );
  }

  private renderRow({ id, source, evr }: Availability): TemplateResult {
    const { title, detail } = sourceLabel(source);
    const content = html`${icon(evr === null ? 'close' : 'check')}
      <span>${detail} <small class="fades">${title}: ${evr ?? msg('not carried')}</small></span>`;
    return evr === null || id === this.view.catalogue?.header.id
      ? html`<div class="link-row static">${content}</div>`
      : html`<button class="link-row" @click=${() => this.view.services.browser.choose(source)}>
          ${content}
        </button>`;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'catalogue-availability': AvailabilityList;
  }
}
