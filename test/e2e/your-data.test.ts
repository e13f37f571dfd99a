import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { violations } from '../support/accessibility.mjs';
import { DeviceUser } from '../support/device-user.mjs';
import { AS_GECKO_91 } from '../support/gecko-91.mjs';
import { startFileServer } from '../support/file-server.mjs';
import { ROOT, startLauncher } from '../support/launcher.mjs';
import {
  example,
  examplePath,
  openBlank,
  putDatabase,
  putPreferences,
  storedDatabase,
  storedText,
} from '../support/stored.mjs';
import { newProfile, running, shows } from './harness.ts';

const BACKUP = example('backup-v1.json');
const PREFERENCES = example('preferences-v1.json');
const DATABASES = ['catalogue', 'console', 'ssh', 'packaging', 'restore'].map((name) =>
  example(`${name}-database-v1.json`),
);
const HOST = 'phone.example.org:22';

let launcher;
beforeAll(async () => void (launcher = await startLauncher(['--offline'])));
afterAll(() => launcher.stop());

async function visit(hash, { preferences, databases = [], prepare = '', context, url } = {}) {
  context ??= await newProfile();
  url ??= launcher.url;
  await context.addInitScript(prepare);
  const page = await context.newPage();
  if (preferences || databases.length > 0) await openBlank(page, url);
  if (preferences) await putPreferences(page, preferences);
  for (const database of databases) await putDatabase(page, database);
  await page.goto(url + hash);
  const user = new DeviceUser(page);
  return Object.assign(user, {
    context,
    banner: page.getByRole('complementary', { name: 'Storage' }),
    async backup() {
      await user.go('#/settings');
      return JSON.parse((await user.download(() => user.press('Save a backup'))).bytes);
    },
    async accept() {
      await user.press('Restore');
      // The toast may be that of an earlier restore. The page is left only when this one is done.
      await page.waitForFunction(() => !location.hash.includes('/restore'));
      await page.getByText(/^Restored \d+ items?$/).waitFor();
    },
    async newGadget() {
      await user.go('#/gadget?preset=serial');
      await user.sees('1 draft');
    },
    async newPackage() {
      await user.go('#/packaging/drafts');
      await user.shown.getByRole('button', { name: /^Library/ }).click();
      await user.shown.locator('.cm-content').first().waitFor();
    },
    async favour(name) {
      await user.go(`#/package/${name}`);
      await user.press('Favourite');
    },
    stored: async (name) => JSON.parse((await storedText(page))[`laituri.${name}`] ?? 'null'),
    storedProjects: async () =>
      (await storedDatabase(page, 'laituri-packaging'))?.stores.projects.map(([, each]) => each),
  });
}

const withoutIds = (data) =>
  JSON.parse(JSON.stringify(data), (key, value) => (key === 'id' ? undefined : value));
const fileOf = (content) => ({
  name: 'backup.json',
  mimeType: 'application/json',
  buffer: Buffer.from(JSON.stringify(content)),
});

describe('what version 1 stored', () => {
  it('opens whole in every feature, and goes into a backup without its secret', async () => {
    const databases = DATABASES.filter(({ name }) => name !== 'laituri-restore');
    const user = await visit('#/package/harbour-tide', { preferences: PREFERENCES, databases });
    await user.sees('High and low water for any harbour.');
    await user.sees('Larger digits');
    await user.go('#/search?q=waves');
    await user.sees('Sää at sea');
    await user.go('#/favourites');
    await user.sees('Moon Library');
    await user.go('#/console');
    await user.sees('WebUSB, 1d6b:0104, 9600 7E1');
    await user.go('#/console/logs');
    const log = await user.download(() =>
      user.shown.locator('.log-row .buttons button').first().click(),
    );
    expect(String(log.bytes)).toMatch(/Buoy is up\.\s[^]*login:/);
    await user.go('#/gadget/drafts');
    await user.sees('acm.GS0, mass_storage.0');
    await user.go('#/packaging');
    await user.sees('The Group was guessed.');
    const zip = await user.download(() =>
      user.shown.getByRole('button', { name: /zip/i }).first().click(),
    );
    expect(strFromU8(unzipSync(zip.bytes)['rpm/tide.yaml'])).toContain('Tide tables for Sää');

    const { data, ...rest } = await user.backup();
    expect(data).toEqual(BACKUP.data);
    expect(Object.keys(rest)).toEqual(['format', 'version', 'savedAt']);
    expect(await user.banner.count()).toBe(0);
  });

  it('has its unfinished restore completed, once', async () => {
    const user = await visit('#/favourites', { databases: DATABASES.slice(-1) });
    await user.sees('1 package');
    await expect.poll(() => user.stored('restore')).toEqual({ id: 'r1', isDone: true });
    expect(await user.storedProjects()).toMatchObject([{ spec: { path: 'moon.spec' } }]);
    await user.page.reload();
    await expect
      .poll(async () => (await storedDatabase(user.page, 'laituri-restore')).stores)
      .toEqual({ journal: [] });
  });
});

