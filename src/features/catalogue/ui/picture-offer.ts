import { consume } from '@lit/context';
import { msg, str } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { button } from '../../../ui/forms/button.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import { type Frame, frameContext } from '../../../ui/silica/frame.ts';
import { icon } from '../../../ui/silica/icons.ts';
import { catalogueContext } from '../context.ts';
import type { CatalogueServices } from '../services.ts';

/** Stands where pictures from other sites would be, and asks whether to load them from now on. */
@customElement('catalogue-picture-offer')
export class PictureOffer extends SilicaElement {
  /** What is missing here. It also gives the placeholders their shape. */
  @property({ reflect: true }) kind: 'icons' | 'screenshots' | 'description' | 'pictures' = 'icons';
  /** The addresses that are being held back. */
  @property({ attribute: false }) urls: readonly string[] = [];
  @consume({ context: frameContext }) private readonly frame!: Frame;
  @consume({ context: catalogueContext }) private readonly services!: CatalogueServices;

  protected override render(): TemplateResult {
    const glyph = icon(this.kind === 'description' ? 'office' : 'graphics');
    const accept = this.kind === 'description' ? msg('Show it') : msg('Show pictures');
    const headings = {
      icons: msg('Show icons and screenshots?'),
      screenshots: msg('Show screenshots?'),
      description: msg('Show the full description?'),
      pictures: msg('Show the description’s pictures?'),
    };
    return html`<div
      class="picture-offer"
      role="group"
      aria-label=${msg('Pictures from other sites')}
    >
      <div class="placeholders"><span></span><span></span><span>${glyph}</span></div>
      <p>${headings[this.kind]} <small>${this.explanation()}</small></p>
      <div class="buttons">
        ${button(accept, () => this.answer(true), { variant: 'primary' })}
        ${this.kind === 'icons' ? button(msg('No thanks'), () => this.answer(false)) : nothing}
      </div>
    </div>`;
  }

  private explanation(): string {
    if (this.kind === 'icons') return msg('Their developers’ sites would see your IP address.');
    const [site = '', ...others] = new Set(this.urls.map((url) => new URL(url).hostname));
    return others.length > 0
      ? msg(
          str`From ${site} and other sites, which would see your IP address. Applies to all packages.`,
        )
      : msg(str`From ${site}, which would see your IP address. Applies to all packages.`);
  }

  private answer(isAllowed: boolean): void {
    // The button is about to go, and would take the focus with it.
    this.closest<HTMLElement>('.page')?.focus({ preventScroll: true });
    this.services.outsideContent.set(isAllowed);
    this.frame.toasts.say(msg('You can change this in Settings'));
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'catalogue-picture-offer': PictureOffer;
  }
}
