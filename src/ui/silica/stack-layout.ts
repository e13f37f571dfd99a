import type { Page } from './page.ts';

/** Pages kept in the document under the top one, so that going back need not draw them again. */
const KEPT_PAGES = 4;

type Place = 'shown' | 'beneath' | 'kept' | 'leaving';

export interface PlacedPage {
  readonly id: string;
  readonly depth: number;
  readonly page: Page;
  readonly pane: Page['pane'];
  readonly place: Place;
}

/** Decides which pages of a stack are in the document and which are seen, bottom first. */
export function layOut(pages: readonly Page[], wide: boolean): PlacedPage[] {
  const top = pages.length - 1;
  const list = pages.map(({ pane }) => pane).lastIndexOf('list');
  const showsList = wide && pages[top]?.pane !== 'full';
  return pages.flatMap((page, depth) => {
    if (depth < top - KEPT_PAGES && depth !== list && depth !== 0) return [];
    const hidden = depth === top - 1 ? 'beneath' : 'kept';
    const place = depth === top || (showsList && depth === list) ? 'shown' : hidden;
    // A detail page with no list under it has nothing to stand beside.
    const pane = list < 0 ? 'full' : page.pane;
    return { id: `${depth}:${page.key}`, depth, page, pane, place };
  });
}
