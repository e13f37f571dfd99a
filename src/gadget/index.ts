export { isGadgetHash } from './links.ts';
export { gadgetEntry, type GadgetFeature, gadgetRoutes } from './ui/routes.ts';
