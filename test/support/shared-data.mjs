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
