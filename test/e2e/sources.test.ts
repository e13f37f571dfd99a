import { join } from 'node:path';
import { expect, it } from 'vitest';
import { startFileServer } from '../support/file-server.mjs';
import { startLauncher } from '../support/launcher.mjs';
import { repodata, writeFiles } from '../support/repodata.mjs';
import { example, openBlank, putDatabase, putPreferences } from '../support/stored.mjs';
import {
  app,
  lists,
  newProfile,
  openApp,
  running,
  scratchFolder,
  shows,
  startChum,
  synced,
  top,
} from './harness.ts';

const REPOSITORIES = {
  '4.6_aarch64': [app('older')],
  '5.1_aarch64': [app('newest')],
  '5.1_armv7hl': [app('newest', { arch: 'armv7hl', version: '0.9' })],
  '4.6_armv7hl': [app('older-phone', { arch: 'armv7hl' })],
  'testing/5.1_aarch64': [app('untested')],
};

async function choose(page, ...labels) {
  await page.getByRole('link', { name: 'Repositories' }).click();
  for (const name of labels) await page.getByRole('radio', { name, exact: true }).check();
  await page.getByRole('button', { name: 'Open', exact: true }).click();
}

async function otherRepository(headers = { 'access-control-allow-origin': '*' }) {
  const server = await running(startFileServer({ headers }));
  server.publish('mine', repodata([app('mine')]));
  return `${server.url}mine/`;
}

async function drop(page, ...files) {
  const session = await page.context().newCDPSession(page);
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    await session.send('Input.dispatchDragEvent', {
      type,
      x: 200,
      y: 300,
      data: { items: [], files, dragOperationsMask: 1 },
    });
  }
}

const repodataFolder = (packages) =>
  join(writeFiles(scratchFolder(), repodata(packages)), 'repodata');

it('opens the newest release for aarch64 without asking', async () => {
  const page = await openApp((await startChum(REPOSITORIES)).url);
  await lists(page, ['Newest']);
  await shows(top(page), 'Sailfish OS 5.1 · aarch64');
});

it('opens what a Sailfish phone reveals of itself', async () => {
  const context = await newProfile({
    userAgent: 'Mozilla/5.0 (Mobile; rv:78.0) Gecko/78.0 Firefox/78.0',
  });
  await context.addInitScript(() =>
    Object.defineProperty(navigator, 'platform', { value: 'Linux armv7l' }),
  );
  const page = await context.newPage();
  await page.goto((await startChum(REPOSITORIES)).url);
  await lists(page, ['Older Phone']);
});

it('passes over a listed release that has no repository yet', async () => {
  const page = await openApp((await startChum({ ...REPOSITORIES, '5.2_aarch64': null })).url);
  await lists(page, ['Newest']);
  await shows(top(page), 'Chum has no repository for 5.2 yet, so this is 5.1.');
});

it('switches release, architecture and channel, remembers that, and tells which carry a package', async () => {
  const chum = await startChum(REPOSITORIES);
  const page = await openApp(chum.url);
  await choose(page, 'Testing');
  await lists(page, ['Untested']);
  await choose(page, 'Main', 'armv7hl');
  await shows(top(page), /Sailfish OS 5.1 · armv7hl[^]*Newest/);
  await choose(page, '4.6');
  await lists(page, ['Older Phone']);

  await page.goto(`${chum.url}#/package/harbour-newest`);
  await page.reload();
  await shows(top(page), 'Chum (Sailfish OS 4.6 · armv7hl) has no package of this name.');
  await shows(
    top(page),
    /5\.1 · aarch64\s+Chum: 1\.0-1[^]*5\.1 · armv7hl\s+Chum: 0\.9-1[^]*4\.6 · armv7hl\s+Chum: not carried/,
  );
  await page.getByRole('button', { name: /5\.1 · armv7hl/ }).click();
  await shows(top(page), /Version\s+0\.9-1/);
});

it('says that Chum cannot be reached, shows the labelled sample, and returns to Chum', async () => {
  const chum = await startChum(REPOSITORIES);
  const index = 'obs/sailfishos:/chum/';
  const listing = chum.server.files[index];
  chum.server.files[index] = (response) => response.destroy();
  const page = await openApp(chum.url);
  await shows(top(page), /Chum cannot be reached[^]*Tide/);
  await shows(page.locator('.banner'), 'Sample repository: invented packages');
  chum.server.files[index] = listing;
  await page.getByRole('button', { name: 'Try again' }).click();
  await lists(page, ['Newest']);
  expect(await page.locator('.banner').count()).toBe(0);
});

