export { isGadgetHash } from './links.ts';
export { gadgetEntry, type GadgetFeature, gadgetRoutes, openInWorkbench } from './ui/routes.ts';

export const loadGadgetBackup = (): Promise<typeof import('./backup-parts.ts')> =>
  import('./backup-parts.ts');
