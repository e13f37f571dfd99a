import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { linkRow, section, toggle } from '../../../ui/silica/widgets.ts';
import { links } from '../links.ts';
import { CatalogueElement } from './context.ts';

@customElement('catalogue-settings')
export class CatalogueSettings extends CatalogueElement {
  protected override render(): TemplateResult {
    const { appsOnly, outsideContent } = this.context;
    this.watch(appsOnly);
    return section(
      'Catalogue',
      html`<div class="inset">
          ${toggle('Apps only', appsOnly, 'Leave libraries and add-ons out of lists and search results.')}
          ${toggle(
            'Outside images',
            outsideContent,
            'Load icons, screenshots and long descriptions from their developers’ sites. Those sites see your IP address, and this app’s.',
          )}
        </div>
        ${linkRow(links.repository, 'package', 'Repositories')}
        ${linkRow(links.favourites, 'star', 'Favourites')}`,
    );
  }
}
