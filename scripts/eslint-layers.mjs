import { isBuiltin } from 'node:module';
import { dirname, relative, resolve, sep } from 'node:path';

const SOURCE = resolve(import.meta.dirname, '../src');

/** Top to bottom. A folder may import only from those after it. */
const LAYERS = [
  'app',
  'features',
  'ui',
  'io/remote-shell',
  'io/transports',
  'platform',
  ...['spectacle', 'configfs', 'sailfish', 'chum', 'rpm', 'usb', 'text', 'diagnostics'].map(
    (name) => `core/${name}`,
  ),
];

const layerOf = (path) => LAYERS.find((layer) => path.startsWith(`${layer}/`));

/** A feature's name and the path inside its folder, or nothing for a file of no feature. */
const inFeature = (path) => /^features\/([^/]+)\/(.*)/.exec(path)?.slice(1) ?? [];

/** Why `from` may not import `specifier`, or nothing. `from` is relative to src/. */
export function layerViolation(from, specifier) {
  const isCli = from.startsWith('cli/');
  if (isBuiltin(specifier) && !isCli) return 'Only cli/ may import from Node.';
  if (!specifier.startsWith('.')) return undefined;

  const target = relative(SOURCE, resolve(SOURCE, dirname(from), specifier))
    .split(sep)
    .join('/');
  if (target.startsWith('../')) return undefined;
  if (isCli) return /^(cli|core)\//.test(target) ? undefined : 'cli/ may import only core/.';

  const [layer, targetLayer] = [layerOf(from), layerOf(target)];
  if (!layer && from.includes('/')) return `${dirname(from)}/ has no place among the layers.`;
  if (!targetLayer || LAYERS.indexOf(targetLayer) < LAYERS.indexOf(layer)) {
    return `${layer ?? from} may not import ${target}: imports point down the layers.`;
  }
  return featureViolation(from, target);
}

function featureViolation(from, target) {
  const [[feature, path], [targetFeature, targetPath]] = [inFeature(from), inFeature(target)];
  if (!targetFeature) return undefined;
  if (feature === targetFeature) {
    const isLogic = !/^(ui\/|feature\.ts$|index\.ts$)/.test(path);
    return isLogic && targetPath.startsWith('ui/')
      ? 'A feature’s logic may not import its ui/.'
      : undefined;
  }
  // A feature.ts is on the first screen, and an index.ts would bring all that it exports there.
  if (path === 'feature.ts') {
    return targetPath === 'feature.ts' ? undefined : `Name ${targetFeature} by its feature.ts.`;
  }
  if (feature) {
    return targetPath === 'index.ts' ? undefined : `Use ${targetFeature} through its index.ts.`;
  }
  return from === 'app/features.ts' && targetPath === 'feature.ts'
    ? undefined
    : 'Only app/features.ts may name a feature, by its feature.ts.';
}

/** An ESLint rule that holds src/ to the layers in docs/development/architecture.md. */
export const layers = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const from = relative(SOURCE, context.filename).split(sep).join('/');
    const check = ({ source }) => {
      const message = typeof source?.value === 'string' && layerViolation(from, source.value);
      if (message) context.report({ node: source, message });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};
