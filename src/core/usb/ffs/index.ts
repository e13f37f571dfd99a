export { buildFfs, type FfsBlobs } from './build.ts';
export type { FfsFunction } from './function.ts';
export { type FfsOutline, outlineFfs } from './outline.ts';
export { FFS_PRESETS, type FfsPreset, presetBlobs } from './presets.ts';
