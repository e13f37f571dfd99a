// What the pages and the start-up do with backups. This is loaded only when one of them needs it.
import { datedFileName } from '../../console/index.ts';
import { storageProblem } from '../../platform/database.ts';
import { saveFile } from '../../platform/files.ts';
import { storageHealth, troubleOf } from '../../platform/storage-health.ts';
import { errorMessage } from '../../text/format.ts';
import type { AppContext } from '../context.ts';
import { type Backup, BackupError, MAX_BACKUP_BYTES, readBackup, writeBackup } from './file.ts';
import type { Restore, Step } from './journal.ts';
import { loadParts } from './parts.ts';
import { restore, resume } from './restore.ts';

/** Rejects with a sentence. */
export async function saveBackup(context: AppContext): Promise<void> {
  const [parts, headers] = await Promise.all([loadParts(context), context.store.headers()]);
  const repositories = headers.flatMap(({ source }) => (source.kind === 'url' ? source.url : []));
  const now = new Date();
  const bytes = new TextEncoder().encode(await writeBackup(parts, repositories, now));
  saveFile(
    datedFileName('laituri-backup', now.getTime(), 'json'),
    new Blob([bytes], { type: 'application/json' }),
  );
  // Past a limit the file is still worth having, but the user must learn of that now.
  try {
    readBackup(parts, bytes);
  } catch (error) {
    throw new BackupError(`The backup was saved, but cannot be restored. ${errorMessage(error)}`);
  }
}

/** Rejects with a sentence. */
export async function openBackup(context: AppContext, file: File): Promise<Backup> {
  const bytes = await file.slice(0, MAX_BACKUP_BYTES + 1).arrayBuffer();
  return readBackup(await loadParts(context), new Uint8Array(bytes));
}

/** Rejects with a sentence. */
export async function restoreSteps(context: AppContext, steps: readonly Step[]): Promise<void> {
  const parts = await loadParts(context);
  try {
    await restore(parts, context.storage.journal, { id: randomKey(), steps });
  } catch (error) {
    throw new BackupError(storageProblem(error, 'the backup'));
  }
  storageHealth.hasWork.set(true);
  followSource(context, steps);
}

export async function resumeRestore(context: AppContext, unfinished: Restore): Promise<void> {
  const parts = await loadParts(context);
  try {
    await resume(parts, context.storage.journal, unfinished);
    context.toasts.say('Finished restoring the backup');
    followSource(context, unfinished.steps);
  } catch (error) {
    context.toasts.say('The backup was not restored');
    storageHealth.report('restore', troubleOf(error));
  }
}

export function randomKey(): string {
  return Math.random().toString(36).slice(2);
}

function followSource({ browser }: AppContext, steps: readonly Step[]): void {
  if (steps.some(({ part }) => part === 'source')) void browser.open(true);
}
