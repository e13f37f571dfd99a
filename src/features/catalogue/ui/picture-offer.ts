import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { icon } from '../../../ui/silica/icons.ts';
import { CatalogueElement } from './context.ts';

/** Stands where pictures from other sites would be, and asks whether to load them from now on. */
@customElement('catalogue-picture-offer')
export class PictureOffer extends CatalogueElement {
  /** What is missing here. It also gives the placeholders their shape. */
  @property({ reflect: true }) kind: 'icons' | 'screenshots' | 'description' | 'pictures' = 'icons';
  /** The addresses that are being held back. */
  @property({ attribute: false }) urls: readonly string[] = [];

  protected override render(): TemplateResult {
    const glyph = icon(this.kind === 'description' ? 'office' : 'graphics');
    const canDecline = this.kind === 'icons';
    return html`<div class="picture-offer" role="group" aria-label="Pictures from other sites">
      <div class="placeholders"><span></span><span></span><span>${glyph}</span></div>
      <p>
        ${HEADINGS[this.kind]}
        <small>${this.explanation()}</small>
      </p>
      <div class="buttons">
        <button class="button primary" @click=${() => this.answer(true)}>
          ${this.kind === 'description' ? 'Show it' : 'Show pictures'}
        </button>
        ${canDecline ? html`<button class="button" @click=${() => this.answer(false)}>No thanks</button>` : nothing}
      </div>
    </div>`;
  }

  private explanation(): string {
    if (this.kind === 'icons') return 'Their developers’ sites would see your IP address.';
    const [first = '', ...others] = new Set(this.urls.map((url) => new URL(url).hostname));
    const sites = others.length > 0 ? `${first} and other sites` : first;
    return `From ${sites}, which would see your IP address. Applies to all packages.`;
  }

  private answer(isAllowed: boolean): void {
    const { outsideContent, toasts } = this.context;
    // The button is about to go, and would take the focus with it.
    this.closest<HTMLElement>('.page')?.focus({ preventScroll: true });
    outsideContent.set(isAllowed);
    toasts.say('You can change this in Settings');
  }
}

const HEADINGS: Readonly<Record<PictureOffer['kind'], string>> = {
  icons: 'Show icons and screenshots?',
  screenshots: 'Show screenshots?',
  description: 'Show the full description?',
  pictures: 'Show the description’s pictures?',
};
