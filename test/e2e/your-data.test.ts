import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { violations } from '../support/accessibility.mjs';
import { DeviceUser } from '../support/device-user.mjs';
import { AS_GECKO_91 } from '../support/gecko-91.mjs';
import { startFileServer } from '../support/file-server.mjs';
import { repodata } from '../support/repodata.mjs';
import { ROOT, startLauncher } from '../support/launcher.mjs';
import {
  example,
  EXAMPLE_AS_SAVED,
  examplePath,
  openBlank,
  putDatabase,
  putPreferences,
  storedDatabase,
  storedEntries,
  storedList,
  storedText,
} from '../support/stored.mjs';
import { app, lists, newProfile, running, shows, top } from './harness.ts';

const BACKUP = example('backup-v1.json');
const PREFERENCES = example('preferences-v1.json');
const DATABASES = ['catalogue', 'console', 'ssh', 'packaging', 'restore'].map((name) =>
  example(`${name}-database-v1.json`),
);
const NO_REPOSITORIES = { ...BACKUP, repositories: undefined };
const STORE = example('data-database-v1.json');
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
    stored: (name) => storedList(page, name),
    pins: async () => Object.fromEntries(await storedEntries(page, 'ssh.hostKeys')),
    /** Whether the browser would ask before it closed the tab. */
    asks: () =>
      page.evaluate(() => !dispatchEvent(new Event('beforeunload', { cancelable: true }))),
  });
}

const withoutIds = (data) =>
  JSON.parse(JSON.stringify(data), (key, value) => (key === 'id' ? undefined : value));
const fileOf = (content) => ({
  name: 'backup.json',
  mimeType: 'application/json',
  buffer: Buffer.from(JSON.stringify(content)),
});

describe('what a release has stored', () => {
  it.each([
    ['in web storage', { preferences: PREFERENCES, databases: DATABASES.slice(0, 4) }, undefined],
    [
      'in the one store',
      { preferences: example('preferences-v2.json'), databases: [...DATABASES.slice(0, 3), STORE] },
      BACKUP.repositories,
    ],
  ])(
    '%s opens whole in every feature, and goes into a backup without its secret',
    async (_, stored, added) => {
      const user = await visit('#/package/harbour-tide', stored);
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

      const { data, repositories, ...rest } = await user.backup();
      expect([data, repositories]).toEqual([EXAMPLE_AS_SAVED, added]);
      expect(Object.keys(rest)).toEqual(['format', 'version', 'savedAt']);
      expect(await user.banner.count()).toBe(0);
    },
  );

  it('has its unfinished restore completed, once', async () => {
    const user = await visit('#/favourites', { databases: DATABASES.slice(-1) });
    await user.sees('1 package');
    await expect
      .poll(() => user.stored('packaging.drafts'))
      .toMatchObject([{ spec: { path: 'moon.spec' } }]);
    await expect.poll(() => storedDatabase(user.page, 'laituri-restore')).toBeUndefined();
  });

  it('has its set-aside texts told of in Settings, and saved in a backup', async () => {
    const user = await visit('#/settings', { preferences: example('preferences-rest-v1.json') });
    await user.sees('Laituri has set aside 2 stored values');
    expect((await user.backup()).unread.favourites).toEqual(['["harbour-tide", "libm']);
  });
});

it('reads no draft for the first screen', async () => {
  const user = await visit('', {
    preferences: example('preferences-v2.json'),
    databases: [DATABASES[0], STORE],
    prepare: `self.collections = new Set();
      const { getAll } = IDBObjectStore.prototype;
      IDBObjectStore.prototype.getAll = function (range) {
        if (this.name === 'rows') collections.add(range.lower[0]);
        return getAll.call(this, range);
      };`,
  });
  await user.sees('Recently updated');
  expect(await user.page.evaluate(() => [...self.collections].sort())).toEqual([
    'favourites',
    'repositories',
    'settings',
  ]);
});

it('shows the stored source and ambience where a kill has left their copies out of date', async () => {
  const localStorage = {
    ...example('preferences-v2.json').localStorage,
    'laituri.copy.source': { kind: 'sample' },
    'laituri.copy.ambience': 'birch',
  };
  const user = await visit('', { preferences: { localStorage }, databases: [DATABASES[0], STORE] });
  await user.sees('Sailfish OS 5.0 · aarch64');
  expect(await user.page.locator('html').getAttribute('data-ambience')).toBe('ember');
  expect((await storedText(user.page))['laituri.copy.ambience']).toBe('"ember"');
});

