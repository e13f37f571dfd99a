// What the pages do with backups. This is loaded only when one of them needs it.
import { msg, str } from '@lit/localize';
import { datedFileName } from '../../platform/clock.ts';
import type { BackupPart } from '../../platform/backup-part.ts';
import { storageProblem } from '../../platform/storage-problem.ts';
import { saveFile } from '../../platform/files.ts';
import { storageHealth } from '../../platform/storage-health.ts';
import { type Change, SET_ASIDE } from '../../platform/user-data/collection.ts';
import { errorMessage } from '../../core/text/format.ts';
import type { AppContext } from '../context.ts';
import { type Backup, BackupError, MAX_BACKUP_BYTES, readBackup, writeBackup } from './file.ts';
import { loadParts } from './parts.ts';

const partsOf = ({ registry }: AppContext): Promise<BackupPart[]> =>
  loadParts(registry.features, registry.host);

/** Rejects with a sentence. */
export async function saveBackup(context: AppContext): Promise<void> {
  const { userData } = context.storage;
  const [parts] = await Promise.all([partsOf(context), userData.load(SET_ASIDE)]);
  const now = new Date();
  const bytes = new TextEncoder().encode(await writeBackup(parts, userData.setAside.value, now));
  saveFile(
    datedFileName('laituri-backup', now.getTime(), 'json'),
    new Blob([bytes], { type: 'application/json' }),
  );
  // Past a limit the file is still worth having, but the user must learn of that now.
  try {
    await readBackup(parts, bytes);
  } catch (error) {
    throw new BackupError(
      msg(str`The backup was saved, but cannot be restored. ${errorMessage(error)}`),
    );
  }
  if (userData.failure.value === 'denied' || userData.failure.value === 'newer') {
    throw new BackupError(
      msg(
        'The backup was saved, but may hold only what this tab has. Keep any earlier backup too.',
      ),
    );
  }
}

/** Rejects with a sentence. */
export async function openBackup(context: AppContext, file: File): Promise<Backup> {
  const bytes = await file.slice(0, MAX_BACKUP_BYTES + 1).arrayBuffer();
  return readBackup(await partsOf(context), new Uint8Array(bytes));
}

/** Stores all of the changes, or rejects with a sentence and stores none. */
export async function restore({ storage }: AppContext, changes: readonly Change[]): Promise<void> {
  await storage.userData.commit(changes).catch((error: unknown) => {
    throw new BackupError(
      storageProblem(error, msg('the backup', { desc: 'What could not be stored' })),
    );
  });
  storageHealth.hasUserData.set(true);
}
