import { CATEGORY_NAMES } from '../../chum/categories.ts';
import { CATEGORY_PAGES } from '../../chum/category-pages.ts';

const words = (text: string): string[] => text.match(/\S+/g) ?? [];

/** The standard's categories by the catalogue's pages. Only `main` ones reach a page in the other clients. */
export const CATEGORY_GROUPS = CATEGORY_PAGES.map(({ id, title }) => ({
  title,
  main: id === 'other' ? ['Other'] : words(CATEGORY_NAMES[id].main),
  sub: words(CATEGORY_NAMES[id].sub).filter((name) => name !== 'Other'),
}));

/** The standard reserves these for particular desktops. Chum's website accepts them. */
const RESERVED = ['Screensaver', 'TrayIcon', 'Applet', 'Shell'];

export const VALID_CATEGORIES: ReadonlySet<string> = new Set([
  ...CATEGORY_GROUPS.flatMap(({ main, sub }) => [...main, ...sub]),
  ...RESERVED,
]);

/** The pages of Chum GUI that list a package of these categories. There may be none. */
export function listingPages(categories: readonly string[]): string[] {
  return CATEGORY_GROUPS.filter(({ main }) => main.some((name) => categories.includes(name))).map(
    ({ title }) => title,
  );
}
