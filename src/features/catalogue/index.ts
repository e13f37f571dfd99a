export type { Addresses } from './addresses.ts';
export { catalogueFeature } from './feature.ts';
export type { Installer } from './installer.ts';
export { sourceLabel } from './labels.ts';
export { links as catalogueLinks } from './links.ts';
export type { LoadedCatalogue } from './loaded-catalogue.ts';
export type { CatalogueServices } from './services.ts';
export type { Source } from './source.ts';

/** Defines `catalogue-preview` and `catalogue-changelog-preview`, for what is not yet built. */
export const loadPreviews = (): Promise<unknown> => import('./ui/preview/index.ts');
