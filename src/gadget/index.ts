export { isGadgetHash } from './links.ts';
export { gadgetEntry, type GadgetFeature, gadgetRoutes, openInWorkbench } from './ui/routes.ts';