it('opens ?repo= under a banner, and leaves the saved choice alone', async () => {
  const chum = await startChum(REPOSITORIES);
  const page = await openApp(chum.url);
  await choose(page, '4.6');
  await lists(page, ['Older']);
  const url = await otherRepository();
  await page.goto(`${chum.url}?repo=${encodeURIComponent(url)}#/package/harbour-mine`);
  await shows(page.locator('.banner'), url);
  await shows(top(page), `ssu ar 127-0-0-1-${new URL(url).port}-mine ${url}`);
  await page.keyboard.press('Escape');
  await page.getByRole('button', { name: 'Leave' }).click();
  await lists(page, ['Older']);
  expect(page.url()).toBe(`${chum.url}#/`);
});

it('refuses a ?repo= that is no web address', async () => {
  const { url } = await running(startLauncher(['--offline']));
  await shows(
    top(await openApp(`${url}?repo=javascript:alert(1)`)),
    'which is no http or https address',
  );
});

it.each([
  ['opens', undefined, /Mine/],
  ['explains CORS for', {}, /may not let other sites read it \(CORS\)/],
])('%s an address that the user adds', async (_, headers, text) => {
  const page = await openApp(`${(await startChum(REPOSITORIES)).url}#/repository/add`);
  await page.getByRole('textbox').fill(`${await otherRepository(headers)}repodata/repomd.xml`);
  await page.keyboard.press('Enter');
  await shows(top(page), text);
});

it('opens a picked folder, keeps it, and removes it after the remorse timer', async () => {
  const folder = writeFiles(join(scratchFolder(), 'my-repo'), repodata([app('picked')]));
  const page = await openApp(`${(await startChum(REPOSITORIES)).url}#/repository`);
  await page.getByLabel('Open a folder').setInputFiles(folder);
  await lists(page, ['Picked']);
  await page.reload();
  await shows(top(page), /my-repo[^]*Picked/);
  await page.getByRole('link', { name: 'Repositories' }).click();
  await page.getByRole('button', { name: 'Remove Local files: my-repo' }).click();
  await page.getByRole('button', { name: 'Do it now' }).click();
  await expect
    .poll(() => page.locator('.stored-row').allInnerTexts())
    .toEqual([expect.stringContaining('5.1 · aarch64')]);
});

it('opens a dropped folder, and stays put when dropped files are bad', async () => {
  const folder = writeFiles(join(scratchFolder(), 'dropped'), {
    ...repodata([app('dropped')]),
    'aarch64/a.rpm': 'x',
  });
  const page = await openApp((await startChum(REPOSITORIES)).url);
  await synced(page);
  await drop(page, join(folder, 'repodata/repomd.xml'));
  await shows(page.getByRole('alert'), 'primary.xml.gz is not among the files.');
  await lists(page, ['Newest']);
  await drop(page, folder);
  await lists(page, ['Dropped']);
});

it('keeps two dropped repodata folders apart, and updates each from its own later copy', async () => {
  const page = await openApp((await startChum(REPOSITORIES)).url);
  await synced(page);
  await drop(page, repodataFolder([app('first')]));
  await lists(page, ['First']);
  await drop(page, repodataFolder([app('second')]));
  await lists(page, ['Second']);
  await shows(top(page), 'Saved as “repodata (2)”. The earlier “repodata” differs');

  await drop(page, repodataFolder([app('first', { version: '2' })]));
  await shows(top(page), /repodata\s[^(]*0 new, 1 updated[^]*First/);
  await drop(page, repodataFolder([app('second'), app('third')]));
  await shows(top(page), /repodata \(2\)[^]*1 new, 0 updated/);

  await page.reload();
  await page.getByRole('link', { name: 'Repositories' }).click();
  await expect
    .poll(() => page.locator('.stored-row').allInnerTexts())
    .toEqual([
      expect.stringContaining('5.1 · aarch64'),
      expect.stringMatching(/Local files: repodata\s+1 package,/),
      expect.stringMatching(/Local files: repodata \(2\)\s+2 packages,/),
    ]);
});

it('opens dropped files that the first release stored, and a new drop leaves them alone', async () => {
  const source = { kind: 'files', name: 'repodata' };
  const text = JSON.stringify(example('catalogue-database-v1.json'));
  const database = JSON.parse(text.replaceAll('chum:main:5.0_aarch64', 'files:repodata'));
  database.stores.headers[0][1].source = source;
  const { url } = await startChum(REPOSITORIES);
  const page = await (await newProfile()).newPage();
  await openBlank(page, url);
  await putDatabase(page, database);
  await putPreferences(page, { localStorage: { 'laituri.version': 1, 'laituri.source': source } });
  await page.goto(url);
  await shows(top(page), /Local files: repodata[^]*Tide/);
  await drop(page, repodataFolder([app('second')]));
  await lists(page, ['Second']);
  await page.getByRole('link', { name: 'Repositories' }).click();
  await page.getByRole('button', { name: /^Local files: repodata 3 packages/ }).click();
  await shows(top(page), 'Tide');
});
