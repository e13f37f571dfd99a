export { newsCount } from './changes.ts';
export { type CatalogueServices, startCatalogue } from './services.ts';
export type { CatalogueContext } from './ui/context.ts';
export { acceptDrops } from './ui/drops.ts';
export { catalogueBanner, catalogueCompanion, catalogueRoutes } from './ui/routes.ts';
