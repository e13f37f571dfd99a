import type { CatalogueEntry } from '../../chum/catalogue.ts';
import { categoryPages } from '../../chum/categories.ts';
import { categoryTitle } from '../../chum/category-pages.ts';
import { creditedDeveloper, isAppType } from '../../chum/package-info.ts';
import { type RpmPackage, sourceName } from '../../rpm/package.ts';
import { formatEvr } from '../../rpm/version.ts';
import { fold } from '../../text/fold.ts';
import { append } from '../../text/multimap.ts';
import { SEARCH_FIELDS, type SearchField, searchText } from '../search-text.ts';
import {
  type PackageDetails,
  type PackageFile,
  type PackageSummary,
  type Parts,
  type SearchRow,
  shardOf,
} from '../store/records.ts';
import { relate } from './relations.ts';

/** Few enough records to write quickly, small enough to parse within a frame. */
const PACKAGES_PER_SHARD = 128;
/** Search reads every row at each keystroke. What a package is about is said before this. */
const MAX_SEARCHED_LENGTH = 8000;

/** Lays a catalogue out as the records that the page reads. */
export function buildParts(unsorted: readonly CatalogueEntry[]): {
  parts: Map<keyof Parts, string>;
  shardCount: number;
} {
  const entries = byTitle(unsorted);
  const shardCount = Math.ceil(entries.length / PACKAGES_PER_SHARD) || 1;
  const relations = relate(entries.map(({ rpm }) => rpm));
  const list: PackageSummary[] = [];
  const search: SearchRow[] = [];
  const shards = new Map<`details/${number}`, PackageDetails[]>();
  entries.forEach((entry, at) => {
    const { rpm, info, changelog, otherFiles } = entry;
    const related = relations[at];
    const summary = summarise(entry);
    list.push(summary);
    search.push(searchRow(entry, summary));
    if (!related) return;
    const stored = { ...rpm, description: undefined, requires: undefined, recommends: undefined };
    const details = {
      rpm: stored,
      info,
      changelog,
      otherFiles: otherFiles.map(fileOf),
      ...related,
    };
    append(shards, shardOf(rpm.name, shardCount), details);
  });

  const versions: Parts['versions'] = list.map((row) => [
    row.name,
    row.title,
    row.evr,
    row.builtAt,
  ]);
  const parts = new Map<keyof Parts, string>([
    ['list', JSON.stringify(list)],
    ['versions', JSON.stringify(versions)],
    ['search', JSON.stringify(search)],
  ]);
  for (const [name, shard] of shards) parts.set(name, JSON.stringify(shard));
  return { parts, shardCount };
}

function byTitle(entries: readonly CatalogueEntry[]): CatalogueEntry[] {
  return entries
    .map((entry) => ({ entry, key: `${fold(entry.info.title)}\0${entry.rpm.name}` }))
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .map(({ entry }) => entry);
}

function summarise({ rpm, info, updated, introduced }: CatalogueEntry): PackageSummary {
  return {
    name: rpm.name,
    title: info.title,
    summary: rpm.summary,
    icon: info.icon,
    isApp: isAppType(info.type),
    family: sourceName(rpm),
    pages: categoryPages(info.categories),
    developer: creditedDeveloper(info),
    evr: formatEvr(rpm),
    builtAt: rpm.buildTime,
    updated,
    introduced,
    downloadSize: rpm.downloadSize,
    license: rpm.license,
    aiRating: info.aiRating,
  };
}

function searchRow({ rpm, info }: CatalogueEntry, summary: PackageSummary): SearchRow {
  const provides = rpm.provides
    .map((text) => text.split(' ', 1)[0] ?? '')
    .filter((name) => name !== rpm.name && !name.startsWith(`${rpm.name}(`));
  const pages = summary.pages.filter((page) => page !== 'other').map(categoryTitle);
  const fields: Record<SearchField, string> = {
    title: info.title,
    name: rpm.name,
    summary: rpm.summary,
    categories: [...info.categories, ...pages].join(' '),
    people: [summary.developer, info.packagedBy].join(' '),
    description: info.description,
    provides: provides.concat(rpm.files).join(' '),
  };
  return SEARCH_FIELDS.map(({ name }) => searchText(fields[name].slice(0, MAX_SEARCHED_LENGTH)));
}

function fileOf(rpm: RpmPackage): PackageFile {
  const { name, arch, location, locationBase, downloadSize } = rpm;
  return { name, arch, evr: formatEvr(rpm), location, locationBase, downloadSize };
}
