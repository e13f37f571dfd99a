import { compareVersions } from '../rpm/version.ts';

/** How Spectacle orders versions and tags: by the numbers that they start with, and nothing else. */
export function compareLeadingNumbers(a: string, b: string): number {
  const numbers = (version: string): string => /^[\d.]*/.exec(version)?.[0] ?? '';
  return compareVersions(numbers(a), numbers(b));
}
