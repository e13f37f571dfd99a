import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Plugin } from 'vite';

const MODULE = 'virtual:locales';
const TOOL = 'node_modules/@lit/localize-tools/bin/lit-localize.js';

interface Config {
  readonly targetLocales: readonly string[];
  readonly output: { readonly outputDir: string };
}

/**
 * Compiles the XLIFF files, and gives the app a lazy import of each. The tests point
 * `LOCALIZE_CONFIG` at a configuration with their pseudo-locale.
 */
export const locales: Plugin = {
  name: 'locales',
  resolveId: (id) => (id === MODULE ? `\0${MODULE}` : undefined),
  load(id) {
    if (id !== `\0${MODULE}`) return undefined;
    const path = process.env.LOCALIZE_CONFIG ?? 'lit-localize.json';
    const { targetLocales, output } = JSON.parse(readFileSync(path, 'utf8')) as Config;
    if (targetLocales.length > 0)
      execFileSync(process.execPath, [TOOL, 'build', `--config=${path}`], { stdio: 'pipe' });
    const entries = targetLocales.map((locale) => {
      const file = resolve(dirname(path), output.outputDir, `${locale}.js`);
      return `${JSON.stringify(locale)}: () => import(${JSON.stringify(file)})`;
    });
    return `export const locales = { ${entries.join(', ')} };`;
  },
};
