import { createRequire } from 'node:module';
import { defineConfig } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { licences } from './scripts/licences-plugin.ts';
import { locales } from './scripts/locales-plugin.ts';
import { sshLibrary } from './scripts/ssh-plugin.ts';
import { xtermTimers } from './scripts/xterm-plugin.ts';

/** Sailfish Browser's engine in Sailfish OS 5.0 and 5.1. */
const OLDEST_BROWSER = 'firefox91';
const ENTITY_DECODER = 'decode-named-character-reference';
const { collect, emit } = licences(['@fontsource-variable/source-sans-3', 'workbox-core']);

export default defineConfig({
  base: './',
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
    locales,
    sshLibrary,
    xtermTimers,
    collect(),
    emit,
    VitePWA({
      strategies: 'injectManifest',
      srcDir: 'src',
      filename: 'sw.ts',
      manifest: false,
      injectRegister: false,
      injectManifest: {
        rollupFormat: 'iife',
        target: OLDEST_BROWSER,
        globPatterns: [
          '*.{html,webmanifest,txt}',
          'assets/*',
          'icons/*{.svg,-192.png}',
          'sample/**/*',
        ],
      },
    }),
  ],
});
