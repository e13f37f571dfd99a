import { fold } from '../text/fold.ts';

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

/** ASCII other than letters and digits, Latin-1's signs, and general punctuation. */
const SEPARATORS = /[^a-z\d\u00c0-\u1fff\u2070-\uffff]+/g;

/** Folded words, each with a space on both sides, so that finding a word is finding a string. */
export function searchText(text: string): string {
  return ` ${fold(text)} `.replace(SEPARATORS, ' ');
}