it('keeps a usb-moded draft when its tab is closed', async () => {
  const first = await visit('#/device/usb/config');
  const buffer = Buffer.from('[mode]\nname = buoy\n');
  await first.pick('Open files', { name: 'buoy.ini', mimeType: 'text/plain', buffer });
  await first.sees('1 file is not on the device yet.');
  await expect.poll(first.asks).toBe(false);
  await first.page.close();
  const second = await visit('#/device/usb/config', { context: first.context });
  await second.sees('1 file is not on the device yet.');
  await second.sees('buoy.ini');
});

describe('a backup', () => {
  it('is shown first and then restored whole, without the APIs that Gecko 91 lacks', async () => {
    const databases = DATABASES.slice(0, 1);
    const user = await visit('#/settings', { prepare: AS_GECKO_91, databases });
    const notepad = `\ufeff${readFileSync(examplePath('backup-v1.json'), 'utf8').replaceAll('\n', '\r\n')}`;
    await user.pick('Restore', { ...fileOf(''), buffer: Buffer.from(notepad, 'utf16le') });
    await user.sees('backup.json, saved on 1 Mar 2026.');
    await user.sees(BACKUP.data['ssh.hostKeys'][HOST]);
    expect(await user.stored('favourites')).toEqual([]);
    await user.shown.getByRole('switch', { name: BACKUP.repositories[0] }).uncheck();
    await user.press('Restore');
    await user.sees('Restored 21 items');
    await user.sees('Opened.');
    await expect.poll(async () => (await user.backup()).data.source).toEqual(BACKUP.data.source);
    expect(await user.page.locator('html').getAttribute('data-ambience')).toBe('ember');
    await user.page.reload();
    expect(withoutIds((await user.backup()).data)).toEqual(withoutIds(EXAMPLE_AS_SAVED));
  });

  it('replaces a pinned host key only when that is switched on, and its text stays text', async () => {
    const theirs = `SHA256:${'x'.repeat(43)}`;
    const snippet = { name: '<img src=x onerror=alert(1)>', body: '<b>', kind: 'text' };
    const hostile = fileOf({
      ...NO_REPOSITORIES,
      data: { 'ssh.hostKeys': { [HOST]: theirs }, 'console.snippets': [snippet], relayToken: 'x' },
    });
    const user = await visit('#/settings', { preferences: PREFERENCES });
    await user.pick('Restore', hostile);
    await user.sees('can pose as the device');
    await user.sees(snippet.name);
    await user.sees('passed over: 1 entry');
    await user.accept();
    expect(await user.pins()).toEqual(BACKUP.data['ssh.hostKeys']);
    expect((await storedText(user.page))['laituri.relayToken']).toBe('"invented-token"');

    await user.pick('Restore', hostile);
    await user.shown.getByRole('switch', { name: `Replace: ${HOST}` }).check();
    expect(await violations(user.page)).toEqual([]);
    await user.accept();
    expect(await user.pins()).toEqual({ [HOST]: theirs });

    await user.pick('Restore', fileOf({ ...BACKUP, version: 2 }));
    await user.sees('backup.json was not restored. The file comes from a newer Laituri.');
    await user.pick('Choose a backup', { ...fileOf(''), buffer: Buffer.from('\n{\n"a": 1,\n}') });
    await user.sees('it is not valid JSON at line 4.');
  });
});

describe('a backup’s repositories', () => {
  const server = () =>
    running(startFileServer({ headers: { 'access-control-allow-origin': '*' } }));
  const restore = async (user, content) => {
    await user.go('#/settings');
    await user.pick('Restore', fileOf(content));
    await user.sees('What is switched on will be restored.');
    for (const each of await user.shown.getByRole('switch').all()) await each.check();
    await user.press('Restore');
  };

  it('come back in another browser, downloaded where they can be and listed where not', async () => {
    const site = await server();
    const [up, down] = ['up', 'down'].map((name) => `${site.url}${name}/`);
    for (const name of ['up', 'down']) site.publish(name, repodata([app(name)]));
    const first = await visit('');
    for (const [url, title] of [
      [down, 'Down'],
      [up, 'Up'],
    ]) {
      await first.go('#/repository/add');
      await first.shown.getByLabel('Address of the folder').fill(url);
      await first.press('Open');
      await lists(top(first.page), [title]);
    }
    const backup = await first.backup();
    delete site.files['down/repodata/repomd.xml'];

    const second = await visit('');
    await restore(second, backup);
    await second.sees('Restored 2 items');
    await second.sees(/Open http:\S+up\/\s+Opened\./);
    await second.sees(/down\/\s+Listed under Repositories, but not downloaded\. \S/);
    await second.sees(/up\/\s+Downloaded, with 1 package\./);
    expect(await violations(second.page)).toEqual([]);
    await second.go('#/');
    await lists(top(second.page), ['Up']);
    await second.page.reload();
    await second.go('#/repository');
    await second.sees(/Saved for offline use[^]*\/up\s[^]*Not downloaded yet[^]*\/down\s/);

    site.publish('down', repodata([app('down')]));
    await second.shown.getByRole('button', { name: /^Repository: \S+down/ }).click();
    await lists(top(second.page), ['Down']);
  });

  it.each([
    ['does not answer', async () => ({ kind: 'url', url: `${(await server()).url}gone/` })],
    ['was dropped files', async () => ({ kind: 'files', name: 'mine' })],
  ])('leave the working catalogue in place when the source %s', async (_, sourceOf) => {
    const user = await visit('');
    await user.sees('Recently updated');
    const data = { source: await sourceOf(), favourites: ['harbour-tide'] };
    await restore(user, { ...NO_REPOSITORIES, data });
    await user.sees('Not opened, so your catalogue stays.');
    await user.sees('Restored 1 item');
    await user.go('#/favourites');
    await user.page.reload();
    await expect.poll(() => user.shown.locator('.package-row').count()).toBe(1);
  });
});