describe('a backup', () => {
  it('is shown first and then restored whole, without the APIs that Gecko 91 lacks', async () => {
    const user = await visit('#/settings', { prepare: AS_GECKO_91 });
    const notepad = `\ufeff${readFileSync(examplePath('backup-v1.json'), 'utf8').replaceAll('\n', '\r\n')}`;
    await user.pick('Restore', { ...fileOf(''), buffer: Buffer.from(notepad, 'utf16le') });
    await user.sees('backup.json, saved on 1 Mar 2026.');
    await user.sees(BACKUP.data['ssh.hostKeys'][HOST]);
    expect(await user.stored('favourites')).toBe(null);
    await user.accept();
    expect(await user.page.locator('html').getAttribute('data-ambience')).toBe('ember');
    await user.page.reload();
    expect(withoutIds((await user.backup()).data)).toEqual(withoutIds(BACKUP.data));
  });

  it('replaces a pinned host key only when that is switched on, and its text stays text', async () => {
    const theirs = `SHA256:${'x'.repeat(43)}`;
    const snippet = { name: '<img src=x onerror=alert(1)>', body: '<b>', kind: 'text' };
    const hostile = fileOf({
      ...BACKUP,
      data: { 'ssh.hostKeys': { [HOST]: theirs }, 'console.snippets': [snippet], relayToken: 'x' },
    });
    const user = await visit('#/settings', { preferences: PREFERENCES });
    await user.pick('Restore', hostile);
    await user.sees('can pose as the device');
    await user.sees(snippet.name);
    await user.sees('passed over: 1 entry');
    await user.accept();
    expect(await user.stored('ssh.hostKeys')).toEqual(BACKUP.data['ssh.hostKeys']);
    expect(await user.stored('relayToken')).toBe('invented-token');

    await user.pick('Restore', hostile);
    await user.shown.getByRole('switch', { name: `Replace: ${HOST}` }).check();
    expect(await violations(user.page)).toEqual([]);
    await user.accept();
    expect(await user.stored('ssh.hostKeys')).toEqual({ [HOST]: theirs });

    await user.pick('Restore', fileOf({ ...BACKUP, version: 2 }));
    await user.sees('backup.json was not restored. The file comes from a newer Laituri.');
    await user.pick('Choose a backup', { ...fileOf(''), buffer: Buffer.from('\n{\n"a": 1,\n}') });
    await user.sees('it is not valid JSON at line 4.');
  });
});

it('says that data is of a newer release, works, and changes none of it', async () => {
  const localStorage = { ...PREFERENCES.localStorage, 'laituri.version': 2 };
  const databases = DATABASES.map((database) => ({ ...database, version: 2 }));
  const user = await visit('licenses.txt', { preferences: { localStorage }, databases });
  const everything = () =>
    Promise.all([
      storedText(user.page),
      ...databases.map(({ name }) => storedDatabase(user.page, name)),
    ]);
  const before = await everything();
  await user.page.goto(launcher.url);
  await shows(user.banner, 'A newer Laituri has stored data here');
  await user.sees('belongs to a newer Laituri, so the catalogue is not stored');
  await user.favour('harbour-tide');
  await user.newGadget();
  await user.newPackage();
  await user.sees('belongs to a newer Laituri');
  await user.go('#/console/logs');
  await user.sees('belongs to a newer Laituri');
  await user.go('#/settings');
  await user.pick('Restore', examplePath('backup-v1.json'));
  await user.press('Restore');
  await user.sees('Nothing was restored. The stored data belongs to a newer Laituri');
  expect(await everything()).toEqual(before);
});

it('works where all storage is denied, says so, and still saves a backup of the visit', async () => {
  const user = await visit('', {
    prepare: `for (const name of ['indexedDB', 'localStorage', 'sessionStorage']) {
      Object.defineProperty(self, name, { get() { throw new DOMException('', 'SecurityError'); } });
    }`,
  });
  await user.newGadget();
  await shows(user.banner, 'The browser does not let Laituri save your work.');
  await user.newPackage();
  await user.banner.getByRole('link', { name: 'What to do' }).click();
  await user.sees('your work lasts until you close the tab');
  expect(Object.keys((await user.backup()).data)).toEqual(['gadget.drafts', 'packaging.drafts']);
});

