import { defineConfig } from 'vite';
import { licences } from './scripts/licences-plugin.ts';

const { collect, emit } = licences();

/** The launcher has its libraries inside, so that installing it needs no others. */
export default defineConfig({
  publicDir: false,
  plugins: [collect(), emit],
  ssr: { noExternal: true },
  // write-file-atomic seeds its temporary names with this, which an ES module lacks.
  define: { __filename: 'import.meta.url' },
  build: {
    ssr: 'src/cli/main.ts',
    outDir: 'dist/cli',
    target: 'node20',
    rolldownOptions: { output: { entryFileNames: 'laituri.js' } },
  },
});
