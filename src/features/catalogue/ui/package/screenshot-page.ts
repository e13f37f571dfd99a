import { msg, str } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { button } from '../../../../ui/forms/button.ts';
import { watchDrag } from '../../../../ui/silica/drag.ts';
import { SilicaElement } from '../../../../ui/silica/element.ts';
import '../../../../ui/silica/header.ts';
import { icon } from '../../../../ui/silica/icons.ts';
import { emptyState } from '../../../../ui/silica/widgets.ts';
import { links } from '../../links.ts';
import { CatalogueView } from '../catalogue-view.ts';
import '../picture-offer.ts';
import { PackageLoader, type ShownPackage } from './package-loader.ts';

const SWIPE_PX = 50;

/** One screenshot at full size. A swipe on the picture turns to the next, as do the arrow keys. */
@customElement('catalogue-screenshot')
export class ScreenshotPage extends SilicaElement {
  @property({ attribute: false }) name = '';
  /** Counted from 1. */
  @property({ attribute: false }) number = 1;
  @state() private failedUrl = '';
  private readonly view = new CatalogueView(this);
  private readonly loader = new PackageLoader(this, this.view);

  constructor() {
    super();
    const stepFor = (distance: number): HTMLElement | null =>
      this.querySelector(distance > 0 ? '[rel=prev]' : '[rel=next]');
    watchDrag(this, 'x', {
      // With no earlier picture, a swipe right is left to the stack, and goes back.
      begin: (distance) => stepFor(distance) !== null,
      move: () => undefined,
      end: (distance) => {
        if (Math.abs(distance) > SWIPE_PX) stepFor(distance)?.click();
      },
    });
  }

  protected override render(): TemplateResult | typeof nothing {
    return this.loader.render((shown) => this.renderPackage(shown));
  }

  private renderPackage({ summary, details }: ShownPackage): TemplateResult {
    const { screenshots } = details.info;
    const number = Math.max(1, Math.min(this.number, screenshots.length));
    const reference = screenshots[number - 1] ?? null;
    const url = this.view.assetUrl(reference);
    const step = (to: number, isNext: boolean): TemplateResult | typeof nothing =>
      to < 1 || to > screenshots.length
        ? nothing
        : html`<a
            class="icon-button"
            data-replace
            href=${links.screenshot(summary.name, to)}
            rel=${isNext ? 'next' : 'prev'}
            aria-label=${isNext ? msg('Next screenshot') : msg('Previous screenshot')}
            aria-keyshortcuts=${isNext ? 'ArrowRight' : 'ArrowLeft'}
            >${icon(isNext ? 'forward' : 'back')}</a
          >`;
    const picture = html`<img
      alt=${msg(str`Screenshot ${number} of ${summary.title}`, { id: 'screenshot-of-app' })}
      referrerpolicy="no-referrer"
      src=${url ?? nothing}
      @error=${() => (this.failedUrl = url ?? '')}
    />`;
    return html`
      <silica-header
        heading=${summary.title}
        .detail=${screenshots.length > 0 ? msg(str`Screenshot ${number} of ${screenshots.length}`) : ''}
      ></silica-header>
      <div class="viewer">
        ${
          url && url !== this.failedUrl ? keyed(url, picture) : this.renderNoPicture(reference, url)
        }
        ${step(number - 1, false)} ${step(number + 1, true)}
      </div>
    `;
  }

  /** At the last picture, the arrow that had the focus is gone. */
  protected override updated(): void {
    this.recoverFocus();
  }

  private renderNoPicture(reference: string | null, url: string | undefined): TemplateResult {
    if (reference === null)
      return emptyState(
        msg('No picture'),
        msg('This package has no screenshots. Go back to read about it.'),
      );
    const urls = this.view.withheld([reference]);
    if (urls.length > 0)
      return html`<catalogue-picture-offer
        kind="screenshots"
        .urls=${urls}
      ></catalogue-picture-offer>`;
    const retry = button(msg('Try again'), () => (this.failedUrl = ''), { glyph: 'refresh' });
    return emptyState(msg('No picture'), msg('It could not be loaded.'), url ? retry : undefined);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'catalogue-screenshot': ScreenshotPage;
  }
}
