import type { CatalogueEntry } from '../../../core/chum/catalogue.ts';
import { categoryTitle } from '../../../core/chum/category-pages.ts';
import type { RpmPackage } from '../../../core/rpm/package.ts';
import { SEARCH_FIELDS, searchColumn, type SearchField } from '../search-text.ts';
import type { PackageSummary } from '../store/records.ts';

/** Search reads every row at each keystroke, so only the start of a long text is indexed. */
const MAX_SEARCHED_LENGTH = 8000;

/** `summaries` is in `entries`' order. */
export function searchColumns(
  entries: readonly CatalogueEntry[],
  summaries: readonly PackageSummary[],
): string[] {
  const fields: Record<SearchField, (entry: CatalogueEntry, row: number) => string> = {
    title: ({ info }) => info.title,
    name: ({ rpm }) => rpm.name,
    summary: ({ rpm }) => rpm.summary,
    categories({ info }, row) {
      let text = info.categories.join(' ');
      for (const page of summaries[row]?.pages ?? []) {
        if (page !== 'other') text += ` ${categoryTitle(page) ?? ''}`;
      }
      return text;
    },
    people: ({ info }, row) => `${summaries[row]?.developer ?? ''} ${info.packagedBy ?? ''}`,
    description: ({ info }) => info.description,
    provides: ({ rpm }) => providedNames(rpm),
  };
  return SEARCH_FIELDS.map(({ name }) =>
    searchColumn(
      entries.map((entry, row) => fields[name](entry, row).slice(0, MAX_SEARCHED_LENGTH)),
    ),
  );
}

/** What the package provides besides its own name, and its files. */
function providedNames({ name, provides, files }: RpmPackage): string {
  let text = '';
  for (const provided of provides) {
    const isOwnName = provided.startsWith(name) && ' ('.includes(provided.charAt(name.length));
    if (!isOwnName) text += `${provided.split(' ', 1)[0] ?? ''} `;
  }
  return text + files.join(' ');
}
