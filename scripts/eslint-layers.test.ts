import { ESLint } from 'eslint';
import { expect, it } from 'vitest';
import { layerViolation } from './eslint-layers.mjs';

it.each([
  ['core/chum/a.ts', '../rpm/b.ts'],
  ['features/catalogue/ui/a.ts', '../store/b.ts'],
  ['features/catalogue/feature.ts', './ui/b.ts'],
  ['features/device/a.ts', '../console/index.ts'],
  ['features/device/feature.ts', '../define.ts'],
  ['app/features.ts', '../features/catalogue/feature.ts'],
  ['features/gadget/feature.ts', '../device/feature.ts'],
  ['main.ts', './app/b.ts'],
  ['cli/a.ts', 'node:fs'],
  ['cli/a.ts', '../core/chum/b.ts'],
])('lets %s import %s', (from, specifier) => {
  expect(layerViolation(from, specifier)).toBeUndefined();
});

it.each([
  ['core/rpm/a.ts', '../chum/b.ts', 'imports point down'],
  ['ui/silica/a.ts', '../../features/catalogue/index.ts', 'imports point down'],
  ['io/transports/a.ts', '../remote-shell/b.ts', 'imports point down'],
  ['app/a.ts', '../cli/b.ts', 'imports point down'],
  ['app/a.ts', '../features/catalogue/index.ts', 'Only app/features.ts'],
  ['features/device/a.ts', '../catalogue/search.ts', 'through its index.ts'],
  ['features/catalogue/a.ts', './ui/b.ts', 'may not import its ui/'],
  ['features/gadget/feature.ts', '../device/index.ts', 'by its feature.ts'],
  ['core/text/a.ts', 'fs', 'Only cli/'],
  ['cli/a.ts', '../platform/b.ts', 'only core/'],
  ['utils/a.ts', '../core/text/b.ts', 'no place among the layers'],
])('does not let %s import %s', (from, specifier, reason) => {
  expect(layerViolation(from, specifier)).toContain(reason);
});

it('is switched on for the source, as is the rule against circles', async () => {
  // With CI set, the parser would otherwise read the file on disk instead of this text.
  const parserOptions = { disallowAutomaticSingleRunInference: true };
  const [{ messages }] = await new ESLint({
    overrideConfig: { languageOptions: { parserOptions } },
  }).lintText("export * from '../../features/catalogue/search.ts';\n", {
    filePath: 'src/core/text/fold.ts',
  });
  expect(
    messages
      .map(({ ruleId }) => ruleId)
      .sort()
      .reverse(),
  ).toEqual(['laituri/layers', 'laituri/circles']);
});
