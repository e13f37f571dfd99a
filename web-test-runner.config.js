import { esbuildPlugin } from '@web/dev-server-esbuild';
import { chromeLauncher } from '@web/test-runner';
import { launchOptions } from './scripts/browser.mjs';

/** Lets a module import its style sheet, as Vite does. */
const cssImports = {
  name: 'css-imports',
  resolveMimeType: (context) =>
    context.path.endsWith('.css') && context.get('sec-fetch-dest') === 'script' ? 'js' : undefined,
  transform: ({ path, response, body }) =>
    path.endsWith('.css') && response.is('js')
      ? `document.head.appendChild(document.createElement('style')).textContent = ${JSON.stringify(body)};`
      : undefined,
};

export default {
  files: 'test/components/*.browser.ts',
  nodeResolve: { exportConditions: ['browser', 'production'] },
  hostname: '127.0.0.1',
  // Tests of focus need their tab in front.
  concurrency: 1,
  browsers: [chromeLauncher({ launchOptions: launchOptions() })],
  plugins: [cssImports, esbuildPlugin({ ts: true, tsconfig: 'tsconfig/base.json' })],
  testFramework: { config: { timeout: 20_000 } },
  testRunnerHtml: (framework) => `<!doctype html>
    ${['theme', 'base', 'page-stack', 'pulley', 'header', 'overlays', 'widgets', 'late-notices']
      .map((name) => `<link rel="stylesheet" href="/src/ui/silica/styles/${name}.css">`)
      .join('')}
    <script type="module" src="${framework}"></script>`,
};
