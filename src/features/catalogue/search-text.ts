import { fold } from '../../core/text/fold.ts';

/** What a search looks through, and how much a match there counts. Heaviest first. */
export const SEARCH_FIELDS = [
  { name: 'title', weight: 100 },
  { name: 'name', weight: 80 },
  { name: 'summary', weight: 30 },
  { name: 'categories', weight: 24 },
  { name: 'people', weight: 20 },
  { name: 'description', weight: 8 },
  { name: 'provides', weight: 6 },
] as const;

export type SearchField = (typeof SEARCH_FIELDS)[number]['name'];

/** Stands between two packages' texts in a column. */
export const ROW_MARK = '\0';

/** Every other character separates words: the rest of ASCII, Latin-1's signs, and general punctuation. */
const KEPT = String.raw`a-z\d\u00c0-\u1fff\u2070-\uffff\0`;
/** A lone space is left unmatched, as it is by far the commonest and needs no replacing. */
const SEPARATORS = new RegExp(`[^${KEPT} ][^${KEPT}]*| [^${KEPT}]+`, 'g');

/** Folded words, each with a space on both sides, so that finding a word is finding a string. */
export function searchText(text: string): string {
  return searchColumn([text]);
}

/** One field of every package, as `searchText` gives it. One long string is quick to make and scan. */
export function searchColumn(texts: readonly string[]): string {
  const rows = texts.map((text) => text.replaceAll(ROW_MARK, ' '));
  return ` ${fold(rows.join(` ${ROW_MARK} `))} `.replace(SEPARATORS, ' ');
}
