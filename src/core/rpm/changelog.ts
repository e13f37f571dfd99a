import { type ChangelogAuthor, parseAuthor } from './changelog-author.ts';
import { type ChangelogItem, parseItems } from './changelog-items.ts';
import { compareVersions, parseEvr } from './version.ts';

/** An entry as other.xml has it. The date is in seconds since 1970. */
export type RawChangelogEntry = readonly [date: number, author: string, text: string];

export interface ChangelogEntry extends ChangelogAuthor {
  readonly date: number;
  readonly text: string;
  /** `null` where the text is no list. */
  readonly items: readonly ChangelogItem[] | null;
}

/** All that was written about one version, under the date of its newest entry. */
export interface ChangelogSection {
  readonly version: string | null;
  readonly date: number;
  readonly entries: readonly ChangelogEntry[];
}

/** Some specs carry an entry for 99.99.99, dated 1999, only to keep rpmlint quiet. */
export function isPlaceholder([, author]: RawChangelogEntry): boolean {
  return author.includes('99.99.99');
}

/** Newest first. Of two entries with one date, the later in the file is the newer. */
export function parseChangelog(raw: readonly RawChangelogEntry[]): ChangelogEntry[] {
  return raw
    .filter((entry) => !isPlaceholder(entry))
    .map(([date, author, text]) => ({
      date,
      ...parseAuthor(author),
      text,
      items: parseItems(text),
    }))
    .reverse()
    .sort((a, b) => b.date - a.date);
}

/**
 * Gives each version one section. The build service writes an entry for a tag beside the one from
 * the `.changes` file, and only one of the two may name a release: `1.2` and `1.2-1` are one
 * version, whereas `1.2-1` and `1.2-2` are two.
 */
export function groupByVersion(entries: readonly ChangelogEntry[]): ChangelogSection[] {
  const oldestRelease = new Map<string, string>();
  for (const { version } of entries) {
    const dash = version?.lastIndexOf('-') ?? -1;
    if (version && dash > 0) oldestRelease.set(version.slice(0, dash), version);
  }
  const sections = new Map<unknown, ChangelogSection & { entries: ChangelogEntry[] }>();
  for (const entry of entries) {
    const version = entry.version && (oldestRelease.get(entry.version) ?? entry.version);
    const section = sections.get(version);
    if (section) section.entries.push(entry);
    else sections.set(version ?? entry, { version, date: entry.date, entries: [entry] });
  }
  return [...sections.values()];
}

/**
 * The sections that came after a build that the user has seen: those of a later version, and those
 * with no version that were written after `builtAt`.
 */
export function sectionsAfter(
  sections: readonly ChangelogSection[],
  seen: { readonly version: string; readonly builtAt: number },
): ChangelogSection[] {
  return sections.filter(({ version, date }) => {
    if (version === null) return date > seen.builtAt;
    const order = compareVersions(parseEvr(version).version, seen.version);
    // A lower version with a later date is a project that restarted its numbering.
    return order > 0 || (order < 0 && date > seen.builtAt);
  });
}
