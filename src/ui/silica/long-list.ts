import { html, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { SilicaElement } from './element.ts';

/** `--row-height` in theme.css. */
const ROW_REM = 4.5;
/** Rows drawn beyond each edge, so that a flick or the Tab key never reaches an empty stretch. */
const SPARE_ROWS = 4;

/**
 * Draws only the rows near the page's viewport. All rows have one height, so nothing is measured
 * and new items appear in the frame in which they are set.
 */
@customElement('silica-long-list')
export class LongList<T> extends SilicaElement {
  @property({ attribute: false }) items: readonly T[] = [];
  @property({ attribute: false }) row!: (item: T) => TemplateResult;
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

  protected override render(): TemplateResult {
    const { items, visibleRows } = this;
    const first = Math.max(0, Math.min(this.firstVisible, items.length - visibleRows) - SPARE_ROWS);
    // Until the list is scrolled, the page's header pushes some of these rows out of view anyway.
    const spareBelow = this.firstVisible > 0 ? SPARE_ROWS : 1;
    const drawn = items.slice(first, this.firstVisible + visibleRows + spareBelow);
    const box = `height: ${items.length * ROW_REM}rem; padding-top: ${first * ROW_REM}rem`;
    return html`<ul class="rows" .style=${box}>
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
    this.firstVisible = Math.max(0, Math.floor(-top / rowHeight));
    this.visibleRows = Math.ceil(innerHeight / rowHeight);
  };

  private readonly moveFocus = (event: KeyboardEvent): void => {
    const row = (event.target as Element).closest('li');
    const next =
      (event.key === 'ArrowDown' && row?.nextElementSibling) ||
      (event.key === 'ArrowUp' && row?.previousElementSibling);
    if (!next) return;
    event.preventDefault();
    next.querySelector('a')?.focus();
  };
}
