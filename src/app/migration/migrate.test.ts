import { wrap } from 'idb';
import * as v from 'valibot';
import { expect, it, vi } from 'vitest';
import { example } from '../../../test/support/stored.mjs';
import { newDisk, openTab, rowsOn } from '../../../test/support/user-data.ts';
import { webStorage } from '../../../test/support/web-storage.ts';
import { ResultStore } from '../../features/gadget/tester/result-store.ts';
import { storageHealth } from '../../platform/storage-health.ts';
import { migrate } from './migrate.ts';

const OLD = example('preferences-v1.json');
const REST = example('preferences-rest-v1.json');
const PACKAGING = example('packaging-database-v1.json');
const JOURNAL = example('restore-database-v1.json');

const storageOf = (values) =>
  webStorage(
    Object.fromEntries(
      Object.entries(values).map(([key, value]) => [key.slice(8), JSON.stringify(value)]),
    ),
  );
const keysOf = (storage) => [...storage.texts.keys()].map((key) => key.slice(8)).sort();
const valuesOn = async (disk, name) => (await rowsOn(disk, name)).map(([, value]) => value);

/** Resolves with the open connection. */
function putDatabase({ indexedDB }, { name, version, stores }) {
  const request = indexedDB.open(name, version);
  request.onupgradeneeded = () => {
    for (const [storeName, records] of Object.entries(stores)) {
      const store = request.result.createObjectStore(storeName);
      for (const [key, value] of records) store.put(value, key);
    }
  };
  return wrap(request);
}

async function oldDisk(localStorage, ...databases) {
  const disk = newDisk(storageOf(localStorage));
  for (const database of databases) (await putDatabase(disk, database)).close();
  return disk;
}

async function start(disk, session) {
  const tab = openTab(disk, { session, migrate });
  await tab.userData.ready;
  await vi.waitUntil(() => disk.local.parsed('migrated'), { interval: 1, timeout: 20_000 });
  await tab.hear();
  return tab;
}

it('makes the example of the store out of those of version 1, and empties the old places', async () => {
  const disk = await oldDisk(OLD.localStorage, PACKAGING);
  const session = storageOf(OLD.sessionStorage);
  await start(disk, session);
  const rows = example('data-database-v1.json').stores.rows.map(([, row]) => row);
  for (const name of new Set(rows.map(({ collection }) => collection))) {
    const expected = rows.filter(({ collection }) => collection === name);
    if (name !== 'repositories')
      expect(await rowsOn(disk, name)).toEqual(expected.map(({ key, value }) => [key, value]));
  }
  expect([keysOf(disk.local), keysOf(session), disk.local.parsed('version')]).toEqual([
    ['copy.ambience', 'copy.source', 'migrated', 'relayToken', 'releases.main', 'version'],
    ['gadget.open', 'packaging.open', 'version'],
    2,
  ]);
  const old = await wrap(disk.indexedDB.open('laituri-packaging'));
  expect([old.version, await old.count('projects')]).toEqual([2, 0]);
});

it('moves test results, notes and texts that were set aside, and completes a restore', async () => {
  const disk = await oldDisk(REST.localStorage, JOURNAL);
  const { userData } = await start(disk, storageOf(REST.sessionStorage));
  await userData.load('gadget.results');
  const results = new ResultStore(userData);
  expect(results.find('1d6b:0104 B-17', { type: 'acm' }, true)).toMatchObject([
    { by: 'user', checks: [{ outcome: 'passed', detail: 'At once' }] },
  ]);
  expect(results.all.unread()).toEqual([]);
  expect(await rowsOn(disk, 'gadget.test-notes')).toEqual([['mass_storage 0', 'Slow to mount']]);
  expect(await valuesOn(disk, 'console.snippets')).toMatchObject([{ name: 'Uptime' }]);
  expect(await valuesOn(disk, 'set-aside')).toEqual([
    { name: 'favourites', text: '["harbour-tide", "libm' },
    { name: 'console.snippets', text: '[{"name":"Uptime","body":"uptime","kind":"command"},7]' },
  ]);
  expect(await valuesOn(disk, 'favourites')).toEqual(['harbour-saa']);
  expect(await valuesOn(disk, 'packaging.drafts')).toMatchObject([{ spec: { path: 'moon.spec' } }]);
  expect((await disk.indexedDB.databases()).map(({ name }) => name)).not.toContain(JOURNAL.name);
});

