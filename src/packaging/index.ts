export { isPackagingHash } from './links.ts';
export { packagingEntry, type PackagingFeature, packagingRoutes } from './ui/routes.ts';
