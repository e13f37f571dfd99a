export * from './blocks/boards.mjs';
export * from './blocks/charts.mjs';
export * from './blocks/lists.mjs';
export * from './blocks/scenes.mjs';
export * from './blocks/writing.mjs';
export { page } from './screenshot.mjs';
