import { readAs } from '../../platform/schema.ts';
import { ScrollPositionSchema, scrollPositionOf, scrollTopFor } from './scroll-position.ts';
import type { View } from './view-state.ts';

const VIEW_NAME = 'silica.scroll';
const USER_EVENTS = ['pointerdown', 'keydown', 'wheel'];

/**
 * Records a page's scroll position in its visit's view, and restores it. Content may come long
 * after the page, so a restored position is held, and applied again at each change of size, until
 * the user touches the page or something else scrolls it.
 */
export class ScrollKeeper {
  private view: View | undefined;
  private content: Element | null | undefined;
  private isHolding = false;
  /** The `scrollTop` and the width that the page had when it was last looked at. */
  private seen = { top: 0, width: 0 };
  private readonly sizes = new ResizeObserver(() => this.followSize());

  constructor(private readonly page: HTMLElement) {
    page.addEventListener('scroll', (event) => event.isTrusted && this.followScroll());
    for (const type of USER_EVENTS)
      page.addEventListener(type, () => this.setHolding(false), { capture: true, passive: true });
  }

  /** Call before each render, with the view of the visit that the page is to show. */
  show(view: View): void {
    const previous = this.view?.get(VIEW_NAME);
    this.view = view;
    // Setting `scrollTop` forces a layout, which the first letter of a search can do without.
    if (previous !== view.get(VIEW_NAME)) this.hold();
  }

  /** Call after each render, which may have given the page its content. */
  observe(): void {
    const content = this.page.lastElementChild;
    if (content === this.content) return;
    this.disconnect();
    this.content = content;
    // Each is reported after the next layout and before that is painted, even with no change.
    this.sizes.observe(this.page);
    if (content) this.sizes.observe(content);
  }

  disconnect(): void {
    this.sizes.disconnect();
    this.content = undefined;
  }

  private hold(): void {
    this.setHolding(true);
    this.seen.top = NaN;
    this.disconnect();
  }

  private setHolding(isHolding: boolean): void {
    this.isHolding = isHolding;
    // The browser's own correction for late content would pass for the user's scrolling.
    this.page.toggleAttribute('data-restoring', isHolding);
  }

  private followScroll(): void {
    const { page, seen } = this;
    const { scrollTop } = page;
    // A turn of the phone scrolls the page before its new size is reported.
    if (seen.width !== 0 && page.offsetWidth !== seen.width) return;
    if (this.isHolding) {
      const isCutShort =
        scrollTop < seen.top && scrollTop >= page.scrollHeight - page.clientHeight - 1;
      if (Number.isNaN(seen.top) || scrollTop === seen.top || isCutShort) return;
      this.setHolding(false);
    }
    this.view?.set(VIEW_NAME, scrollPositionOf(page));
  }

  private followSize(): void {
    const { page } = this;
    const position = readAs(ScrollPositionSchema, this.view?.get(VIEW_NAME));
    const width = page.offsetWidth;
    if (position && width !== this.seen.width) this.setHolding(true);
    if (this.isHolding) {
      page.scrollTop = position ? scrollTopFor(page, position) : 0;
      // The browser's own event comes a frame later, in which a long list would show no rows.
      page.dispatchEvent(new Event('scroll'));
      if (!position) this.setHolding(false);
    }
    this.seen = { top: page.scrollTop, width };
  }
}
