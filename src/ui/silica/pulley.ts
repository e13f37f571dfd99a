import { msg } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { watchDrag } from './drag.ts';
import { SilicaElement } from './element.ts';
import { icon } from './icons.ts';
import { inlineStyle } from './inline-style.ts';

export type PulleyItem =
  | { readonly label: string; readonly href: string }
  | {
      readonly label: string;
      readonly action: () => void;
      readonly key?: string;
      /** A pull opens the menu but does not activate this item, since people pull to refresh by habit. */
      readonly isDestructive?: boolean;
    };

/** The finger travels further than the menu, which makes an item easier to hit. */
const DRAG_RATIO = 0.8;

/**
 * A menu above the top of a page. Pulling selects by distance, the last item first, and letting go
 * activates. Pulling past all of them or to a destructive one, the handle and the M key leave it open.
 */
@customElement('silica-pulley')
export class Pulley extends SilicaElement {
  @property({ attribute: false }) items: readonly PulleyItem[] = [];
  @state() private open = false;
  /** How much of the menu a drag has revealed, in pixels. */
  @state() private pulled = 0;
  private stopDrag: (() => void) | undefined;

  constructor() {
    super();
    this.addEventListener('keydown', this.handleKey);
    this.addEventListener('focusout', ({ relatedTarget }) => {
      // Closing on a pointer's press would move the page under it before the click lands.
      if (relatedTarget instanceof Element && relatedTarget.matches(':focus-visible')) {
        this.open &&= this.contains(relatedTarget);
      }
    });
  }

  override connectedCallback(): void {
    super.connectedCallback();
    const page = this.closest<HTMLElement>('.page');
    if (!page) return;
    page.addEventListener('click', this.closeUnlessHandle);
    const stopDrag = watchDrag(page, 'y', {
      begin: (distance) => distance > 0 && page.scrollTop <= 0 && !this.open,
      move: (distance) => (this.pulled = Math.max(0, distance * DRAG_RATIO)),
      end: (distance) => {
        this.release(distance > 0);
      },
    });
    this.stopDrag = () => {
      stopDrag();
      page.removeEventListener('click', this.closeUnlessHandle);
    };
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.stopDrag?.();
  }

  protected override render(): TemplateResult {
    const selected = this.selectedIndex();
    const height = `--items: ${this.items.length}; --pulled: ${this.pulled}px`;
    return html`
      <div
        class="pulley-items"
        ?data-open=${this.open}
        ?data-pulled=${this.pulled > 0}
        ${inlineStyle(height)}
      >
        ${this.items.map((item, at) =>
          'href' in item
            ? html`<a class="pulley-item" ?data-selected=${at === selected} href=${item.href}
                >${item.label}</a
              >`
            : html`<button
                class="pulley-item"
                ?data-selected=${at === selected}
                aria-keyshortcuts=${item.key ?? nothing}
                @click=${item.action}
              >
                ${item.label}
              </button>`,
        )}
      </div>
      <button
        class="pulley-handle"
        aria-expanded=${this.open}
        aria-keyshortcuts="m"
        @click=${this.toggle}
      >
        ${msg('Menu')} ${icon('down')}
      </button>
    `;
  }

  private controls(): HTMLElement[] {
    return Array.from(this.querySelectorAll('.pulley-item'));
  }

  /** It is past the last item while too little is pulled, and negative if letting go opens the menu. */
  private selectedIndex(): number {
    const itemHeight = this.pulled > 0 ? (this.controls()[0]?.offsetHeight ?? 0) : 0;
    const passed = itemHeight > 0 ? Math.floor(this.pulled / itemHeight + 0.2) : 0;
    const index = this.items.length - passed;
    const item = this.items[index];
    return item && 'action' in item && item.isDestructive ? -1 : index;
  }

  private release(activates: boolean): void {
    const selected = this.selectedIndex();
    this.pulled = 0;
    if (!activates) return;
    if (selected < 0) this.open = true;
    else this.controls()[selected]?.click();
  }

  private readonly toggle = async (): Promise<void> => {
    this.open = !this.open;
    await this.updateComplete;
    this.closest('.page')?.scrollTo(0, 0);
    if (this.open) this.controls()[0]?.focus({ preventScroll: true });
  };

  private readonly closeUnlessHandle = ({ target }: Event): void => {
    if (this.open && !(target as Element).closest('.pulley-handle')) this.close();
  };

  private close(): void {
    this.open = false;
    if (!this.contains(this.ownerDocument.activeElement)) return;
    this.querySelector<HTMLElement>('.pulley-handle')?.focus({ preventScroll: true });
  }

  private readonly handleKey = (event: KeyboardEvent): void => {
    const step = ['ArrowUp', 'Escape', 'ArrowDown'].indexOf(event.key) - 1;
    if (!this.open || step < -1) return;
    event.preventDefault();
    const controls = this.controls();
    const next = controls.indexOf(event.target as HTMLElement) + step + controls.length;
    if (step === 0) this.close();
    else controls[next % controls.length]?.focus();
  };
}

declare global {
  interface HTMLElementTagNameMap {
    'silica-pulley': Pulley;
  }
}
