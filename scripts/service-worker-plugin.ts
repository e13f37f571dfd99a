import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';

/** Builds sw.js, with the address and the hash of each file that it keeps for offline use. */
export function serviceWorker(target: string): Plugin[] {
  let outDir = '';
  const withIntegrity = <Entry extends { url: string }>(entry: Entry): Entry => {
    const hash = createHash('sha256').update(readFileSync(join(outDir, entry.url)));
    return { ...entry, integrity: `sha256-${hash.digest('base64')}` };
  };
  return [
    { name: 'find-out-dir', configResolved: ({ build }) => void (outDir = build.outDir) },
    ...VitePWA({
      strategies: 'injectManifest',
      srcDir: 'src',
      filename: 'sw.ts',
      manifest: false,
      injectRegister: false,
      injectManifest: {
        rollupFormat: 'iife',
        target,
        globPatterns: [
          '*.{html,webmanifest,txt}',
          'assets/*',
          'icons/*{.svg,-192.png}',
          'sample/**/*',
        ],
        manifestTransforms: [(entries) => ({ manifest: entries.map(withIntegrity) })],
      },
    }),
  ];
}
