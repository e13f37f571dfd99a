export { openInStudio } from './handed-files.ts';
export { isPackagingHash } from './links.ts';
export { packagingEntry, type PackagingFeature, packagingRoutes } from './ui/routes.ts';

export const loadPackagingBackup = (): Promise<typeof import('./backup-parts.ts')> =>
  import('./backup-parts.ts');
