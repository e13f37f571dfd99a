import { rmSync } from 'node:fs';
import { mkdtemp, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { lock } from 'proper-lockfile';
import { print } from '../output.ts';
import { codeOf } from '../system-error.ts';
import { MANIFEST_NAME } from './manifest.ts';

const LOCK_NAME = `${MANIFEST_NAME}.lock`;
const STAGING_PREFIX = `${MANIFEST_NAME}.partial-`;
/** A run renews its lock every second, so one this old was left by a killed run. */
const STALE_MS = 5000;
const WAIT_MS = 2 * STALE_MS;
const POLL_MS = 200;
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export interface SiteLock {
  /** A folder in the site for this run's new files. It is gone once another run has the lock. */
  readonly staging: string;
  release(): Promise<void>;
}

/**
 * A run that was only suspended loses its lock too. Every change to the site is a rename out of the
 * staging folder, so deleting the other runs' folders is what stops them.
 */
export async function lockSite(site: string): Promise<SiteLock> {
  const unlock = await acquire(site);
  const staging = await mkdtemp(join(site, STAGING_PREFIX));
  const tidy = (): void => removeStaging(staging);
  // proper-lockfile's signal listener runs after this one, and ends the process.
  for (const signal of STOP_SIGNALS) process.prependOnceListener(signal, tidy);
  for (const name of await readdir(site))
    if (name.startsWith(STAGING_PREFIX) && join(site, name) !== staging)
      removeStaging(join(site, name));
  return {
    staging,
    async release() {
      tidy();
      // Releasing a lock that was already lost rejects, which is harmless here.
      await unlock().catch(() => undefined);
    },
  };
}

/** A download that is under way may add a file meanwhile. */
function removeStaging(folder: string): void {
  try {
    rmSync(folder, { recursive: true, force: true });
  } catch (error) {
    if (codeOf(error) !== 'ENOTEMPTY') throw error;
    removeStaging(folder);
  }
}

async function acquire(site: string): Promise<() => Promise<void>> {
  const lockfilePath = join(site, LOCK_NAME);
  const options = { lockfilePath, realpath: false, stale: STALE_MS, update: 1000 };
  for (let waited = 0; waited <= WAIT_MS; waited += POLL_MS) {
    try {
      return await lock(site, { ...options, onCompromised: () => undefined });
    } catch (error) {
      if (codeOf(error) !== 'ELOCKED') throw error;
    }
    if (waited === 0) print(`Waiting for another run to let go of ${lockfilePath}.`);
    await sleep(POLL_MS);
  }
  throw new Error(`Another run is writing ${site}, so this one wrote nothing.`);
}