it('lists the favourites by name where no catalogue can be opened', async () => {
  const localStorage = {
    'laituri.source': { kind: 'files', name: 'mine' },
    'laituri.favourites': ['harbour-tide'],
  };
  const user = await visit('#/favourites', { preferences: { localStorage } });
  await user.sees('harbour-tide');
  await user.sees('These files are no longer stored in this browser.');
});

it('says that data is of a newer release, works, and changes none of it', async () => {
  const localStorage = { ...PREFERENCES.localStorage, 'laituri.version': 3 };
  const databases = [...DATABASES, STORE].map((database) => ({ ...database, version: 3 }));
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
  expect(Object.keys((await user.backup()).data).sort()).toEqual([
    'gadget.drafts',
    'packaging.drafts',
  ]);
  await user.sees('may hold only what this tab has');
});

it('says when there is no room, and stores the work once there is', async () => {
  const user = await visit('licenses.txt');
  const session = await user.context.newCDPSession(user.page);
  const origin = new URL(launcher.url).origin;
  await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 1 });
  await user.page.goto(launcher.url);
  await user.newGadget();
  await shows(user.banner, 'There is no room left to save your work.');
  await user.newPackage();
  await user.sees('There is no room left to store your work.');
  expect([await user.stored('gadget.drafts'), await user.asks()]).toEqual([[], true]);

  await session.send('Storage.overrideQuotaForOrigin', { origin });
  await user.go('#/settings');
  await user.press('Store again');
  await user.button('Store again').waitFor({ state: 'detached' });
  await expect.poll(user.asks).toBe(false);
  expect(await user.stored('gadget.drafts')).toHaveLength(1);
  await expect.poll(() => user.stored('packaging.drafts')).toHaveLength(1);
});

it('says when the browser erases its storage under it, and stores the work again', async () => {
  const user = await visit('');
  await user.favour('harbour-tide');
  await user.newGadget();
  await user.go('#/console/logs');
  await user.sees('No logs yet');
  await user.newPackage();
  await expect.poll(() => user.stored('packaging.drafts')).toHaveLength(1);
  const session = await user.context.newCDPSession(user.page);
  const origin = new URL(launcher.url).origin;
  await session.send('Storage.clearDataForOrigin', { origin, storageTypes: 'all' });
  await shows(user.banner, 'The browser has erased what Laituri stored.');
  await user.sees('The browser has erased its copy of your work.');
  await expect.poll(() => user.stored('favourites')).toEqual([]);
  await user.go('#/console/logs');
  await user.sees('No logs yet');

  await user.go('#/settings');
  await user.press('Store again');
  await expect.poll(() => user.stored('packaging.drafts')).toHaveLength(1);
  await expect.poll(user.asks).toBe(false);
  await user.page.reload();
  expect(Object.keys((await user.backup()).data).sort()).toEqual([
    'favourites',
    'gadget.drafts',
    'packaging.drafts',
  ]);
});

it('keeps the favourites and drafts of two tabs', async () => {
  const left = await visit('');
  const right = await visit('', { context: left.context });
  await Promise.all([left.favour('harbour-tide'), right.favour('harbour-saa')]);
  await Promise.all([left.newPackage(), right.newPackage()]);
  await left.go('#/packaging/drafts');
  await expect.poll(() => left.shown.locator('.drafts li').count()).toBe(2);
  await right.go('#/favourites');
  await right.sees('2 packages');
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
    await user.shown.evaluate(
      (page, text) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([text], 'dropped.json'));
        page.dispatchEvent(
          new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }),
        );
      },
      JSON.stringify({ ...NO_REPOSITORIES, data: { favourites: ['harbour-tide'] } }),
    );
    await user.sees('dropped.json, saved on');
    await user.accept();
  });
});
