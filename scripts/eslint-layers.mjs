import { isBuiltin } from 'node:module';
import { dirname, relative, resolve, sep } from 'node:path';

const SOURCE = resolve(import.meta.dirname, '../src');

/** Top to bottom. A folder may import only from those after it. */
const FEATURES = ['gadget', 'device', 'packaging', 'console', 'catalogue'];
const PURE = ['spectacle', 'configfs', 'sailfish', 'chum', 'rpm', 'usb', 'text'];
const LAYERS = ['app', ...FEATURES, 'silica', 'shell', 'link', 'platform', ...PURE];

/** Why `from` may not import `specifier`, or nothing. `from` is relative to src/. */
export function layerViolation(from, specifier) {
  const [folder, ...rest] = from.split('/');
  if (isBuiltin(specifier) && folder !== 'cli') return 'Only cli/ may import from Node.';
  if (!specifier.startsWith('.')) return undefined;

  const target = relative(SOURCE, resolve(SOURCE, dirname(from), specifier)).split(sep);
  const [targetFolder, ...targetRest] = target;
  const isEntryPoint = rest.length === 0;
  if (targetFolder === '..') return undefined;
  if (targetFolder === folder) {
    const isLogic = FEATURES.includes(folder) && rest[0] !== 'ui' && rest[0] !== 'index.ts';
    return isLogic && targetRest[0] === 'ui'
      ? 'A feature’s logic may not import its ui/.'
      : undefined;
  }
  if (folder === 'cli') {
    return PURE.includes(targetFolder) ? undefined : 'cli/ may import only pure modules.';
  }
  if (!isEntryPoint && !LAYERS.includes(folder)) return `${folder}/ has no place among the layers.`;
  if (LAYERS.indexOf(targetFolder) <= LAYERS.indexOf(folder)) {
    return `${folder} may not import from ${targetFolder}: imports point down the layers.`;
  }
  const startsWorker = isEntryPoint && specifier.endsWith('?worker');
  if (FEATURES.includes(targetFolder) && targetRest.join('/') !== 'index.ts' && !startsWorker) {
    return `Use ${targetFolder} through its index.ts.`;
  }
  return undefined;
}

/** An ESLint rule that holds src/ to the layers in docs/architecture.md. */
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
