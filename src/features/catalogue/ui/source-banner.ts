import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { banner } from '../../../ui/silica/widgets.ts';
import { links } from '../links.ts';
import { CatalogueElement } from './context.ts';

/** Says, above every page, when the packages are not Chum's: a linked repository, or the sample. */
@customElement('catalogue-banner')
export class SourceBanner extends CatalogueElement {
  protected override render(): TemplateResult | typeof nothing {
    const { browser } = this.context;
    const { source } = this.watch(browser.state);
    const link = this.watch(browser.link);
    if (link !== null) {
      return banner(
        'Linked repository',
        html`<p>
            Opened from a link: <strong>${source?.kind === 'url' ? source.url : link}</strong>
          </p>
          <button class="text-link" @click=${() => browser.followLink(null)}>Leave</button>`,
      );
    }
    if (source?.kind !== 'sample') return nothing;
    return banner(
      'Sample repository',
      html`<p><strong>Sample repository:</strong> invented packages</p>
        <a class="text-link" href=${links.repository}>Change</a>`,
    );
  }
}
