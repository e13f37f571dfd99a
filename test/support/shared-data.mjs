import { existsSync } from 'node:fs';
import { join } from 'node:path';

/** Real data that is other people's work, and so is kept beside the checkout, not in it. */
export const SHARED_DATA = join(import.meta.dirname, '../../../shared/data');
export const hasSharedData = existsSync(SHARED_DATA);

/** For `describe.skipIf`: true, with a message, where `what` cannot run. */
export function lacks(available, what, need) {
  if (!available) console.warn(`Skipped: ${what}, which needs ${need}.`);
  return !available;
}

export const lacksSharedData = (what) => lacks(hasSharedData, what, '../shared/data');

/**
 * A folder of public packages' files, or `undefined`, with a message, where it is absent. They are
 * not part of ../shared/data, which only lists them: see docs/development/testing.md.
 */
export function publicPackages(name, what) {
  const folder = join(process.env.PUBLIC_PACKAGES ?? SHARED_DATA, name);
  return lacks(existsSync(folder), what, `$PUBLIC_PACKAGES/${name}`) ? undefined : folder;
}
