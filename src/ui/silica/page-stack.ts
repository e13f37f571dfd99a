import { msg } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import type { Watchable } from '../../platform/watched.ts';
import { button } from '../forms/button.ts';
import { SilicaElement } from './element.ts';
import { icon } from './icons.ts';
import { isInEditor, isShortcut, opensElsewhere, pressShortcut } from './keys.ts';
import { settleNotices } from './late-notices.ts';
import type { Navigation } from './navigation.ts';
import type { Page, Router } from './page.ts';
import { pageView } from './page-view.ts';
import { layOut, type PlacedPage } from './stack-layout.ts';
import { watchSwipes } from './swipe.ts';
import type { View } from './view-state.ts';
import { emptyState } from './widgets.ts';

type VisitedPage = PlacedPage & { readonly view: View };

/** The length of a page's slide in page-stack.css. */
const SLIDE_MS = 350;

/** The field to focus on arrival. A phone gets none, as its keyboard would cover half the page. */
function firstField(page: Element): HTMLElement | null {
  return matchMedia('(pointer: fine)').matches ? page.querySelector('[data-first-focus]') : null;
}

/** Shows the navigation's pages: one at a time, or list and detail side by side when `wide`. */
@customElement('silica-page-stack')
export class PageStack extends SilicaElement {
  @property({ attribute: false }) navigation!: Navigation;
  @property({ attribute: false }) router!: Router;
  @property({ attribute: false }) wide!: Watchable<boolean>;
  /** Fills the detail pane while no page does. */
  @property({ attribute: false }) companion: TemplateResult | undefined;
  /** Ends the document's title. */
  @property() appName = '';

  private placed: VisitedPage[] = [];
  private leaving: VisitedPage | undefined;
  private topChanged = false;
  private readonly loading = new Map<Page['load'], 'started' | 'done' | 'failed'>([
    [undefined, 'done'],
  ]);
  private readonly lastFocus = new WeakMap<Element, HTMLElement>();
  private readonly drawn = new WeakSet<Element>();
  private stopSwipes: (() => void) | undefined;

  constructor() {
    super();
    this.addEventListener('heading-change', () => {
      this.showTitle();
      // A page that is loaded on first use had no field yet when it got the focus.
      const top = this.topElement();
      if (!top || this.drawn.has(top) || !top.querySelector('silica-header')) return;
      this.drawn.add(top);
      if (this.ownerDocument.activeElement === top) firstField(top)?.focus({ preventScroll: true });
    });
    this.addEventListener('focusin', ({ target }) => {
      const page = (target as HTMLElement).closest('.page');
      if (page) this.lastFocus.set(page, target as HTMLElement);
    });
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.stopSwipes = watchSwipes(this);
    this.ownerDocument.addEventListener('click', this.followLink);
    this.ownerDocument.addEventListener('keydown', this.handleKey);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.stopSwipes?.();
    this.ownerDocument.removeEventListener('click', this.followLink);
    this.ownerDocument.removeEventListener('keydown', this.handleKey);
  }

  protected override willUpdate(): void {
    const wide = this.watch(this.wide);
    const [oldBottom] = this.placed;
    const oldTop = this.placed[this.placed.length - 1];
    const pages = this.watch(this.navigation.stack).map((hash) => this.router(hash));
    this.placed = layOut(pages, wide).map((placed) => ({
      ...placed,
      view: this.navigation.viewAt(placed.depth),
    }));
    const top = this.placed[this.placed.length - 1];
    this.topChanged = !!oldTop && oldTop.id !== top?.id;
    this.classList.toggle('wide', wide);
    if (!oldTop || !top || !this.topChanged) return;

    const step = ['pop', 'swap', 'push'][Math.sign(top.depth - oldTop.depth) + 1];
    const motion = oldBottom?.id === this.placed[0]?.id ? step : 'switch';
    this.dataset.motion = motion;
    this.leaving = motion === 'pop' && !wide ? { ...oldTop, place: 'leaving' } : undefined;
    const { leaving } = this;
    if (!leaving) return;
    setTimeout(() => {
      if (this.leaving === leaving) this.leaving = undefined;
      this.requestUpdate();
    }, SLIDE_MS);
  }

