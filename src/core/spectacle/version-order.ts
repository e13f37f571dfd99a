import { compareVersions } from '../rpm/version.ts';

/** rpm would put `2.0rc1` above the `2.0` that follows it. */
const PRE_RELEASE = /[\d._](?:alpha|beta|rc|pre|dev|[ab]\d)/i;

/** How Spectacle orders versions: by the numbers that they start with, and nothing else. */
export function compareLeadingNumbers(a: string, b: string): number {
  const numbers = (version: string): string => /^[\d.]*/.exec(version)?.[0] ?? '';
  return compareVersions(numbers(a), numbers(b));
}

export interface Release {
  readonly tag: string;
  readonly version: string;
}

export interface TagChoice {
  /** The highest release, if it is above the current version. */
  readonly newer: Release | undefined;
  /** A tag with still higher numbers, which is a pre-release or cannot be a version. */
  readonly skipped: string | undefined;
}

/** Reads tags such as `1.2` and `v1.2`, and orders them as rpm does. */
export function chooseTag(tags: readonly string[], current: string): TagChoice {
  const all = tags
    .map((tag) => ({ tag, version: tag.replace(/^v\.?(?=\d)/i, '') }))
    .sort((a, b) => compareVersions(b.version, a.version));
  const isRelease = ({ version }: Release): boolean =>
    /^\d[\w.+]*$/.test(version) && !PRE_RELEASE.test(version.replace(/\+.*/, ''));
  const newer = all.find((each) => isRelease(each) && compareVersions(each.version, current) > 0);
  const skipped = all.find(
    (each) =>
      !isRelease(each) && compareLeadingNumbers(each.version, newer?.version ?? current) > 0,
  );
  return { newer, skipped: skipped?.tag };
}
