import { isPlaceholder, type RawChangelogEntry } from '../rpm/changelog.ts';
import { isDebugName, isSourceArch, type RpmPackage, runsOn } from '../rpm/package.ts';
import type { Repository } from '../rpm/repodata/repository.ts';
import { compareEvr, shortVersion } from '../rpm/version.ts';
import { append } from '../text/multimap.ts';
import { baseName } from '../text/path.ts';
import { describePackage, type PackageInfo } from './package-info.ts';

/** One package name in a repository, with its builds, metadata and changelog. */
export interface CatalogueEntry {
  /** The newest build. */
  readonly rpm: RpmPackage;
  readonly info: PackageInfo;
  readonly changelog: readonly RawChangelogEntry[];
  /** Older builds and those for other architectures, then debug and source packages. */
  readonly otherFiles: readonly RpmPackage[];
  /** When this version came out, in seconds. A rebuild does not move it if there is a changelog. */
  readonly updated: number;
  /** When the first version came out; 0 where the changelog does not tell. */
  readonly introduced: number;
}

/** The build service keeps this many entries, so a changelog of this length has lost its start. */
const CHANGELOG_LIMIT = 20;

/**
 * One entry per name, in the repository's order, without source and debug packages.
 * With `arch`, only what a device of that architecture can install.
 */
export function buildCatalogue(
  { packages, changelogs }: Pick<Repository, 'packages' | 'changelogs'>,
  arch?: string,
): CatalogueEntry[] {
  const builds = new Map<string, RpmPackage[]>();
  const debugInfoByName = new Map<string, RpmPackage[]>();
  const debugSourceByBuild = new Map<string, RpmPackage>();
  const sourceByFile = new Map<string, RpmPackage>();
  const seen = new Map<string, string>();
  for (const rpm of packages) {
    if (seen.get(rpm.checksum) === rpm.location) continue;
    seen.set(rpm.checksum, rpm.location);
    if (isSourceArch(rpm.arch)) sourceByFile.set(baseName(rpm.location), rpm);
    else if (arch !== undefined && !runsOn(rpm.arch, arch)) continue;
    else if (!isDebugName(rpm.name)) append(builds, rpm.name, rpm);
    else if (rpm.name.endsWith('-debuginfo')) append(debugInfoByName, rpm.name, rpm);
    else if (rpm.sourceRpm !== '') debugSourceByBuild.set(buildOf(rpm), rpm);
  }

  const entries: CatalogueEntry[] = [];
  const checksumsWithChangelog = new Set<string>();
  for (const candidates of builds.values()) {
    const rpm = candidates.sort(preferredFirst).shift();
    if (!rpm) continue;
    // Many names could claim one checksum, and each would otherwise store a copy of its changelog.
    const changelog =
      (!checksumsWithChangelog.has(rpm.checksum) && changelogs.get(rpm.checksum)) || [];
    checksumsWithChangelog.add(rpm.checksum);
    const build = buildOf(rpm);
    const otherFiles = candidates.concat(
      debugInfoByName.get(`${rpm.name}-debuginfo`)?.filter((file) => buildOf(file) === build) ?? [],
      debugSourceByBuild.get(build) ?? [],
      sourceByFile.get(rpm.sourceRpm) ?? [],
    );
    const { updated, introduced } = datesOf(rpm, changelog);
    entries.push({ rpm, info: describePackage(rpm), changelog, otherFiles, updated, introduced });
  }
  return entries;
}

/** Newest first. Among equal versions, aarch64 comes first, since most phones have it. */
function preferredFirst(a: RpmPackage, b: RpmPackage): number {
  return compareEvr(b, a) || Number(b.arch === 'aarch64') - Number(a.arch === 'aarch64');
}

/** The same for all the packages that one run of rpmbuild made for one architecture. */
function buildOf({ arch, sourceRpm }: RpmPackage): string {
  return `${arch} ${sourceRpm}`;
}

function datesOf(
  rpm: RpmPackage,
  changelog: readonly RawChangelogEntry[],
): Pick<CatalogueEntry, 'updated' | 'introduced'> {
  const version = shortVersion(rpm.version);
  let updated = 0;
  let introduced = 0;
  for (const entry of changelog) {
    const { 0: date, 1: author } = entry;
    if (date > updated && author.includes(version)) updated = date;
    if ((introduced === 0 || date < introduced) && !isPlaceholder(entry)) introduced = date;
  }
  return {
    updated: updated || rpm.buildTime,
    introduced: changelog.length < CHANGELOG_LIMIT ? introduced : 0,
  };
}
