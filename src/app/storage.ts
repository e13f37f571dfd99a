import { Preferences } from '../platform/preferences.ts';
import { storageHealth } from '../platform/storage-health.ts';
import { ignore } from '../platform/waiting.ts';
import { Watched, when } from '../platform/watched.ts';
import { Journal } from './backup/journal.ts';
import type { AppContext } from './context.ts';
import { Persistence } from './persistence.ts';

export const RESTORE_HASH = '#/settings/restore';

/** The browser's storage, as the app itself deals with it. */
export interface AppStorage {
  readonly preferences: Preferences;
  /** These last as long as the browser's tab. */
  readonly tabPreferences: Preferences;
  readonly persistence: Persistence;
  readonly journal: Journal;
  /** The file that the restore page shows. */
  readonly backupFile: Watched<File | undefined>;
}

export function startStorage(host: Window): AppStorage {
  const preferences = new Preferences(host);
  const { storage } = host.navigator as Partial<Navigator>;
  const persistence = new Persistence(storage, preferences, Date.now);
  void when(storageHealth.hasWork).then(() => persistence.askUnlessLately());
  return {
    preferences,
    tabPreferences: new Preferences(host, 'sessionStorage'),
    persistence,
    journal: new Journal(() => host.indexedDB, preferences),
    backupFile: new Watched<File | undefined>(undefined),
  };
}

/** Shows what a backup holds. Nothing changes until the user accepts it there. */
export function offerBackup({ storage, navigation }: AppContext, file: File): void {
  storage.backupFile.set(file);
  if (navigation.stack.value.slice(-1)[0] !== RESTORE_HASH) navigation.push(RESTORE_HASH);
}

/** Completes a restore whose tab was closed. Unless there is a sign of one, it waits for `idle`. */
export async function finishRestore(context: AppContext, idle: Promise<unknown>): Promise<void> {
  const { journal } = context.storage;
  if (!journal.seemsUnfinished) await idle;
  const unfinished = await journal.unfinished().catch(ignore);
  if (unfinished) await (await import('./backup/actions.ts')).resumeRestore(context, unfinished);
}
