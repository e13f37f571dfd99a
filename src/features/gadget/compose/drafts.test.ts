import { expect, it } from 'vitest';
import { newDisk, openTab } from '../../../../test/support/user-data.ts';
import { GadgetDrafts } from './drafts.ts';
import { followLink } from './follow-link.ts';

async function composer(disk) {
  const tab = openTab(disk);
  await tab.userData.load('gadget.drafts');
  return Object.assign(new GadgetDrafts({ ...tab, now: Date.now }), { hear: tab.hear });
}

it('opens the draft that has a text already, and adds no second', async () => {
  const drafts = await composer(newDisk());
  for (const text of ['one', 'two', 'one']) drafts.add(text);
  expect([drafts.store.all.value.length, drafts.store.open.text]).toEqual([2, 'one']);
});

it('makes no copy of an edit that it has heard of, and does not undo past it', async () => {
  const disk = newDisk();
  const left = await composer(disk);
  left.add('first');
  const right = await composer(disk);
  left.setText('left');
  await right.hear();
  expect(left.canUndo).toBe(true);
  right.setText('right');
  await left.hear();
  left.undo();
  expect(left.store.all.value.map(({ text }) => text)).toEqual(['right']);
});

it('gives a link’s blobs to a copy where they would replace others', async () => {
  const drafts = await composer(newDisk());
  const follow = (hex) =>
    followLink(new URLSearchParams({ 'ffs-descriptors': hex }), drafts, () => 0);
  const blobs = () =>
    drafts.store.all.value.map(({ text }) => /descriptors: (.*)/.exec(text)[1]).sort();
  drafts.add('functions: { ffs.own: }');
  follow('0a0b');
  follow('0a0b');
  expect(blobs()).toEqual(['0a 0b']);
  follow('0c0d');
  expect(blobs()).toEqual(['0a 0b', '0c 0d']);
});
