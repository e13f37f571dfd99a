import type { BackupPart, Entry } from '../../platform/backup-part.ts';
import type { Backup } from './file.ts';
import type { Step } from './journal.ts';

/** An entry of a backup, beside what the user has. */
export interface Offer {
  readonly part: BackupPart;
  readonly entry: Entry;
  /** The user has just this already. */
  readonly isPresent: boolean;
  /** The user's own entry, which taking this one would replace. */
  readonly replaces: Entry | undefined;
}

export async function offersOf(backup: Backup): Promise<Offer[]> {
  const byPart = [...backup.entries].map(async ([part, entries]) => {
    const held = await part.held();
    const byKey = new Map(part.rekey ? [] : held.map((entry) => [entry.key, entry]));
    const drafts = new Set(part.rekey ? held.map(({ essence }) => essence) : []);
    return entries.map((entry) => {
      const own = byKey.get(entry.key);
      const isPresent = own?.essence === entry.essence || drafts.has(entry.essence);
      return { part, entry, isPresent, replaces: isPresent ? undefined : own };
    });
  });
  return (await Promise.all(byPart)).flat();
}

/** What is taken unless the user says otherwise: all that costs them nothing. */
export function harmless(offers: readonly Offer[]): Set<Offer> {
  return new Set(offers.filter(({ isPresent, replaces }) => !isPresent && !replaces));
}

/** Nothing if the user has meanwhile, as in another tab, changed what one would replace. */
export async function stepsFor(
  taken: Iterable<Offer>,
  newKey: () => string,
): Promise<Step[] | undefined> {
  const offers = [...taken];
  const steps: Step[] = [];
  for (const part of new Set(offers.map((offer) => offer.part))) {
    const held = new Map((await part.held()).map((entry) => [entry.key, entry]));
    const after: [string, unknown][] = [];
    const before: [string, unknown][] = [];
    for (const { entry, replaces } of offers.filter((offer) => offer.part === part)) {
      const key = part.rekey ? newKey() : entry.key;
      const own = held.get(key);
      if (own && own.essence !== replaces?.essence && own.essence !== entry.essence)
        return undefined;
      after.push([key, part.rekey?.(entry.value, key) ?? entry.value]);
      before.push([key, own?.value]);
    }
    steps.push({ part: part.name, after, before });
  }
  return steps;
}
