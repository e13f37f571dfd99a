import { compareEvr, parseEvr } from '../../core/rpm/version.ts';
import type { PackageSummary, VersionRow } from './store/records.ts';

export interface VersionChange {
  readonly summary: PackageSummary;
  readonly oldEvr: string;
  readonly oldBuiltAt: number;
  /** The repository went back to an earlier version. */
  readonly isDowngrade: boolean;
}

export interface Changes {
  readonly added: readonly PackageSummary[];
  readonly updated: readonly VersionChange[];
  /** Same epoch and version, other release. */
  readonly rebuilt: readonly VersionChange[];
  readonly removed: readonly VersionRow[];
}

export const NO_CHANGES: Changes = { added: [], updated: [], rebuilt: [], removed: [] };

export function findChanges(
  before: readonly VersionRow[],
  now: readonly PackageSummary[],
): Changes {
  const unmatched = new Map(before.map((row) => [row[0], row]));
  const added: PackageSummary[] = [];
  const updated: VersionChange[] = [];
  const rebuilt: VersionChange[] = [];
  for (const summary of now) {
    const row = unmatched.get(summary.name);
    unmatched.delete(summary.name);
    if (!row) added.push(summary);
    if (!row || row[2] === summary.evr) continue;
    const [, , oldEvr, oldBuiltAt] = row;
    const [from, to] = [parseEvr(oldEvr), parseEvr(summary.evr)];
    const sameVersion = compareEvr(from, { ...to, release: from.release }) === 0;
    const isDowngrade = compareEvr(from, to) > 0;
    (sameVersion ? rebuilt : updated).push({ summary, oldEvr, oldBuiltAt, isDowngrade });
  }
  return { added, updated, rebuilt, removed: [...unmatched.values()] };
}

/** The number on the badge. Rebuilds and removals do not count. */
export function newsCount({ added, updated }: Changes): number {
  return added.length + updated.length;
}
