import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

/** The TypeScript files that a text imports, be it for a type, a value or on first use. */
function importsIn(text, file) {
  return ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => /^\..*\.ts$/.test(fileName))
    .map(({ fileName, pos }) => ({ path: resolve(dirname(file), fileName), pos }));
}

const known = new Map();

function importsOf(file) {
  if (!known.has(file))
    known.set(file, existsSync(file) ? importsIn(readFileSync(file, 'utf8'), file) : []);
  return known.get(file).map(({ path }) => path);
}

/** The shortest chain of imports that leads from one file to another, or nothing. */
export function chainOfImports(from, to) {
  const chains = new Map([[from, [from]]]);
  for (const [file, chain] of chains) {
    if (file === to) return chain;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

/** An ESLint rule against circles of files. Those of the usual plugins overlook imports of types. */
export const circles = {
  meta: { type: 'problem', schema: [] },
  create: ({ filename, sourceCode, report }) => ({
    Program() {
      for (const { path, pos } of importsIn(sourceCode.text, filename)) {
        const chain = chainOfImports(path, filename)?.map((each) => relative('.', each));
        if (!chain) continue;
        const message = `This import closes a circle: ${chain.join(' → ')}`;
        report({ loc: sourceCode.getLocFromIndex(pos), message });
      }
    },
  }),
};
