import { buildCatalogue } from '../../core/chum/catalogue.ts';
import type { RawChangelogEntry } from '../../core/rpm/changelog.ts';
import type { RpmPackage } from '../../core/rpm/package.ts';
import type { PackageDetails, PackageSummary } from './store/records.ts';
import { relate } from './worker/relations.ts';
import { summarise } from './worker/summary.ts';

/** The records that a sync would make of one source's packages, which have no checksums yet. */
export function unbuiltRecords(
  packages: readonly RpmPackage[],
  changelog: readonly RawChangelogEntry[],
): { summary: PackageSummary; details: PackageDetails }[] {
  const entries = buildCatalogue({ packages, changelogs: new Map([['', changelog]]) });
  const relationsOf = relate(entries.map(({ rpm }) => rpm));
  return entries.map((entry) => ({
    summary: summarise(entry),
    details: { ...entry, otherFiles: [], ...relationsOf(entry.rpm) },
  }));
}
