import { loadCatalogueBackup } from '../../features/catalogue/index.ts';
import { loadConsoleBackup } from '../../features/console/index.ts';
import { loadDeviceBackup } from '../../features/device/index.ts';
import { loadGadgetBackup } from '../../features/gadget/index.ts';
import { loadPackagingBackup } from '../../features/packaging/index.ts';
import { type BackupPart, settingPart } from '../../platform/backup-part.ts';
import { AMBIENCES, reviveAmbience } from '../../ui/silica/ambience.ts';
import type { AppContext } from '../context.ts';

/** All that a backup holds. `backup.test.ts` lists what is stored and left out on purpose. */
export async function loadParts(context: AppContext): Promise<BackupPart[]> {
  const { userData } = context.storage;
  const ambience = settingPart(userData, {
    name: 'ambience',
    revive: reviveAmbience,
    describe: (chosen) => ['Ambience', AMBIENCES.find(({ id }) => id === chosen)?.label ?? ''],
  });
  const features = await Promise.all([
    loadCatalogueBackup(),
    loadConsoleBackup(),
    loadDeviceBackup(),
    loadGadgetBackup(),
    loadPackagingBackup(),
  ]);
  return [ambience, ...features.flatMap(({ backupParts }) => backupParts(userData, context))];
}
