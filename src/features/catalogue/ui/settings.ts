import { consume } from '@lit/context';
import { msg } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { switchField } from '../../../ui/forms/choice-fields.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import { linkRow, section } from '../../../ui/silica/widgets.ts';
import { catalogueContext } from '../context.ts';
import { links } from '../links.ts';
import type { CatalogueServices } from '../services.ts';

@customElement('catalogue-settings')
export class CatalogueSettings extends SilicaElement {
  @consume({ context: catalogueContext }) private readonly services!: CatalogueServices;

  protected override render(): TemplateResult {
    const { appsOnly, outsideContent } = this.services;
    return section(
      msg('Catalogue'),
      html`<div class="inset">
          ${switchField({
            label: msg('Apps only'),
            help: msg('Leave libraries and add-ons out of lists and search results.'),
            value: this.watch(appsOnly),
            onChange: (isOn) => appsOnly.set(isOn),
          })}
          ${switchField({
            label: msg('Outside images'),
            help: msg(
              'Load icons, screenshots and long descriptions from their developers’ sites. Those sites see your IP address, and this app’s.',
            ),
            value: this.watch(outsideContent) === true,
            onChange: (isOn) => outsideContent.set(isOn),
          })}
        </div>
        ${linkRow(links.repository, 'package', msg('Repositories'))}
        ${linkRow(links.favourites, 'star', msg('Favourites'))}`,
    );
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'catalogue-settings': CatalogueSettings;
  }
}
