/** The catalogue's category pages, in the order shown. `id` is part of the page's address. */
export const CATEGORY_PAGES = [
  { id: 'accessibility', title: 'Accessibility' },
  { id: 'development', title: 'Development' },
  { id: 'education', title: 'Education' },
  { id: 'games', title: 'Games' },
  { id: 'graphics', title: 'Graphics' },
  { id: 'libraries', title: 'Libraries' },
  { id: 'maps', title: 'Maps' },
  { id: 'multimedia', title: 'Multimedia' },
  { id: 'network', title: 'Network' },
  { id: 'office', title: 'Office' },
  { id: 'science', title: 'Science' },
  { id: 'utilities', title: 'Utilities' },
  { id: 'other', title: 'Other' },
] as const;

export type CategoryPageId = (typeof CATEGORY_PAGES)[number]['id'];

export function categoryTitle(id: string): string | undefined {
  return CATEGORY_PAGES.find((page) => page.id === id)?.title;
}
