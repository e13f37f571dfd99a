import type { CatalogueEntry } from '../../../core/chum/catalogue.ts';
import type { RpmPackage } from '../../../core/rpm/package.ts';
import { formatEvr } from '../../../core/rpm/version.ts';
import { fold } from '../../../core/text/fold.ts';
import { append } from '../../../core/text/multimap.ts';
import {
  type NamedPart,
  type PackageDetails,
  type PackageFile,
  shardOf,
  type VersionRow,
} from '../store/records.ts';
import { relate } from './relations.ts';
import { searchColumns } from './search-columns.ts';
import { summarise } from './summary.ts';

/** Larger shards are slower to write and to open, and smaller ones are no faster. */
const PACKAGES_PER_SHARD = 32;
/** These are left out of the stored `rpm`, because `info` and the resolved requirements hold them. */
const NOT_STORED_TWICE = { description: undefined, requires: undefined, recommends: undefined };

export function shardCountFor(packageCount: number): number {
  return Math.ceil(packageCount / PACKAGES_PER_SHARD) || 1;
}

/**
 * Lays a catalogue out as the records that the page reads. All but the list are made as they are
 * asked for, so that a writer holds one at a time and the database works while the next is made.
 */
export function buildParts(unsorted: readonly CatalogueEntry[]): {
  list: string;
  parts: Iterable<NamedPart>;
} {
  const entries = byTitle(unsorted);
  const summaries = entries.map(summarise);
  const list = JSON.stringify(summaries);
  const parts = {
    *[Symbol.iterator](): Generator<NamedPart> {
      yield ['list', list];
      yield* detailParts(entries);
      yield ['columns', JSON.stringify(searchColumns(entries, summaries))];
      const versions = summaries.map((row): VersionRow => [
        row.name,
        row.title,
        row.evr,
        row.builtAt,
      ]);
      yield ['versions', JSON.stringify(versions)];
    },
  };
  return { list, parts };
}

function* detailParts(entries: readonly CatalogueEntry[]): Generator<NamedPart> {
  const shardCount = shardCountFor(entries.length);
  const shards = new Map<`details/${number}`, CatalogueEntry[]>();
  for (const entry of entries) append(shards, shardOf(entry.rpm.name, shardCount), entry);
  const relationsOf = relate(entries.map(({ rpm }) => rpm));
  for (const [name, shard] of shards) {
    const details = shard.map(({ rpm, info, changelog, otherFiles }): PackageDetails => {
      const { siblings, requires, recommends, requiredBy } = relationsOf(rpm);
      return {
        rpm: storedFields(rpm),
        info,
        changelog,
        otherFiles: otherFiles.map(fileOf),
        siblings,
        requires,
        recommends,
        requiredBy,
      };
    });
    yield [name, JSON.stringify(details)];
  }
}

function byTitle(entries: readonly CatalogueEntry[]): CatalogueEntry[] {
  return entries
    .map((entry) => ({ entry, key: `${fold(entry.info.title)}\0${entry.rpm.name}` }))
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .map(({ entry }) => entry);
}

function storedFields(rpm: RpmPackage): PackageDetails['rpm'] {
  return { ...rpm, ...NOT_STORED_TWICE };
}

function fileOf(rpm: RpmPackage): PackageFile {
  const { name, arch, location, locationBase, downloadSize } = rpm;
  return { name, arch, evr: formatEvr(rpm), location, locationBase, downloadSize };
}
