import { it } from 'vitest';

/** The whole lab is too slow for `.ci/run`, which asks for the short run. */
export const IS_SHORT = process.env.LAB_SHORT === '1';

export const itInFullRun = it.skipIf(IS_SHORT);
