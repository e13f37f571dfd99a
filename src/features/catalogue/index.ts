export type { Addresses } from './addresses.ts';
export { newsCount } from './changes.ts';
export type { Installer } from './installer.ts';
export { links as catalogueLinks } from './links.ts';
export type { LoadedCatalogue } from './loaded-catalogue.ts';
export { type CatalogueServices, startCatalogue } from './services.ts';
export { type Source, sourceLabel } from './source.ts';
export type { CatalogueContext } from './ui/context.ts';
export { catalogueBanner, catalogueCompanion, catalogueRoutes, loadPreviews } from './ui/routes.ts';

export const loadCatalogueBackup = (): Promise<typeof import('./backup-parts.ts')> =>
  import('./backup-parts.ts');
