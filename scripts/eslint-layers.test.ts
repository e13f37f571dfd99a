import { ESLint } from 'eslint';
import { expect, it } from 'vitest';
import { layerViolation } from './eslint-layers.mjs';

it.each([
  ['chum/a.ts', '../rpm/b.ts'],
  ['catalogue/ui/a.ts', '../store/b.ts'],
  ['app/a.ts', '../catalogue/index.ts'],
  ['main.ts', './catalogue/worker/sync-worker.ts?worker'],
  ['cli/a.ts', 'node:fs'],
  ['cli/a.ts', '../chum/b.ts'],
])('lets %s import %s', (from, specifier) => {
  expect(layerViolation(from, specifier)).toBeUndefined();
});

it.each([
  ['rpm/a.ts', '../chum/b.ts', 'imports point down'],
  ['silica/a.ts', '../catalogue/index.ts', 'imports point down'],
  ['app/a.ts', '../cli/b.ts', 'imports point down'],
  ['app/a.ts', '../catalogue/search.ts', 'through its index.ts'],
  ['catalogue/a.ts', './ui/b.ts', 'may not import its ui/'],
  ['text/a.ts', 'fs', 'Only cli/'],
  ['cli/a.ts', '../platform/b.ts', 'only pure modules'],
  ['utils/a.ts', '../text/b.ts', 'no place among the layers'],
])('does not let %s import %s', (from, specifier, reason) => {
  expect(layerViolation(from, specifier)).toContain(reason);
});

it('is switched on for the source', async () => {
  // With CI set, the parser would otherwise read the file on disk instead of this text.
  const parserOptions = { disallowAutomaticSingleRunInference: true };
  const [{ messages }] = await new ESLint({
    overrideConfig: { languageOptions: { parserOptions } },
  }).lintText("export * from '../chum/forge.ts';\n", {
    filePath: 'src/text/fold.ts',
  });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(['laituri/layers']);
});