it('says when there is no room, and stores the work once there is', async () => {
  const user = await visit('licenses.txt');
  const session = await user.context.newCDPSession(user.page);
  const origin = new URL(launcher.url).origin;
  await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 1 });
  await user.page.evaluate(() => {
    for (let size = 2 ** 23, count = 0; size >= 1;) {
      try {
        localStorage.setItem(String(count++), 'x'.repeat(size));
      } catch {
        size /= 2;
      }
    }
  });
  await user.page.goto(launcher.url);
  await user.newGadget();
  await shows(user.banner, 'There is no room left to save your work.');
  await user.newPackage();
  await user.sees('There is no room left to store drafts.');
  expect(await user.stored('gadget.drafts')).toBe(null);

  await session.send('Storage.overrideQuotaForOrigin', { origin });
  await user.page.evaluate(() => localStorage.removeItem('1'));
  await user.go('#/settings');
  await user.press('Store again');
  await user.button('Store again').waitFor({ state: 'detached' });
  expect(await user.stored('gadget.drafts')).toHaveLength(1);
  await expect.poll(user.storedProjects).toHaveLength(1);
});

it('says when the browser erases its storage under it, and stores the work again', async () => {
  const user = await visit('');
  await user.favour('harbour-tide');
  await user.newGadget();
  await user.go('#/console/logs');
  await user.sees('No logs yet');
  await user.newPackage();
  await expect.poll(user.storedProjects).toHaveLength(1);
  const session = await user.context.newCDPSession(user.page);
  const origin = new URL(launcher.url).origin;
  await session.send('Storage.clearDataForOrigin', { origin, storageTypes: 'all' });
  await shows(user.banner, 'The browser has erased what Laituri stored.');
  await user.sees('The browser has erased the stored drafts.');
  await expect.poll(() => user.stored('favourites')).toBe(null);
  await user.go('#/console/logs');
  await user.sees('No logs yet');

  await user.go('#/settings');
  await user.press('Store again');
  await expect.poll(user.storedProjects).toHaveLength(1);
  await user.page.reload();
  expect(Object.keys((await user.backup()).data)).toEqual([
    'favourites',
    'gadget.drafts',
    'packaging.drafts',
  ]);
});

it('keeps the favourites and drafts of two tabs', async () => {
  const left = await visit('');
  const right = await visit('', { context: left.context });
  await left.favour('harbour-tide');
  await expect.poll(() => right.stored('favourites')).toHaveLength(1);
  await right.favour('harbour-saa');
  await Promise.all([left.newPackage(), right.newPackage()]);
  await left.go('#/packaging/drafts');
  await expect.poll(() => left.shown.locator('.drafts li').count()).toBe(2);
  await expect.poll(() => left.stored('favourites')).toEqual(['harbour-tide', 'harbour-saa']);
});

describe('persistent storage', () => {
  const COUNT_REQUESTS = `if (navigator.storage) {
    const { persist } = StorageManager.prototype;
    StorageManager.prototype.persist = function () {
      sessionStorage.asked = Number(sessionStorage.asked ?? 0) + 1;
      return persist.call(this);
    };
  }`;

  it('is asked for once something is made, and then only by the button', async () => {
    const user = await visit('', { prepare: COUNT_REQUESTS });
    const asked = () => user.page.evaluate(() => Number(sessionStorage.asked ?? 0));
    await user.sees('Recently updated');
    await user.newGadget();
    expect(await asked()).toBe(0);
    await user.favour('harbour-tide');
    await expect.poll(asked).toBe(1);
    await user.page.reload();
    await user.favour('harbour-saa');
    await user.go('#/settings');
    await user.sees(/Laituri uses about [\d.]+ [kM]B/);
    expect(await asked()).toBe(1);
    await user.press('Ask to keep it');
    await user.sees('The browser declined');

    const browser = await user.context.browser().newBrowserCDPSession();
    const session = await user.context.newCDPSession(user.page);
    const { browserContextId } = (await session.send('Target.getTargetInfo')).targetInfo;
    await browser.send('Browser.grantPermissions', {
      browserContextId,
      permissions: ['durableStorage'],
    });
    await user.press('Ask to keep it');
    await user.sees('The browser keeps your data until you clear it yourself.');
  });

  it('cannot be had on plain http, where Settings says so and still restores a dropped backup', async () => {
    const site = await running(startFileServer({ folders: { '': join(ROOT, 'dist/app') } }));
    const url = site.url.replace('127.0.0.1', 'phone.test');
    const user = await visit('#/settings', { url });
    await user.sees('It cannot be asked not to');
    await user.shown.evaluate((page, text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], 'dropped.json'));
      page.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    }, JSON.stringify(BACKUP));
    await user.sees('dropped.json, saved on');
    await user.accept();
  });
});
