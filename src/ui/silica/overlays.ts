import { msg } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { iconButton } from '../forms/button.ts';
import { watchDrag } from './drag.ts';
import { SilicaElement } from './element.ts';
import { inlineStyle } from './inline-style.ts';
import { isShortcut, pressShortcut } from './keys.ts';
import { LastPress } from './last-press.ts';
import { type PendingAction, type Remorse, REMORSE_MS } from './remorse.ts';
import type { Toasts } from './toasts.ts';

const SWIPE_AWAY_PX = 80;
/** From the middle of a press to clear of its control, and of the finger. */
const CLEARANCE = '2rem';
/** With less than this share of the pages' height above a press, they go below it. */
const ROOM_ABOVE = 0.4;

/** The remorse banner and the toast. They show by the press that they answer, within the offset parent. */
@customElement('silica-overlays')
export class Overlays extends SilicaElement {
  @property({ attribute: false }) remorse!: Remorse;
  @property({ attribute: false }) toasts!: Toasts;
  private readonly lastPress = new LastPress(this);
  private readonly placed: { shown?: PendingAction | string; style: string } = { style: '' };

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
    // A toast that joins the banner must not move it from under a finger.
    const shown = pending ?? toast;
    if (shown && shown !== this.placed.shown) this.placed.style = this.placeByPress();
    this.placed.shown = shown;
    return html`<div class="overlays" ${inlineStyle(this.placed.style)}>
      <div aria-live="assertive">
        ${pending ? keyed(pending, this.renderRemorse(pending)) : nothing}
      </div>
      <div role="status">
        ${toast ? keyed(toast, html`<p class="toast">${toast}</p>`) : nothing}
      </div>
    </div>`;
  }

  private placeByPress(): string {
    const { point } = this.lastPress;
    const area = point && this.offsetParent?.getBoundingClientRect();
    if (!point || !area) return '';
    const across = Math.min(Math.max((point.x - area.left) / area.width, 0), 1);
    const down = Math.min(Math.max((point.y - area.top) / area.height, 0), 1);
    const edge =
      down < ROOM_ABOVE
        ? `top: calc(${down * 100}% + ${CLEARANCE}); bottom: auto`
        : `bottom: calc(${(1 - down) * 100}% + ${CLEARANCE})`;
    return `--across: ${across}; ${edge}`;
  }

  private renderRemorse({ label }: PendingAction): TemplateResult {
    const { remorse } = this;
    return html`<div
      class="remorse"
      ?data-paused=${this.watch(remorse.paused)}
      ${inlineStyle(`--duration: ${REMORSE_MS}ms`)}
      @focusin=${() => remorse.setPaused(true)}
      @focusout=${() => remorse.setPaused(false)}
    >
      <button class="remorse-undo" aria-keyshortcuts="Escape u" @click=${() => remorse.undo()}>
        <span>${label}</span> <small>${msg('Undo')}</small>
      </button>
      ${iconButton('check', msg('Do it now'), () => remorse.commit())}
    </div>`;
  }

  private readonly handleKey = (event: KeyboardEvent): void => {
    if (isShortcut(event) && pressShortcut(event.key, [this])) event.preventDefault();
  };
}

declare global {
  interface HTMLElementTagNameMap {
    'silica-overlays': Overlays;
  }
}
