import { join } from 'node:path';
import { createServer } from 'vite';
import { expect, it, onTestFinished } from 'vitest';
import { ROOT } from '../support/launcher.mjs';
import { openApp, scratchFolder, shows, top } from './harness.ts';

it('serves the app with its styles and the sample, and swaps a style sheet in place', async () => {
  const sheet = join(ROOT, 'src/app/styles.css');
  let addition = '';
  const server = await createServer({
    root: ROOT,
    logLevel: 'error',
    cacheDir: join(scratchFolder(), 'node_modules/.vite'),
    server: { host: '127.0.0.1', port: 0, watch: null },
    // Stands for an edit, which on the disk would reach the other tests.
    plugins: [
      {
        name: 'edit',
        enforce: 'pre',
        transform: (css, id) => (id.startsWith(sheet) ? css + addition : null),
      },
    ],
  });
  onTestFinished(() => server.close());
  const [url] = (await server.listen()).resolvedUrls.local;
  const page = await openApp('about:blank');
  page.setDefaultTimeout(90_000);
  await page.goto(`${url}#/search?q=tide`);
  await page.getByText('Tide tables').first().waitFor();

  // The console's styles are imported by its code.
  await page.evaluate(() => (location.hash = '#/console'));
  await page.locator('console-connect').waitFor();
  await shows(top(page), 'Console');
  const styleOf = (selector, name) =>
    page.locator(selector).evaluate((element, name) => getComputedStyle(element)[name], name);
  expect(await styleOf('console-page', 'display')).not.toBe('inline');

  await page.evaluate(() => (window.isSamePage = true));
  addition = 'body { outline-style: dotted; }';
  server.watcher.emit('change', sheet);
  await expect.poll(() => styleOf('body', 'outlineStyle')).toBe('dotted');
  expect(await page.evaluate(() => window.isSamePage)).toBe(true);
});
