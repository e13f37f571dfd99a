import { html, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { SilicaElement } from './element.ts';
import { inlineStyle } from './inline-style.ts';
import { isShortcut } from './keys.ts';

/** `--row-height` in theme.css. */
const ROW_REM = 4.5;
/** Rows drawn beyond each edge, so that a flick or the Tab key never reaches an empty stretch. */
const SPARE_ROWS = 4;

/**
 * Draws only the rows near the page's viewport. All rows have one height, so nothing is measured
 * and new items appear in the frame in which they are set. The arrow keys, PageUp, PageDown, Home
 * and End move the focus from row to row.
 */
@customElement('silica-long-list')
class LongList extends SilicaElement {
  @property({ attribute: false }) items: readonly unknown[] = [];
  @property({ attribute: false }) row!: (item: unknown) => TemplateResult;
  @state() private firstVisible = 0;
  @state() private visibleRows = Math.ceil(innerHeight / (ROW_REM * 16));
  private page: HTMLElement | null = null;

  override connectedCallback(): void {
    super.connectedCallback();
    this.page = this.closest('.page');
    this.page?.addEventListener('scroll', this.followScroll, { passive: true });
    window.addEventListener('resize', this.followScroll);
    this.addEventListener('keydown', this.moveFocus);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.page?.removeEventListener('scroll', this.followScroll);
    window.removeEventListener('resize', this.followScroll);
  }

  protected override update(changed: PropertyValues): void {
    const hadFocus = this.contains(document.activeElement);
    super.update(changed);
    // The focused row has been scrolled out of the document. Keys must go on scrolling the page.
    if (hadFocus && !this.contains(document.activeElement)) {
      this.tabIndex = -1;
      this.focus({ preventScroll: true });
    }
  }

  protected override render(): TemplateResult {
    const { items, visibleRows } = this;
    const first = Math.max(0, Math.min(this.firstVisible, items.length - visibleRows) - SPARE_ROWS);
    // Until the list is scrolled, the page's header pushes some of these rows out of view anyway.
    const spareBelow = this.firstVisible > 0 ? SPARE_ROWS : 1;
    const drawn = items.slice(first, this.firstVisible + visibleRows + spareBelow);
    const box = `height: ${items.length * ROW_REM}rem; padding-top: ${first * ROW_REM}rem`;
    return html`<ul class="rows" ${inlineStyle(box)}>
      ${repeat(
        drawn,
        // By place, so that a new search result reuses the rows of the last one.
        (_, at) => first + at,
        (item, at) =>
          html`<li aria-setsize=${items.length} aria-posinset=${first + at + 1}>
            ${this.row(item)}
          </li>`,
      )}
    </ul>`;
  }

  protected override updated(changed: PropertyValues): void {
    if (changed.has('items') && this.firstVisible > 0) requestAnimationFrame(this.followScroll);
  }

  private readonly followScroll = (): void => {
    const { top, height } = this.getBoundingClientRect();
    const rowHeight = height / this.items.length;
    if (!rowHeight) return;
    const pageTop = this.page?.getBoundingClientRect().top ?? 0;
    this.firstVisible = Math.max(0, Math.floor((pageTop - top) / rowHeight));
    this.visibleRows = Math.ceil(innerHeight / rowHeight);
  };

  private readonly moveFocus = (event: KeyboardEvent): void => {
    const { page } = this;
    if (!page || !isShortcut(event)) return;
    const rowHeight = this.getBoundingClientRect().height / this.items.length;
    const pageRows = Math.max(1, Math.floor(page.clientHeight / rowHeight) - 1);
    const steps: Partial<Record<string, number>> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: pageRows,
      PageUp: -pageRows,
      End: this.items.length,
      Home: -this.items.length,
    };
    const step = steps[event.key];
    if (step === undefined) return;
    const position = (event.target as Element).closest('li')?.getAttribute('aria-posinset');
    const from = position ? Number(position) - 1 : this.firstVisible;
    const to = Math.min(Math.max(from + step, 0), this.items.length - 1);
    // At either end, the key scrolls on to whatever else the page has.
    if (to === from) return;
    event.preventDefault();
    if (Math.abs(step) > 1) page.scrollTop += (to - from) * rowHeight;
    this.followScroll();
    this.performUpdate();
    this.querySelector(`[aria-posinset="${to + 1}"]`)
      ?.querySelector<HTMLElement>('a, button')
      ?.focus();
  };
}

/** A list of any length. Each row is `--row-height` high, and holds a link or a button. */
export function longList<T>(items: readonly T[], row: (item: T) => TemplateResult): TemplateResult {
  // The element only hands `row` its own items, which a template's types cannot express.
  const anyRow = row as (item: unknown) => TemplateResult;
  return html`<silica-long-list .items=${items} .row=${anyRow}></silica-long-list>`;
}

declare global {
  interface HTMLElementTagNameMap {
    'silica-long-list': LongList;
  }
}
