export { buildFfs, type FfsBlobs } from './build.ts';
export { outlineFfs } from './outline.ts';
export { FFS_PRESETS, type FfsPreset } from './presets.ts';
