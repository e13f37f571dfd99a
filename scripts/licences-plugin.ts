import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;

/**
 * Writes `licenses.txt` for every package in the build. `collect` goes into the workers' builds as
 * well; `unseen` names packages that no bundle's module list shows, such as a font.
 */
export function licences(unseen: readonly string[] = []): { collect: () => Plugin; emit: Plugin } {
  const folders = new Set(unseen.map((name) => join(process.cwd(), 'node_modules', name)));
  const collect = (): Plugin => ({
    name: 'collect-licences',
    renderChunk(_code, { moduleIds }) {
      for (const id of moduleIds) folders.add(PACKAGE_FOLDER.exec(id)?.[0] ?? '');
    },
  });
  const emit: Plugin = {
    name: 'emit-licences',
    generateBundle() {
      const notices = [...folders].filter(Boolean).sort().map(notice);
      this.emitFile({ type: 'asset', fileName: 'licenses.txt', source: notices.join('\n\n\n') });
    },
  };
  return { collect, emit };
}

function notice(folder: string): string {
  const manifest = readFileSync(join(folder, 'package.json'), 'utf8');
  const { name, version, license } = JSON.parse(manifest) as Record<string, string>;
  const texts = readdirSync(folder)
    .filter((file) => /^licen[cs]e/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  return [`== ${[name, version].join(' ')} (${license ?? 'see below'})`, ...texts].join('\n\n');
}
