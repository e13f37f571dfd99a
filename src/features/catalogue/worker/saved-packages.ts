import type { RpmPackage } from '../../../core/rpm/package.ts';
import type { Changelogs } from '../../../core/rpm/repodata/other.ts';
import { compareEvr } from '../../../core/rpm/version.ts';
import type { Database } from '../store/database.ts';
import type { CatalogueHeader, PackageDetails, Parts } from '../store/records.ts';

type Build = Pick<RpmPackage, 'name' | 'arch' | 'checksum' | 'epoch' | 'version' | 'release'>;

export async function savedPackages(
  database: Database,
  { id, shardCount }: CatalogueHeader,
): Promise<PackageDetails[]> {
  const { store } = database.transaction('parts');
  const shards = await Promise.all(
    Array.from({ length: shardCount }, (_, at) => store.get([id, `details/${at}`])),
  );
  return shards.flatMap((json) => JSON.parse(json ?? '[]') as Parts[`details/${number}`]);
}

/** The saved changelogs, matched by name so that an updated package keeps its earlier entries. */
export function savedChangelogs(
  saved: readonly PackageDetails[],
  packages: readonly RpmPackage[],
): Changelogs {
  const byName = new Map(saved.map(({ rpm, changelog }) => [rpm.name, changelog]));
  return new Map(
    packages.flatMap(({ name, checksum }) => {
      const changelog = byName.get(name);
      return changelog?.length ? [[checksum, changelog]] : [];
    }),
  );
}

/**
 * Whether dropped packages are a later state of a saved repository. Repodata does not say which
 * repository it describes, so the two must share most names, and each shared package must be the
 * same file or an upgrade. Another release or architecture has other builds of the same versions.
 */
export function isLaterCopy(dropped: readonly Build[], saved: readonly Build[]): boolean {
  const savedByName = new Map(saved.map((build) => [build.name, build]));
  let shared = 0;
  for (const build of dropped) {
    const old = savedByName.get(build.name);
    if (!old) continue;
    const order = compareEvr(build, old);
    const follows = order > 0 || (order === 0 && build.checksum === old.checksum);
    if (!follows || build.arch !== old.arch) return false;
    shared++;
  }
  return saved.length === 0 || (shared > saved.length / 2 && shared >= dropped.length / 2);
}
