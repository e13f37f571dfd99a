import type { Feature, FeatureHost } from '../../features/define.ts';
import { type BackupPart, settingPart } from '../../platform/backup-part.ts';
import { AMBIENCES, reviveAmbience } from '../../ui/silica/ambience.ts';

/** All that a backup holds. `backup.test.ts` lists what is stored and left out on purpose. */
export async function loadParts(
  features: readonly Feature[],
  host: FeatureHost,
): Promise<BackupPart[]> {
  const ambience = settingPart(host.userData, {
    name: 'ambience',
    revive: reviveAmbience,
    describe: (chosen) => ['Ambience', AMBIENCES.find(({ id }) => id === chosen)?.label ?? ''],
  });
  const parts = await Promise.all(features.flatMap((each) => each.loadBackupParts?.(host) ?? []));
  return [ambience, ...parts.flat()];
}
