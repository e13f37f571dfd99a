import type { PackageSummary } from './store/records.ts';

export const SORT_ORDERS = ['title', 'updated', 'introduced'] as const;

export type SortOrder = (typeof SORT_ORDERS)[number];

export interface Selection {
  readonly shown: readonly PackageSummary[];
  /** How many the apps-only switch holds back. */
  readonly hidden: number;
}

/** The apps-only switch is ignored in a repository without apps, such as another distribution's. */
export function hasApps(packages: readonly PackageSummary[]): boolean {
  return packages.some(({ isApp }) => isApp);
}

export function select(packages: readonly PackageSummary[], appsOnly: boolean): Selection {
  const shown = appsOnly ? packages.filter(({ isApp }) => isApp) : packages;
  return { shown, hidden: packages.length - shown.length };
}

/** Nobody opens Libraries to look for apps. */
export function obeysAppsOnly(categoryId: string | undefined): boolean {
  return categoryId !== 'libraries';
}

export function inCategory(packages: readonly PackageSummary[], id: string): PackageSummary[] {
  return packages.filter(({ pages }) => pages.some((page) => page === id));
}

/** How many packages each category's page lists. */
export function categoryCounts(
  packages: readonly PackageSummary[],
  appsOnly: boolean,
): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { pages, isApp } of packages) {
    for (const id of pages) {
      if (isApp || !appsOnly || !obeysAppsOnly(id)) counts.set(id, (counts.get(id) ?? 0) + 1);
    }
  }
  return counts;
}

/** `packages` must already be sorted by title. */
export function sorted(
  packages: readonly PackageSummary[],
  order: SortOrder,
): readonly PackageSummary[] {
  return order === 'title' ? packages : [...packages].sort((a, b) => b[order] - a[order]);
}

/** What the first screen features: newcomers, and the latest updates among the rest. */
export function highlights(
  packages: readonly PackageSummary[],
  addedSinceVisit: readonly PackageSummary[],
  count: number,
): { newest: PackageSummary[]; updated: PackageSummary[] } {
  const added = new Set(addedSinceVisit.map(({ name }) => name));
  const heads = familyHeads(packages);
  const byIntroduction = sorted(heads, 'introduced');
  const newest = new Set([
    ...byIntroduction.filter(({ name }) => added.has(name)).slice(0, count),
    ...byIntroduction.slice(0, count).filter(({ introduced }) => introduced > 0),
  ]);
  const featured = [...newest].slice(0, count);
  const isUpdate = (summary: PackageSummary): boolean =>
    summary.updated > summary.introduced || !featured.includes(summary);
  return {
    newest: featured,
    updated: sorted(heads, 'updated').filter(isUpdate).slice(0, count),
  };
}

/** One package for each source, the one with the shortest name, so that no family fills a list. */
function familyHeads(packages: readonly PackageSummary[]): PackageSummary[] {
  const heads = new Map<string, PackageSummary>();
  for (const summary of packages) {
    const head = heads.get(summary.family);
    if (!head || summary.name.length < head.name.length) heads.set(summary.family, summary);
  }
  return [...heads.values()];
}
