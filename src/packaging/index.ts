import type { BackupPart } from '../platform/backup-part.ts';
import type { PackagingFeature } from './ui/routes.ts';

export { openInStudio } from './handed-files.ts';
export { isPackagingHash } from './links.ts';
export { packagingEntry, type PackagingFeature, packagingRoutes } from './ui/routes.ts';

/** It takes the studio's own drafts, which may be more than the browser has let it store. */
export async function loadPackagingBackup(feature: PackagingFeature): Promise<BackupPart[]> {
  const [{ backupParts }, { draftsOf }] = await Promise.all([
    import('./backup-parts.ts'),
    import('./ui/context.ts'),
  ]);
  return backupParts(feature.host.preferences, draftsOf(feature));
}
