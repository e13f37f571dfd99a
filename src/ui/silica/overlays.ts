import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { watchDrag } from './drag.ts';
import { SilicaElement } from './element.ts';
import { icon } from './icons.ts';
import { isShortcut, pressShortcut } from './keys.ts';
import { type PendingAction, type Remorse, REMORSE_MS } from './remorse.ts';
import type { Toasts } from './toasts.ts';

const SWIPE_AWAY_PX = 80;

/** The remorse banner and the toast, above every page. */
@customElement('silica-overlays')
export class Overlays extends SilicaElement {
  @property({ attribute: false }) remorse!: Remorse;
  @property({ attribute: false }) toasts!: Toasts;

  constructor() {
    super();
    watchDrag(this, 'x', {
      begin: () => true,
      move: () => undefined,
      end: (distance) => {
        // As on a page, a swipe right cancels and a swipe left accepts.
        if (distance > SWIPE_AWAY_PX) this.remorse.undo();
        else if (distance < -SWIPE_AWAY_PX) this.remorse.commit();
      },
    });
  }

  override connectedCallback(): void {
    super.connectedCallback();
    // Captured, so that Escape only undoes, and does not also leave the page.
    this.ownerDocument.addEventListener('keydown', this.handleKey, true);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.ownerDocument.removeEventListener('keydown', this.handleKey, true);
  }

  protected override render(): TemplateResult {
    const pending = this.watch(this.remorse.pending);
    const toast = this.watch(this.toasts.text);
    return html`
      <div aria-live="assertive">
        ${pending ? keyed(pending, this.renderRemorse(pending)) : nothing}
      </div>
      <div role="status">
        ${toast ? keyed(toast, html`<p class="toast">${toast}</p>`) : nothing}
      </div>
    `;
  }

  private renderRemorse({ label }: PendingAction): TemplateResult {
    const { remorse } = this;
    return html`<div
      class="remorse"
      ?data-paused=${this.watch(remorse.paused)}
      .style=${`--duration: ${REMORSE_MS}ms`}
      @focusin=${() => remorse.setPaused(true)}
      @focusout=${() => remorse.setPaused(false)}
    >
      <button class="remorse-undo" aria-keyshortcuts="Escape u" @click=${() => remorse.undo()}>
        <span>${label}</span> <small>Undo</small>
      </button>
      <button class="icon-button" aria-label="Do it now" @click=${() => remorse.commit()}>
        ${icon('check')}
      </button>
    </div>`;
  }

  private readonly handleKey = (event: KeyboardEvent): void => {
    if (isShortcut(event) && pressShortcut(event.key, [this])) event.preventDefault();
  };
}
