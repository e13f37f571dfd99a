import type { CatalogueEntry } from '../../chum/catalogue.ts';
import { categoryTitle } from '../../chum/category-pages.ts';
import type { RpmPackage } from '../../rpm/package.ts';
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
import { summarise } from './summary.ts';

/** Few enough records to write quickly, small enough to parse within a frame. */
const PACKAGES_PER_SHARD = 128;
/** Search reads every row at each keystroke. What a package is about is said before this. */
const MAX_SEARCHED_LENGTH = 8000;
/** `info` and the resolved requirements hold these. JSON leaves out what is undefined. */
const NOT_STORED_TWICE = { description: undefined, requires: undefined, recommends: undefined };

export function shardCountFor(packageCount: number): number {
  return Math.ceil(packageCount / PACKAGES_PER_SHARD) || 1;
}

/** Lays a catalogue out as the records that the page reads. `onList` gets the first of them early. */
export function buildParts(
  unsorted: readonly CatalogueEntry[],
  onList?: (json: string) => void,
): Map<keyof Parts, string> {
  const entries = byTitle(unsorted).map((entry) => ({ entry, summary: summarise(entry) }));
  const list = entries.map(({ summary }) => summary);
  const listJson = JSON.stringify(list);
  onList?.(listJson);

  const shardCount = shardCountFor(entries.length);
  const shards = new Map<`details/${number}`, PackageDetails[]>();
  const relationsOf = relate(entries.map(({ entry }) => entry.rpm));
  for (const { entry } of entries) {
    const { rpm, info, changelog, otherFiles } = entry;
    append(shards, shardOf(rpm.name, shardCount), {
      rpm: { ...rpm, ...NOT_STORED_TWICE },
      info,
      changelog,
      otherFiles: otherFiles.map(fileOf),
      ...relationsOf(rpm),
    });
  }
  const versions: Parts['versions'] = list.map((row) => [
    row.name,
    row.title,
    row.evr,
    row.builtAt,
  ]);
  const parts = new Map<keyof Parts, string>([
    ['list', listJson],
    ['versions', JSON.stringify(versions)],
    ['search', JSON.stringify(entries.map(({ entry, summary }) => searchRow(entry, summary)))],
  ]);
  for (const [name, shard] of shards) parts.set(name, JSON.stringify(shard));
  return parts;
}

function byTitle(entries: readonly CatalogueEntry[]): CatalogueEntry[] {
  return entries
    .map((entry) => ({ entry, key: `${fold(entry.info.title)}\0${entry.rpm.name}` }))
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .map(({ entry }) => entry);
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
