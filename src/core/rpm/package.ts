import type { Evr } from './version.ts';

type Relation = 'provides' | 'requires' | 'recommends' | 'conflicts' | 'obsoletes';

/**
 * One RPM file, as primary.xml describes it. Absent text is `''` and an absent number 0.
 * Each relation is a list of dependencies as rpm prints them, such as `libfoo >= 1:2.0-3`.
 */
export interface RpmPackage extends Evr, Readonly<Record<Relation, readonly string[]>> {
  readonly name: string;
  readonly arch: string;
  /** The file's checksum, which is also its id in other.xml. */
  readonly checksum: string;
  readonly checksumType: string;
  readonly summary: string;
  readonly description: string;
  readonly packager: string;
  /** Absent where it is not known, as in a catalogue that an earlier release stored. */
  readonly vendor?: string | undefined;
  readonly url: string;
  readonly license: string;
  /** Seconds since 1970. */
  readonly buildTime: number;
  readonly downloadSize: number;
  readonly installedSize: number;
  /** The file's path in the repository. */
  readonly location: string;
  /** The address that `location` is relative to, where that is not the repository's own. */
  readonly locationBase: string;
  readonly sourceRpm: string;
  /** Only the paths that packages commonly depend on, such as those in a `bin` folder. */
  readonly files: readonly string[];
}

/** What dependency solving needs, whether of repodata, a file's header or a device's database. */
export type Solvable = Pick<
  RpmPackage,
  'name' | 'arch' | 'vendor' | keyof Evr | Exclude<Relation, 'recommends'> | 'files'
>;

/** Directories are named for Sailfish's ports; the packages in them may carry a sibling's name. */
const ARCH_FAMILIES = [/^i[3-6]86$/, /^armv[78]\w*l$/];

export function runsOn(packageArch: string, deviceArch: string): boolean {
  return (
    packageArch === deviceArch ||
    packageArch === 'noarch' ||
    ARCH_FAMILIES.some((family) => family.test(packageArch) && family.test(deviceArch))
  );
}

/** `undefined` if either vendor is not known. */
export function isSameVendor(
  { vendor: one }: Pick<RpmPackage, 'vendor'>,
  { vendor: other }: Pick<RpmPackage, 'vendor'>,
): boolean | undefined {
  if (one === undefined || other === undefined) return undefined;
  return one.trim().toLowerCase() === other.trim().toLowerCase();
}

export function isSourceArch(arch: string): boolean {
  return arch === 'src' || arch === 'nosrc';
}

export function isDebugName(name: string): boolean {
  return name.endsWith('-debuginfo') || name.endsWith('-debugsource');
}

export function isSourceOrDebug(name: string, arch: string): boolean {
  return isSourceArch(arch) || isDebugName(name);
}

/** The name of the source package, out of `name-version-release.src.rpm`. */
export function sourceName({ name, sourceRpm }: RpmPackage): string {
  return sourceRpm.split('-').slice(0, -2).join('-') || name;
}
