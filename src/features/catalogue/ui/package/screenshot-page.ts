import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { watchDrag } from '../../../../ui/silica/drag.ts';
import { icon } from '../../../../ui/silica/icons.ts';
import { button, emptyState } from '../../../../ui/silica/widgets.ts';
import { links } from '../../links.ts';
import '../picture-offer.ts';
import { PackageElement, type ShownPackage } from './package-element.ts';

const SWIPE_PX = 50;

/** One screenshot at full size. A swipe on the picture turns to the next, as do the arrow keys. */
@customElement('catalogue-screenshot')
export class ScreenshotPage extends PackageElement {
  /** From 1. */
  @property({ attribute: false }) number = 1;
  @state() private failedUrl = '';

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

  protected override renderPackage({ summary, details }: ShownPackage): TemplateResult {
    const { screenshots } = details.info;
    const number = Math.max(1, Math.min(this.number, screenshots.length));
    const reference = screenshots[number - 1] ?? null;
    const url = this.assetUrl(reference);
    const step = (to: number, isNext: boolean): TemplateResult | typeof nothing =>
      to < 1 || to > screenshots.length
        ? nothing
        : html`<a
            class="icon-button"
            data-replace
            href=${links.screenshot(summary.name, to)}
            rel=${isNext ? 'next' : 'prev'}
            aria-label=${isNext ? 'Next screenshot' : 'Previous screenshot'}
            aria-keyshortcuts=${isNext ? 'ArrowRight' : 'ArrowLeft'}
            >${icon(isNext ? 'forward' : 'back')}</a
          >`;
    const picture = html`<img
      alt=${`Screenshot ${number} of ${summary.title}`}
      referrerpolicy="no-referrer"
      src=${url ?? nothing}
      @error=${() => (this.failedUrl = url ?? '')}
    />`;
    return html`
      <silica-header
        heading=${summary.title}
        .detail=${screenshots.length > 0 ? `Screenshot ${number} of ${screenshots.length}` : ''}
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
      return emptyState('No picture', 'This package has no screenshots. Go back to read about it.');
    const urls = this.withheld([reference]);
    if (urls.length > 0)
      return html`<catalogue-picture-offer
        kind="screenshots"
        .urls=${urls}
      ></catalogue-picture-offer>`;
    const retry = button('Try again', () => (this.failedUrl = ''), 'refresh');
    return emptyState('No picture', 'It could not be loaded.', url ? retry : undefined);
  }
}
