import { msg } from '@lit/localize';
import type { Feature, FeatureHost } from '../../features/define.ts';
import { type BackupPart, settingPart } from '../../platform/backup-part.ts';
import { ambienceLabel, AmbienceSchema } from '../ambience.ts';

/** All that a backup holds. `backup.test.ts` lists what is stored and left out on purpose. */
export async function loadParts(
  features: readonly Feature[],
  host: FeatureHost,
): Promise<BackupPart[]> {
  const ambience = settingPart(host.userData, {
    name: 'ambience',
    schema: AmbienceSchema,
    describe: (chosen) => [msg('Ambience'), ambienceLabel(chosen)],
  });
  const parts = await Promise.all(features.flatMap((each) => each.loadBackupParts?.(host) ?? []));
  return [ambience, ...parts.flat()];
}
