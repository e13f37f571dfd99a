import 'fake-indexeddb/auto';
import { openDB } from 'idb';
import { beforeEach, expect, it, vi } from 'vitest';
import { tabOn, webStorage } from '../../test/support/web-storage.ts';
import { when } from '../platform/watched.ts';
import { Drafts } from './drafts.ts';
import { withText } from './project.ts';

const spec = (text) => ({ spec: { path: 'a.spec', text } });
const textsOf = (projects) => projects.map((each) => each.spec?.text ?? each).sort();
let clock = 0;

async function inStore(action) {
  const database = await openDB('laituri-packaging');
  return action(database).finally(() => database.close());
}
const stores = (texts) =>
  expect
    .poll(() => inStore((database) => database.getAll('projects')).then(textsOf))
    .toEqual(texts);

/** It never hears from other tabs, like one that is frozen. */
async function openTab() {
  const drafts = new Drafts({
    indexedDB: () => indexedDB,
    channel: { postMessage() {}, addEventListener() {} },
    tabPreferences: tabOn(webStorage()),
    now: () => ++clock,
    random: Math.random,
  });
  await when(drafts.all);
  const type = (text) => drafts.change(drafts.open.id, (each) => withText(each, 'spec', text));
  return Object.assign(drafts, { type });
}

beforeEach(() => void (globalThis.indexedDB = new IDBFactory()));

it('stores the last of many quick edits, and no copy of the others', async () => {
  const tab = await openTab();
  tab.add(spec('1'));
  for (const text of ['2', '3', '4']) tab.type(text);
  await stores(['4']);
  expect(textsOf(tab.all.value)).toEqual(['4']);
});

it('keeps both texts when two tabs edit one draft unknown to each other', async () => {
  const left = await openTab();
  left.add(spec('first'));
  await stores(['first']);
  const right = await openTab();
  left.type('left');
  await stores(['left']);
  right.type('right');
  await stores(['left', 'right']);
  expect(right.open.spec.text).toBe('right');
});

it('passes over a record that it cannot read, and leaves it stored', async () => {
  await openTab();
  await inStore((database) => database.put('projects', 'damaged', 'x'));
  const tab = await openTab();
  tab.add(spec('new'));
  await stores(['damaged', 'new']);
  expect(textsOf(tab.all.value)).toEqual(['new']);
});

it('stores a draft that found no room along with the next one', async () => {
  const tab = await openTab();
  vi.spyOn(IDBDatabase.prototype, 'transaction').mockImplementationOnce(() => {
    throw new DOMException('', 'QuotaExceededError');
  });
  tab.add(spec('first'));
  await expect.poll(() => tab.problem.value).toBe('There is no room left to store drafts.');
  tab.add(spec('second'));
  await stores(['first', 'second']);
  await expect.poll(() => tab.problem.value).toBe('');
});