  protected override render(): TemplateResult {
    const detailIsFree = this.placed[this.placed.length - 1]?.page.pane === 'list';
    return html`
      ${repeat(
        this.leaving ? [...this.placed, this.leaving] : this.placed,
        ({ id }) => id,
        (placed) => this.renderPage(placed),
      )}
      ${
        this.wide.value && detailIsFree
          ? html`<div class="page companion" data-pane="detail" data-place="shown">
              ${this.companion}
            </div>`
          : nothing
      }
    `;
  }

  protected override updated(): void {
    this.showTitle();
    if (!this.topChanged) return;
    settleNotices();
    this.focusTop();
  }

  /** Keys scroll only a focused page. Focusing forces a layout, so it waits for the first frame. */
  protected override firstUpdated(): void {
    requestAnimationFrame(() => this.focusTop());
  }

  private focusTop(): void {
    const top = this.topElement();
    // Typing in the list pane closes the detail page, and must go on undisturbed.
    if (!top || top.contains(this.ownerDocument.activeElement)) return;
    const last = this.lastFocus.get(top);
    (last?.isConnected ? last : (firstField(top) ?? top)).focus({ preventScroll: true });
  }

  private renderPage({ page, depth, pane, place, view }: VisitedPage): TemplateResult {
    const back = html`<button
      class="page-back"
      aria-label=${page.isDialog ? msg('Cancel') : msg('Back')}
      ?data-cancels=${page.isDialog}
      aria-keyshortcuts="Escape ["
      @click=${() => {
        this.navigation.back(depth);
      }}
    >
      ${page.isDialog ? msg('Cancel') : html`${icon('back')}<span>${msg('Back')}</span>`}
    </button>`;
    return html`<div
      class="page"
      tabindex="-1"
      data-depth=${depth}
      data-pane=${pane}
      data-place=${place}
      aria-hidden=${place === 'shown' ? nothing : 'true'}
      ${pageView(view)}
    >
      ${depth > 0 ? back : nothing} ${this.renderContent(page)}
    </div>`;
  }

  private renderContent({ load, content }: Page): TemplateResult | typeof nothing {
    const state = this.loading.get(load);
    if (!state && load) {
      this.loading.set(load, 'started');
      void load()
        .then(
          () => this.loading.set(load, 'done'),
          () => this.loading.set(load, 'failed'),
        )
        .then(() => this.requestUpdate());
    }
    if (state === 'failed') return this.renderLoadFailure();
    return state === 'done' ? content : nothing;
  }

  private renderLoadFailure(): TemplateResult {
    return emptyState(
      msg('This page could not be loaded'),
      msg('It has not been saved for offline use yet. Reload when the network is back.'),
      button(msg('Reload'), () => {
        this.ownerDocument.location.reload();
      }),
    );
  }

  private topElement(): HTMLElement | null {
    return this.querySelector(`.page[data-depth="${this.navigation.stack.value.length - 1}"]`);
  }

  private readonly showTitle = (): void => {
    const heading = this.topElement()?.querySelector('silica-header')?.getAttribute('heading');
    this.ownerDocument.title = heading ? `${heading} – ${this.appName}` : this.appName;
  };

  private readonly followLink = (event: MouseEvent): void => {
    const link = (event.target as Element).closest('a[href^="#/"]');
    if (!link || opensElsewhere(event) || event.defaultPrevented) return;
    event.preventDefault();
    const hash = link.getAttribute('href') ?? '';
    const depth = link.closest<HTMLElement>('.page')?.dataset.depth;
    if (link.hasAttribute('data-replace')) this.navigation.replace(hash);
    else this.navigation.push(hash, depth === undefined ? undefined : Number(depth));
  };

  private readonly handleKey = (event: KeyboardEvent): void => {
    // Escape closes an editor's own lists. One too many must not close the page, and its undo history.
    if (!isShortcut(event) || isInEditor(event)) return;
    const shown = Array.from(
      this.querySelectorAll('.page[data-place=shown][data-depth]'),
    ).reverse();
    if (pressShortcut(event.key, shown)) event.preventDefault();
  };
}

declare global {
  interface HTMLElementTagNameMap {
    'silica-page-stack': PageStack;
  }
}
