import { consume } from '@lit/context';
import { msg } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { button } from '../../../ui/forms/button.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import { banner } from '../../../ui/silica/widgets.ts';
import { catalogueContext } from '../context.ts';
import { links } from '../links.ts';
import type { CatalogueServices } from '../services.ts';

/** Says, under each of the catalogue's pages, when the packages are not Chum's: a linked repository, or the sample. */
@customElement('catalogue-banner')
export class SourceBanner extends SilicaElement {
  @consume({ context: catalogueContext }) private readonly services!: CatalogueServices;

  protected override render(): TemplateResult | typeof nothing {
    const { browser } = this.services;
    const { source } = this.watch(browser.state);
    const link = this.watch(browser.link);
    if (link !== null) {
      const address = source?.kind === 'url' ? source.url : link;
      return banner(
        msg('Linked repository'),
        html`<p>${msg(html`Opened from a link: <strong>${address}</strong>`)}</p>
          ${button(msg('Leave'), () => browser.followLink(null), { variant: 'link' })}`,
      );
    }
    if (source?.kind !== 'sample') return nothing;
    return banner(
      msg('Sample repository'),
      html`<p>${msg(html`<strong>Sample repository:</strong> invented packages`)}</p>
        ${button(msg('Change'), { href: links.repository }, { variant: 'link' })}`,
    );
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'catalogue-banner': SourceBanner;
  }
}
