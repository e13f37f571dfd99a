import type { Page } from './page.ts';

/** Pages kept in the document under the top one, so that going back finds them as they were left. */
const KEPT_PAGES = 4;

export type Place = 'shown' | 'beneath' | 'kept' | 'leaving';

export interface PlacedPage {
  readonly id: string;
  readonly depth: number;
  readonly page: Page;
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
    return { id: `${depth}:${page.key}`, depth, page, place };
  });
}
