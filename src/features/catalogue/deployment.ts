import * as v from 'valibot';
import type { Preferences } from '../../platform/preferences.ts';

/**
 * What this deployment appends to the names of its own stored state. The browser gives every
 * deployment on one host the same storage, but each has its own `chum/` and `sample/`.
 *
 * The first to be opened appends nothing. It thereby keeps what earlier releases stored, which does
 * not say where it came from.
 */
export function deploymentSuffix(preferences: Preferences, appUrl: string): string {
  const { pathname } = new URL(appUrl);
  const first = preferences.define('first-deployment', v.string(), '');
  if (first.value === '') first.set(pathname);
  return first.value === pathname ? '' : `@${pathname}`;
}
