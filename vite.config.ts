import { createRequire } from 'node:module';
import { defineConfig } from 'vite';
import { devServer } from './scripts/dev-server-plugin.ts';
import { licences } from './scripts/licences-plugin.ts';
import { locales } from './scripts/locales-plugin.ts';
import { webManifest } from './scripts/manifest-plugin.ts';
import { serviceWorker } from './scripts/service-worker-plugin.ts';
import { sshLibrary } from './scripts/ssh-plugin.ts';
import { xtermTimers } from './scripts/xterm-plugin.ts';

/** Sailfish Browser's engine in Sailfish OS 5.0 and 5.1. */
const OLDEST_BROWSER = 'firefox91';
const ENTITY_DECODER = 'decode-named-character-reference';
const { collect, emit } = licences(['@fontsource-variable/source-sans-3', 'workbox-core']);

export default defineConfig({
  base: './',
  // A missing file is then a 404, from which the catalogue learns that no mirror is beside it.
  appType: 'mpa',
  optimizeDeps: {
    // Workers import libraries too, and finding one late would reload the page.
    entries: ['index.html', 'src/**/*-worker.ts'],
    exclude: ['@xterm/xterm'],
    rolldownOptions: { plugins: [sshLibrary] },
  },
  resolve: {
    // Its browser build needs a document, and micromark runs in a worker.
    alias: { [ENTITY_DECODER]: createRequire(import.meta.url).resolve(ENTITY_DECODER) },
  },
  build: {
    outDir: 'dist/app',
    target: OLDEST_BROWSER,
    // The CSP allows no data: addresses.
    assetsInlineLimit: 0,
    // The largest chunks are mostly xterm.js and CodeMirror, and each loads only on first use.
    chunkSizeWarningLimit: 800,
    modulePreload: { polyfill: false },
  },
  worker: { format: 'iife', plugins: () => [collect()] },
  plugins: [
    devServer,
    webManifest,
    locales,
    sshLibrary,
    xtermTimers,
    collect(),
    emit,
    serviceWorker(OLDEST_BROWSER),
  ],
});
