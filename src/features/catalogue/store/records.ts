import type { AiRating } from '../../../core/chum/ai-rating.ts';
import type { CategoryPageId } from '../../../core/chum/category-pages.ts';
import type { PackageInfo } from '../../../core/chum/package-info.ts';
import type { RawChangelogEntry } from '../../../core/rpm/changelog.ts';
import type { RpmPackage } from '../../../core/rpm/package.ts';
import type { Repository } from '../../../core/rpm/repodata/repository.ts';
import { hashText } from '../../../core/text/hash.ts';
import type { Source } from '../source.ts';

// What is stored here must open in every later release: add optional fields, or migrate.

/** Describes the one generation that is stored for a source. Times are in seconds. */
export interface CatalogueHeader {
  readonly id: string;
  readonly source: Source;
  /** Differs between any two writes. */
  readonly generation: string;
  readonly fingerprint: string;
  readonly storedAt: number;
  readonly packageCount: number;
  readonly shardCount: number;
  readonly changelogProblem: Repository['changelogProblem'];
  /** Whether the previous generation's changelogs were kept, since the new ones had a problem. */
  readonly hasOlderChangelogs?: boolean;
}

/** What lists, statistics and "what's new" need of a package. */
export interface PackageSummary {
  readonly name: string;
  readonly title: string;
  readonly summary: string;
  readonly icon: string | null;
  readonly isApp: boolean;
  /** Shared by the packages that are built from one source. */
  readonly family: string;
  readonly pages: readonly CategoryPageId[];
  readonly developer: string | null;
  readonly evr: string;
  readonly builtAt: number;
  readonly updated: number;
  readonly introduced: number;
  readonly downloadSize: number;
  readonly license: string;
  readonly vendor?: string | undefined;
  readonly aiRating: AiRating | null;
}

export type PackageFile = Pick<
  RpmPackage,
  'name' | 'arch' | 'location' | 'locationBase' | 'downloadSize'
> & { readonly evr: string };

/** A dependency, and the names of the packages in this repository that meet it. */
export type Requirement = readonly [text: string, ...providers: string[]];

export interface PackageDetails {
  /** Without the raw description, which `info` has taken apart. */
  readonly rpm: Omit<RpmPackage, 'description' | 'requires' | 'recommends'>;
  readonly info: PackageInfo;
  readonly otherFiles: readonly PackageFile[];
  /** The other packages built from the same source. */
  readonly siblings: readonly string[];
  readonly requires: readonly Requirement[];
  readonly recommends: readonly Requirement[];
  readonly requiredBy: readonly string[];
  readonly changelog: readonly RawChangelogEntry[];
}

/** Just enough of a package to find what has changed, and which releases carry it. */
export type VersionRow = readonly [name: string, title: string, evr: string, builtAt: number];

/** The parts of a generation. `list` and `columns` are in the same order: by title. */
export interface Parts {
  list: readonly PackageSummary[];
  versions: readonly VersionRow[];
  /** A column for each of `SEARCH_FIELDS`. */
  columns: readonly string[];
  [shard: `details/${number}`]: readonly PackageDetails[];
}

/** Parts are JSON text: a few long strings store and load far faster than many objects. */
export interface Generation {
  readonly header: CatalogueHeader;
  readonly parts: ReadonlyMap<keyof Parts, string>;
}

export type NamedPart = readonly [name: keyof Parts, json: string];

export interface StoredPart {
  readonly header: CatalogueHeader;
  readonly json: string;
}

/** The catalogue as it was at some moment. */
export interface Snapshot {
  readonly at: number;
  readonly generation: string;
  /** The `versions` part of that generation. */
  readonly versions: string;
}

export interface Visit {
  /** What "since your last visit" compares with. */
  readonly baseline: Snapshot;
  /** What the user has been shown since. It becomes the baseline at a later visit. */
  readonly seen?: Snapshot;
}

export function shardOf(name: string, shardCount: number): `details/${number}` {
  return `details/${hashText(name) % shardCount}`;
}
