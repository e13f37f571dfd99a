import type { BackupPart, Changes } from '../../platform/backup-part.ts';
import type { Journal, Restore } from './journal.ts';

/** All of it, or it rejects with the browser's error and all is as it was. */
export async function restore(
  parts: readonly BackupPart[],
  journal: Journal,
  wanted: Restore,
): Promise<void> {
  // The journal holds one restore, so the last must be complete and cleared away first.
  const earlier = await journal.unfinished();
  if (earlier) await resume(parts, journal, earlier);
  await journal.begin(wanted);
  await carryOut(parts, journal, wanted, 0);
}

/** Goes on with a restore whose tab was closed, at a step that nobody knows. */
export function resume(
  parts: readonly BackupPart[],
  journal: Journal,
  unfinished: Restore,
): Promise<void> {
  return carryOut(parts, journal, unfinished, unfinished.steps.length);
}

/** `touched` is the number of steps that may have been taken already. */
async function carryOut(
  parts: readonly BackupPart[],
  journal: Journal,
  wanted: Restore,
  touched: number,
): Promise<void> {
  const apply = async (name: string, changes: Changes): Promise<void> =>
    parts.find((part) => part.name === name)?.apply(changes);
  let taken = 0;
  try {
    for (const { part, after } of wanted.steps) {
      await apply(part, after);
      taken++;
    }
    journal.finish(wanted);
  } catch (error) {
    // If this fails too, the record stays, and the next start tries again.
    for (const { part, before } of wanted.steps.slice(0, Math.max(taken, touched)).reverse())
      await apply(part, before);
    await journal.abandon();
    throw error;
  }
}
