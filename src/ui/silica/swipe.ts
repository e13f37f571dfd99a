import { watchDrag } from './drag.ts';

/** The share of the page's width that commits a swipe. */
const COMMIT_SHARE = 0.22;
/** These scroll or select sideways themselves. */
const OWNS_SIDEWAYS_DRAGS = 'input, textarea, pre, table, .scrolls-sideways';

/**
 * Makes a swipe right press the page's back control, and a swipe left its forward control, with
 * the pages following the finger. Returns a function that stops it.
 */
export function watchSwipes(stack: HTMLElement): () => void {
  let page: HTMLElement | null = null;
  let beneath: HTMLElement | null = null;
  let control: HTMLElement | null = null;
  let direction = 0;

  return watchDrag(stack, 'x', {
    begin(distance, target) {
      const scroller = target.closest(OWNS_SIDEWAYS_DRAGS);
      if (scroller && scroller.scrollWidth > scroller.clientWidth) return false;
      direction = Math.sign(distance);
      page = target.closest('.page');
      control = page?.querySelector(direction > 0 ? '.page-back' : '.page-forward') ?? null;
      if (!control) return false;
      const revealsParent = direction > 0 && !stack.classList.contains('wide');
      beneath = revealsParent ? stack.querySelector('.page[data-place=beneath]') : null;
      for (const moved of [page, beneath]) moved?.classList.add('dragged');
      return true;
    },
    move(distance) {
      const offset = distance * direction > 0 ? distance : 0;
      page?.style.setProperty('transform', `translateX(${offset}px)`);
      beneath?.style.setProperty('transform', `translateX(calc(${offset}px - 100%))`);
    },
    end(distance) {
      const commits = distance * direction > (page?.clientWidth ?? 0) * COMMIT_SHARE;
      for (const moved of [page, beneath]) {
        moved?.classList.remove('dragged');
        moved?.style.removeProperty('transform');
      }
      if (commits) control?.click();
    },
  });
}
