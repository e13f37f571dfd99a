import type { BackupPart, Entry } from '../../platform/backup-part.ts';
import type { Change } from '../../platform/user-data/collection.ts';
import { randomKey } from '../../platform/user-data/user-data.ts';
import type { Backup } from './file.ts';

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
export async function changesFor(taken: Iterable<Offer>): Promise<Change[] | undefined> {
  const offers = [...taken];
  const changes: Change[][] = [];
  for (const part of new Set(offers.map((offer) => offer.part))) {
    const held = new Map((await part.held()).map((entry) => [entry.key, entry]));
    const entries: [string, unknown][] = [];
    for (const { entry, replaces } of offers.filter((offer) => offer.part === part)) {
      const key = part.rekey ? randomKey() : entry.key;
      const own = held.get(key);
      if (own && own.essence !== replaces?.essence && own.essence !== entry.essence)
        return undefined;
      entries.push([key, part.rekey?.(entry.value, key) ?? entry.value]);
    }
    changes.push(part.changesFor(entries));
  }
  return changes.flat();
}
