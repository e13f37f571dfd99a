import { msg } from '@lit/localize';
import { CATEGORY_PAGES } from '../../core/chum/category-pages.ts';
import { formatMonth } from '../../core/text/format.ts';
import { aiLabels } from './ai-labels.ts';
import { categoryTitles } from './labels.ts';
import { links } from './links.ts';
import { categoryCounts } from './selections.ts';
import type { PackageSummary } from './store/records.ts';

export interface Tally {
  readonly label: string;
  readonly count: number;
  readonly href?: string;
}

interface Statistics {
  readonly apps: number;
  readonly developerCount: number;
  readonly downloadBytes: number;
  /** Packages by the month of their current version, oldest first. */
  readonly months: readonly Tally[];
  readonly categories: readonly Tally[];
  readonly developers: readonly Tally[];
  readonly licences: readonly Tally[];
  readonly sizes: readonly Tally[];
  readonly aiRatings: readonly Tally[];
}

const MONTHS_SHOWN = 24;
const TOP_COUNT = 8;
const sizeBands = (): { label: string; from: number; to: number }[] => [
  { label: msg('Under 100 kB'), from: 0, to: 1e5 },
  { label: msg('100 kB to 1 MB'), from: 1e5, to: 1e6 },
  { label: msg('1 to 10 MB'), from: 1e6, to: 1e7 },
  { label: msg('Over 10 MB'), from: 1e7, to: Infinity },
];

export function statistics(packages: readonly PackageSummary[]): Statistics {
  const count = (test: (summary: PackageSummary) => boolean): number =>
    packages.filter(test).length;
  const [titles, ratings] = [categoryTitles(), aiLabels()];
  const perCategory = categoryCounts(packages, false);
  const developers = tally(packages.map(({ developer }) => developer));
  return {
    apps: count(({ isApp }) => isApp),
    developerCount: developers.length,
    downloadBytes: packages.reduce((sum, { downloadSize }) => sum + downloadSize, 0),
    months: byMonth(packages.map(({ updated }) => updated).filter((seconds) => seconds > 0)),
    categories: largestFirst(
      CATEGORY_PAGES.map(({ id }) => ({
        label: titles[id],
        count: perCategory.get(id) ?? 0,
        href: links.category(id),
      })),
    ),
    developers: developers
      .slice(0, TOP_COUNT)
      .map((row) => ({ ...row, href: links.search(row.label) })),
    licences: tally(packages.map(({ license }) => license)).slice(0, TOP_COUNT),
    sizes: sizeBands().map(({ label, from, to }) => ({
      label,
      count: count(({ downloadSize }) => downloadSize >= from && downloadSize < to),
    })),
    aiRatings: tally(packages.map(({ aiRating }) => aiRating && ratings[aiRating].label)),
  };
}

function tally(values: readonly (string | null)[]): Tally[] {
  const counts = new Map<string, number>();
  for (const value of values) if (value) counts.set(value, (counts.get(value) ?? 0) + 1);
  return largestFirst([...counts].map(([label, count]) => ({ label, count })));
}

function largestFirst(rows: Tally[]): Tally[] {
  return rows.filter(({ count }) => count > 0).sort((a, b) => b.count - a.count);
}

/** Ends at the latest date rather than today, so that an old repository has a chart too. */
function byMonth(dates: readonly number[]): Tally[] {
  const months = dates.map((seconds) => {
    const date = new Date(seconds * 1000);
    return date.getUTCFullYear() * 12 + date.getUTCMonth();
  });
  const last = months.reduce((latest, month) => Math.max(latest, month), 0);
  return Array.from({ length: last > 0 ? MONTHS_SHOWN : 0 }, (_, at) => {
    const month = last - MONTHS_SHOWN + 1 + at;
    return {
      label: formatMonth(Date.UTC(Math.floor(month / 12), month % 12) / 1000),
      count: months.filter((other) => other === month).length,
    };
  });
}
