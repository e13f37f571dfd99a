import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { SilicaElement } from './element.ts';
import { icon } from './icons.ts';

export interface AttachedPage {
  readonly href: string;
  readonly label: string;
}

/** A page's title. Fires `heading-change`, from which the stack names the document. */
@customElement('silica-header')
export class Header extends SilicaElement {
  @property() heading = '';
  @property({ attribute: false }) detail: string | TemplateResult = '';
  /** The page to the right, which a swipe left also opens. */
  @property({ attribute: false }) attached: AttachedPage | undefined;

  protected override render(): TemplateResult {
    const { attached } = this;
    return html`
      <h1>${this.heading}</h1>
      ${this.detail ? html`<p>${this.detail}</p>` : nothing}
      ${
        attached
          ? html`<a
              class="page-forward"
              href=${attached.href}
              aria-label=${attached.label}
              title=${attached.label}
              aria-keyshortcuts="]"
              ><span>${attached.label}</span>${icon('forward')}</a
            >`
          : nothing
      }
    `;
  }

  protected override updated(): void {
    this.toggleAttribute('data-attached', this.attached !== undefined);
    this.dispatchEvent(new Event('heading-change', { bubbles: true }));
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'silica-header': Header;
  }
}