it('does not repeat a restore that was finished', async () => {
  const disk = await oldDisk({ 'laituri.restore': { id: 'r1', isDone: true } }, JOURNAL);
  await start(disk);
  expect(await rowsOn(disk, 'favourites')).toEqual([]);
});

it.each(['["a", "b', '{"a": 1}', '7'])('sets aside a list that is stored as %s', async (text) => {
  const disk = newDisk(webStorage({ favourites: text }));
  await start(disk);
  expect(await valuesOn(disk, 'set-aside')).toEqual([{ name: 'favourites', text }]);
});

it('brings nothing back when a kill has undone the emptying of localStorage', async () => {
  const disk = await oldDisk(OLD.localStorage);
  const first = await start(disk);
  await first.userData.load('favourites');
  first.list('favourites').remove(['libmoon']);
  first.userData.setting('ambience', v.string(), '').set('birch');
  await first.hear();

  disk.local = storageOf(OLD.localStorage);
  await start(disk);
  expect(await valuesOn(disk, 'favourites')).toEqual(['harbour-tide']);
  expect(await rowsOn(disk, 'settings')).toContainEqual(['ambience', 'birch']);
  expect(keysOf(disk.local)).not.toContain('favourites');
});

it('has each thing once when two tabs start together', async () => {
  const disk = await oldDisk(OLD.localStorage, PACKAGING);
  await Promise.all([start(disk), start(disk)]);
  const { userData, list } = await start(disk);
  const names = ['favourites', 'gadget.drafts', 'packaging.drafts', 'set-aside'];
  await userData.load(...names);
  expect(names.map((name) => list(name).value.length)).toEqual([2, 1, 1, 0]);
});

it('keeps the usb-moded drafts of each old tab, and both of two for one file', async () => {
  const disk = await oldDisk({});
  const draft = (text) => ({ text, base: null });
  const sessionOf = (drafts) => storageOf({ 'laituri.device.usbModedDrafts': drafts });
  await start(disk, sessionOf({ 'a.ini': draft('a'), 'both.ini': draft('first') }));
  const tab = await start(disk, sessionOf({ 'b.ini': draft('b'), 'both.ini': draft('second') }));
  await tab.userData.load('device.usbModedDrafts');
  const texts = tab.list('device.usbModedDrafts').value.map(({ text }) => text);
  expect(texts.sort()).toEqual(['a', 'b', 'first', 'second']);
  expect(tab.list('device.usbModedDrafts').get('both.ini').text).toBe('second');
});

it('shows all, and leaves it in its old place, until there is room for it', async () => {
  const disk = await oldDisk(OLD.localStorage, PACKAGING);
  disk.isFull = true;
  const tab = openTab(disk, { migrate });
  const [favourites, projects] = ['favourites', 'packaging.drafts'].map((name) => tab.list(name));
  await expect.poll(() => projects.value.length).toBe(1);
  await tab.hear();
  const old = await wrap(disk.indexedDB.open('laituri-packaging'));
  expect([favourites.value, disk.local.parsed('favourites'), await old.count('projects')]).toEqual([
    ['harbour-tide', 'libmoon'],
    ['harbour-tide', 'libmoon'],
    1,
  ]);
  expect(tab.userData.failure.value).toBe('full');

  disk.isFull = false;
  storageHealth.retry();
  await expect.poll(() => disk.local.parsed('migrated')).toBe(true);
  expect([disk.local.parsed('favourites'), await old.count('projects')]).toEqual([null, 0]);
  expect(await rowsOn(disk, 'packaging.drafts')).toHaveLength(1);
});

it('starts while a frozen tab of version 1 holds the drafts’ database, and takes its last edit', async () => {
  const disk = await oldDisk(OLD.localStorage);
  const old = await putDatabase(disk, PACKAGING);
  const tab = openTab(disk, { migrate });
  await tab.userData.load('favourites');
  expect([tab.list('favourites').value.length, disk.local.parsed('version')]).toEqual([2, 2]);

  await old.put('projects', { id: 'late' }, 'late');
  old.close();
  await expect.poll(() => disk.local.parsed('migrated')).toBe(true);
  expect((await rowsOn(disk, 'packaging.drafts')).map(([key]) => key)).toEqual(['late', 'p1']);
});
