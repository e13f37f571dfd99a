import * as v from 'valibot';

export const ScrollPositionSchema = v.object({
  /** `scrollTop`, which holds only while the page has this `width`. */
  top: v.number(),
  width: v.number(),
  /** Leads from the page, child by child, to the element at its top edge. */
  path: v.array(v.number()),
  /** How much of that element's height is above the edge. */
  share: v.number(),
});

/** Where a page is scrolled to, in terms that also hold once its text has wrapped another way. */
export type ScrollPosition = v.InferOutput<typeof ScrollPositionSchema>;

export function scrollPositionOf(page: HTMLElement): ScrollPosition {
  const position: ScrollPosition = {
    top: page.scrollTop,
    width: page.offsetWidth,
    path: [],
    share: 0,
  };
  const edge = page.getBoundingClientRect().top;
  for (let parent: Element = page; position.top > 0;) {
    const children = Array.from(parent.children);
    const index = children.findIndex((child) => reachesBelow(child, edge));
    const child = children[index];
    if (!child) break;
    const { top, height } = child.getBoundingClientRect();
    position.path.push(index);
    position.share = (edge - top) / height;
    if (top >= edge || hasMovingChildren(child)) break;
    parent = child;
  }
  return position;
}

/** The `scrollTop` that shows this position in the page as it is laid out now. */
export function scrollTopFor(page: HTMLElement, position: ScrollPosition): number {
  if (page.offsetWidth === position.width || position.path.length === 0) return position.top;
  const anchor = position.path.reduce<Element | undefined>(
    (at, index) => at?.children[index],
    page,
  );
  if (!anchor) return position.top;
  const { top, height } = anchor.getBoundingClientRect();
  return page.scrollTop + top + position.share * height - page.getBoundingClientRect().top;
}

function reachesBelow(element: Element, edge: number): boolean {
  const { bottom, height } = element.getBoundingClientRect();
  return height > 0 && bottom > edge && /static|relative/.test(getComputedStyle(element).position);
}

/** A long list swaps its rows as the page scrolls, and an inner scroller moves its own. */
function hasMovingChildren(element: Element): boolean {
  const { overflowY } = getComputedStyle(element);
  return element.localName === 'silica-long-list' || /auto|scroll/.test(overflowY);
}
