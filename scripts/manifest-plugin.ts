import { readFileSync } from 'node:fs';
import type { Plugin } from 'vite';

const NAME = 'manifest.webmanifest';

/** Publishes the web manifest under its own name. Its addresses are relative, so it cannot move to assets/. */
export const webManifest: Plugin = {
  name: 'web-manifest',
  generateBundle() {
    this.emitFile({ type: 'asset', fileName: NAME, source: readFileSync(NAME) });
  },
};
