import { expect, it } from 'vitest';
import { tabOn, webStorage } from '../../../test/support/web-storage.ts';
import { Drafts } from './drafts.ts';

function twoTabs() {
  const storage = webStorage({ 'gadget.drafts': '[{"id":"a","text":"first","savedAt":1}]' });
  const open = () => {
    const preferences = tabOn(storage);
    const host = { preferences, tabPreferences: tabOn(webStorage()), now: Date.now };
    return Object.assign(new Drafts({ ...host, random: Math.random }), { hear: preferences.hear });
  };
  return [open(), open(), () => storage.parsed('gadget.drafts').map(({ text }) => text)];
}

it('keeps the drafts that two tabs add unknown to each other', () => {
  const [left, right, stored] = twoTabs();
  left.add('left');
  right.add('right');
  left.remove({ id: 'a' });
  expect(stored()).toEqual(['right', 'left']);
});

it('keeps both texts when two tabs edit one draft unknown to each other', () => {
  const [left, right, stored] = twoTabs();
  left.retype('left');
  right.retype('right');
  expect([stored(), right.open.text]).toEqual([['right', 'left'], 'right']);
});

it('makes no copy of an edit that it has heard of, and does not undo past it', () => {
  const [left, right, stored] = twoTabs();
  left.retype('left');
  expect(left.canUndo).toBe(true);
  right.hear();
  right.retype('right');
  left.hear();
  left.undo();
  expect(stored()).toEqual(['right']);
});
