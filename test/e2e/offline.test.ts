import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { expect, it, onTestFinished } from 'vitest';
import { launchOptions } from '../../scripts/browser.mjs';
import { startFileServer } from '../support/file-server.mjs';
import { AS_GECKO_91 } from '../support/gecko-91.mjs';
import { ROOT, startLauncher } from '../support/launcher.mjs';
import { openBlank, putPreferences } from '../support/stored.mjs';
import { app, newProfile, running, scratchFolder, shows, startChum, top } from './harness.ts';

const APP = join(ROOT, 'dist/app');
const WITH_WORKER = { serviceWorkers: 'allow' };
const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>';

const controlled = (page) =>
  expect.poll(() => page.evaluate(() => !!navigator.serviceWorker.controller)).toBe(true);

it('works after one visit with every server gone, seen icons and descriptions included', async () => {
  const headers = { 'cache-control': 'no-store' };
  const open = await running(
    startFileServer({
      files: { 'i.svg': SVG, 'a.md': 'The long text' },
      headers: { ...headers, 'access-control-allow-origin': '*' },
    }),
  );
  const closed = await running(startFileServer({ files: { 'i.svg': SVG }, headers }));
  const icons = [`${open.url}i.svg`, `${closed.url}i.svg`];
  const chum = await startChum({
    '5.0_aarch64': [
      app('a', { description: `Icon: ${icons[0]}\nCustom:\n  DescriptionMD: ${open.url}a.md` }),
      app('b', { description: `Icon: ${icons[1]}` }),
    ],
  });
  const first = await (await newProfile(WITH_WORKER)).newPage();
  // With pictures allowed from the start, the icons load before the service worker is there.
  await openBlank(first, chum.url);
  await putPreferences(first, { localStorage: { 'laituri.outside-content': true } });
  await first.goto(chum.url);
  await expect.poll(() => first.locator('img.loaded').count()).toBe(2);
  await first.locator('.package-row').first().click();
  await shows(top(first), 'The long text');
  await expect
    .poll(() =>
      first.evaluate(
        async (urls) => (await Promise.all(urls.map((url) => caches.match(url)))).every(Boolean),
        icons,
      ),
    )
    .toBe(true);
  await Promise.all(
    [open, closed, chum.launcher, first].map((part) => part.stop?.() ?? part.close()),
  );

  const page = await first.context().newPage();
  await page.goto(chum.url);
  await shows(top(page), 'Showing the saved catalogue.');
  await expect.poll(() => page.locator('img.loaded').count()).toBe(2);
  const pages = {
    '#/package/harbour-a': 'The long text',
    '#/search?q=b': 'Summary of harbour-b',
    '#/statistics': 'developers',
    '#/settings': 'Ready for offline use.',
  };
  for (const [hash, text] of Object.entries(pages)) {
    await page.goto(chum.url + hash);
    await shows(top(page), text);
  }
  await page.goto(`${chum.url}?repo=sample/#/search?q=tide`);
  await shows(top(page), 'Tide tables');
});

it('is installable in Chromium’s own judgement', async () => {
  const { url } = await running(startLauncher(['--offline']));
  const context = await chromium.launchPersistentContext(scratchFolder(), launchOptions());
  onTestFinished(() => context.close());
  const page = await context.newPage();
  await page.goto(url);
  await controlled(page);
  const session = await context.newCDPSession(page);
  expect(await session.send('Page.getAppManifest')).toMatchObject({
    errors: [],
    url: `${url}manifest.webmanifest`,
  });
  expect((await session.send('Page.getInstallabilityErrors')).installabilityErrors).toEqual([]);
});

it('works on plain http, and without the APIs that Gecko 91 lacks', async () => {
  const server = await running(startFileServer({ folders: { '': APP } }));
  const context = await newProfile();
  await context.addInitScript(AS_GECKO_91);
  for (const name of readdirSync(join(APP, 'assets')).filter((file) => file.includes('-worker-'))) {
    server.files[`assets/${name}`] = AS_GECKO_91 + readFileSync(join(APP, 'assets', name), 'utf8');
  }
  const page = await context.newPage();
  await page.goto(server.url.replace('127.0.0.1', 'phone.test'));
  expect(await page.evaluate(() => [isSecureContext, typeof DecompressionStream])).toEqual([
    false,
    'undefined',
  ]);
  await page.getByRole('searchbox').fill('tdie');
  await page.getByRole('link', { name: /^Tide/ }).first().click();
  await shows(top(page), /What you get[^]*Changelog/);
  await page.getByRole('button', { name: 'Copy the install commands' }).click();
  await shows(page.locator('.toast'), 'Copied');
});
