import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { ROOT, startLauncher } from '../support/launcher.mjs';
import { openApp, running, scratchFolder, shows, top } from './harness.ts';

it('runs outside the checkout, installed from the tarball with no other package', async () => {
  const folder = scratchFolder();
  const npm = (cwd, ...words) => execFileSync('npm', words, { cwd, encoding: 'utf8' }).trim();
  const tarball = npm(ROOT, 'pack', '--silent', '--pack-destination', folder);
  npm(folder, 'install', '--offline', '--prefix', folder, join(folder, tarball));
  const { url } = await running(
    startLauncher(['--offline'], [join(folder, 'node_modules/.bin/laituri')]),
  );
  await shows(top(await openApp(`${url}#/package/harbour-tide`)), 'What you get');
});

it('needs under 70 kB of gzipped JavaScript for the first screen, the worker aside', async () => {
  const { url } = await running(startLauncher(['--offline']));
  const page = await openApp(url);
  await shows(top(page), 'Recently updated');
  const paths = await page.evaluate(() =>
    performance.getEntriesByType('resource').map(({ name }) => new URL(name).pathname),
  );
  const scripts = paths.filter((path) => path.endsWith('.js') && !path.includes('-worker-'));
  const bytes = scripts.reduce(
    (sum, path) => sum + gzipSync(readFileSync(join(ROOT, 'dist/app', path))).length,
    0,
  );
  expect(scripts).not.toEqual([]);
  expect(bytes).toBeLessThan(70_000);
});
