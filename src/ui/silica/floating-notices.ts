const SPACING_PX = 8;
/** Past this share of the window's height, notices lie on top of each other. */
const MAX_STACK_SHARE = 0.5;

/** Each floating notice, and how far above the bottom of the pages it is. */
const offsets = new Map<HTMLElement, number>();
let coveredPx = 0;

export function hasFloatingNotices(): boolean {
  return [...offsets.keys()].some(isInView);
}

/** Floats a notice above those that are there already, none of which moves. */
export function floatNotice(notice: HTMLElement): void {
  notice.toggleAttribute('data-floating', true);
  const { left, right, height } = notice.getBoundingClientRect();
  let offset = 0;
  for (const [other, otherOffset] of offsets) {
    const box = other.getBoundingClientRect();
    if (box.left < right && box.right > left && isInView(other))
      offset = Math.max(offset, otherOffset + box.height + SPACING_PX);
  }
  offset = Math.min(offset, innerHeight * MAX_STACK_SHARE);
  offsets.set(notice, offset);
  const pages = document.querySelector('.page')?.getBoundingClientRect();
  notice.style.setProperty('--floor', `${innerHeight - (pages?.bottom ?? innerHeight)}px`);
  notice.style.setProperty('--offset', `${offset}px`);
  setCovered(Math.max(coveredPx, offset + height));
}

/** Puts a notice in its place in the page. Says whether it was floating. */
export function unfloat(notice: HTMLElement): boolean {
  notice.toggleAttribute('data-floating', false);
  return offsets.delete(notice);
}

/**
 * Puts the notices that `settles` picks back in their pages, and closes the gaps between the rest.
 * This moves controls, so call it only in answer to a press.
 */
export function restack(settles: (notice: HTMLElement) => boolean = () => false): void {
  const notices = [...offsets.keys()];
  notices.forEach(unfloat);
  setCovered(0);
  const staying = notices.filter((notice) => notice.isConnected && !settles(notice));
  for (const notice of staying) notice.toggleAttribute('data-floating', true);
  staying.forEach(floatNotice);
}

export function isInView(element: Element): boolean {
  const { top, bottom, height } = element.getBoundingClientRect();
  const isHidden = element.closest('.page:not([data-place=shown])') !== null;
  return height > 0 && bottom > 0 && top < innerHeight && !isHidden;
}

/** Pages grow by this much, so that their ends can be scrolled clear of the notices. */
function setCovered(px: number): void {
  if (px !== coveredPx) document.body.style.setProperty('--covered', `${(coveredPx = px)}px`);
}
