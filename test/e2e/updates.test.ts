import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { startFileServer } from '../support/file-server.mjs';
import { ROOT } from '../support/launcher.mjs';
import { newProfile, running, shows, top } from './harness.ts';

const APP = join(ROOT, 'dist/app');
const READY = 'A new version of Laituri is ready.';
const SIGN_IN = '<h1>Sign in to the hotel’s network</h1>';

/** The built app as a release of its own: no script or style sheet has its name in any other. */
function release(name) {
  const renamed = (text) => text.replace(/(-[\w-]{8})\.(js|css)\b/g, `$1-${name}.$2`);
  const files = {};
  for (const entry of readdirSync(APP, { recursive: true, withFileTypes: true })) {
    if (!entry.isFile()) continue;
    const path = join(entry.parentPath, entry.name).slice(APP.length + 1);
    const bytes = readFileSync(join(APP, path));
    files[renamed(path)] = /\.(js|html)$/.test(path) ? renamed(String(bytes)) : bytes;
  }
  files['index.html'] = files['index.html'].replace('<body>', `<body data-release="${name}">`);
  files['sw.js'] = files['sw.js'].replace(/\{[^{}]*"integrity":[^{}]*\}/g, (text) => {
    const { url, revision } = JSON.parse(text);
    const integrity = `sha256-${createHash('sha256').update(files[url]).digest('base64')}`;
    return JSON.stringify({ url, revision: revision && name, integrity });
  });
  return { ...files, '': files['index.html'] };
}

async function startSite() {
  const server = await running(startFileServer());
  const context = await newProfile({ serviceWorkers: 'allow' });
  const publish = (name, changes = {}) => {
    for (const path of Object.keys(server.files)) delete server.files[path];
    server.publish('deep/path', { ...release(name), ...changes });
  };
  const open = async (path = 'deep/path/') => {
    const page = await context.newPage();
    await page.goto(server.url + path);
    return page;
  };
  return { server, context, publish, open };
}

const controlled = (page) =>
  page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');
const runs = (page, name) => page.locator(`body[data-release=${name}]`).waitFor();
const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
const go = (page, hash) => page.evaluate((hash) => (location.hash = hash), hash);
async function offered(page) {
  await page.evaluate(() => dispatchEvent(new Event('online')));
  await page.getByText(READY).waitFor({ timeout: 60_000 });
}
const cachedReleases = (page) =>
  page.evaluate(async () => {
    const lists = (await caches.keys()).map(async (name) => (await caches.open(name)).keys());
    const urls = (await Promise.all(lists)).flat().map(({ url }) => url);
    return [...new Set(urls.flatMap((url) => /-(old|new)\.js$/.exec(url)?.[1] ?? []))].sort();
  });

it('lets a tab that postpones an update work on, and drops its files once it is gone', async () => {
  const { publish, open, server } = await startSite();
  publish('old');
  const page = await open();
  await controlled(page);
  const other = await open();
  await shows(top(other), 'Checked');
  expect(await page.getByText(READY).count()).toBe(0);

  publish('new');
  await offered(page);
  await runs(page, 'old');
  await press(page, 'Reload');
  await runs(page, 'new');
  await shows(top(page), 'Checked');
  await press(other, 'Later');

  // A page that loads on first use, the backup's code and the sync's worker are all the old release's.
  await go(other, '#/settings');
  const [download] = await Promise.all([
    other.waitForEvent('download'),
    press(other, 'Save a backup'),
  ]);
  expect(download.suggestedFilename()).toMatch(/^laituri-backup-/);
  const requests = () => server.requests.filter(({ path }) => path === 'other/repodata/repomd.xml');
  await go(other, '#/repository/add');
  await other.getByRole('textbox').fill(`${server.url}other/`);
  await other.keyboard.press('Enter');
  await expect.poll(requests).not.toEqual([]);
  await runs(other, 'old');
  expect(await cachedReleases(page)).toEqual(['new', 'old']);

  await other.close();
  await page.reload();
  await expect.poll(() => cachedReleases(page)).toEqual(['new']);
});

it('offers no reload while that would lose a draft that there was no room for', async () => {
  const { publish, open, server, context } = await startSite();
  publish('old');
  const page = await open();
  await controlled(page);
  publish('new');
  await offered(page);
  const banner = page.getByRole('complementary', { name: 'Update' });

  // Chromium remembers for a while that there was room, so the databases are made anew.
  // A second tab holds the update back meanwhile.
  await page.goto(`${server.url}deep/path/licenses.txt`);
  const keeper = await open('deep/path/licenses.txt');
  const session = await context.newCDPSession(keeper);
  const origin = new URL(server.url).origin;
  await session.send('Storage.clearDataForOrigin', { origin, storageTypes: 'indexeddb' });
  await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 1 });
  await page.goto(`${server.url}deep/path/#/gadget?preset=serial`);
  await shows(banner, 'a reload would lose work that is not stored');
  expect(await banner.getByRole('button', { name: 'Reload' }).count()).toBe(0);

  await session.send('Storage.overrideQuotaForOrigin', { origin });
  await banner.getByRole('link', { name: 'Save your work' }).click();
  await press(page, 'Store again');
  await press(page, 'Reload');
  await runs(page, 'new');
  await go(page, '#/gadget');
  await shows(top(page), '1 draft');
});

it('keeps no sign-in page in place of a file, and installs once that has gone', async () => {
  const { publish, open, server } = await startSite();
  publish('old', { 'licenses.txt': SIGN_IN });
  const page = await open();
  await expect
    .poll(() => server.requests.some(({ path }) => path.endsWith('licenses.txt')))
    .toBe(true);

  publish('old');
  await controlled(page);
  await server.stop();
  const kept = await page.evaluate(async () => (await fetch('licenses.txt')).text());
  expect(kept).toBe(readFileSync(join(APP, 'licenses.txt'), 'utf8'));
});

it('leaves alone the offline copy of a deployment in a folder under its own', async () => {
  const { publish, open, server } = await startSite();
  publish('old');
  server.publish('deep', release('new'));
  for (const path of ['deep/path/', 'deep/']) await controlled(await open(path));
  await server.stop();
  await runs(await open('deep/path/'), 'old');
  await runs(await open('deep/'), 'new');
});
