import fc from 'fast-check';
import { wrap } from 'idb';
import * as v from 'valibot';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { newDisk, openTab, rowsOn } from '../../../test/support/user-data.ts';
import { storageHealth } from '../storage-health.ts';
import { DraftStore } from './drafts.ts';

async function tabWith(disk, name = 'names', schema = v.string()) {
  const tab = openTab(disk);
  await tab.userData.load(name);
  return Object.assign(tab, { names: tab.list(name, schema) });
}

let clock = 0;
async function writer(disk) {
  const tab = await tabWith(disk, 'my.drafts');
  const kind = { name: 'my.drafts', openName: 'my.open', time: 'at', schema: v.unknown() };
  const drafts = new DraftStore(kind, { ...tab, now: () => ++clock });
  return Object.assign(tab, {
    drafts,
    type: (text) => drafts.change(drafts.open.id, (draft) => ({ ...draft, text })),
    texts: () => drafts.all.value.map(({ text }) => text),
  });
}
const storedTexts = async (disk) =>
  (await rowsOn(disk, 'my.drafts')).map(([, { text }]) => text).sort();

/** Rows are ordered by the clock, and two tabs in one process can write within a millisecond. */
function tick() {
  vi.setSystemTime(Date.now() + 1000);
  onTestFinished(() => void vi.useRealTimers());
}

it('keeps entries in the order of their adding, through edits and for a later tab', async () => {
  const disk = newDisk();
  const { names, hear } = await tabWith(disk);
  for (const key of ['c', 'a', 'b']) names.put(key, key);
  names.put('c', 'C');
  names.remove(['a']);
  expect(names.value).toEqual(['C', 'b']);
  await hear();
  expect((await tabWith(disk)).names.value).toEqual(['C', 'b']);
});

it('stores the last of many quick edits, and no copy of the others', async () => {
  const disk = newDisk();
  const tab = await writer(disk);
  tab.drafts.create({ text: '1' });
  for (const text of ['2', '3', '4']) tab.type(text);
  expect(tab.userData.hasUnstoredChanges).toBe(true);
  await tab.settled();
  expect([tab.texts(), await storedTexts(disk)]).toEqual([['4'], ['4']]);
});

it('gives a setting its default until one is chosen, and keeps two users of it in step', async () => {
  const disk = newDisk();
  const tab = openTab(disk);
  const [first, second] = [tab.userData.flag('dark', true), tab.userData.flag('dark', true)];
  expect(first.value).toBe(true);
  second.set(false);
  await tab.hear();
  const later = openTab(disk).userData;
  const third = later.flag('dark', true);
  await later.ready;
  expect([first.value, third.value]).toEqual([false, false]);
});

describe('two tabs that have not heard of each other', () => {
  it('keep what each has added and removed', async () => {
    const disk = newDisk();
    const left = await tabWith(disk);
    left.names.change(['a', 'b'].map((name) => [name, name]));
    const right = await tabWith(disk);
    left.names.change([['a'], ['left', 'left'], ['both', 'both']]);
    right.names.change([['b'], ['right', 'right'], ['both', 'both']]);
    await Promise.all([left.hear(), right.hear()]);
    expect([...left.names.value].sort()).toEqual(['both', 'left', 'right']);
    expect([(await rowsOn(disk, 'names')).length, await rowsOn(disk, 'set-aside')]).toEqual([
      3,
      [],
    ]);
  });

  it('keep both texts of one draft, and the later stays open', async () => {
    const disk = newDisk();
    const left = await writer(disk);
    left.drafts.create({ text: 'first' });
    const right = await writer(disk);
    left.type('left');
    tick();
    right.type('right');
    await Promise.all([left.hear(), right.hear()]);
    expect([left.texts(), right.texts(), right.drafts.open.text]).toEqual([
      ['right', 'left'],
      ['right', 'left'],
      'right',
    ]);
    right.drafts.remove(right.drafts.open.id);
    right.type('left, edited');
    await right.settled();
    expect(await storedTexts(disk)).toEqual(['left, edited']);
  });

  it('keep an edit of a draft that the other has deleted', async () => {
    const disk = newDisk();
    const left = await writer(disk);
    left.drafts.create({ text: 'first' });
    const right = await writer(disk);
    left.type('edited');
    right.drafts.remove(right.drafts.open.id);
    await right.hear();
    expect(right.texts()).toEqual(['edited']);
  });

  it('let the later of two entries of one name stand, and set the other aside', async () => {
    const disk = newDisk();
    const [left, right] = [await tabWith(disk), await tabWith(disk)];
    left.names.put('wake', 'left');
    tick();
    right.names.put('wake', 'right');
    await Promise.all([left.hear(), right.hear()]);
    expect(await rowsOn(disk, 'names')).toEqual([['wake', 'right']]);
    expect(left.userData.setAside.value).toEqual([{ name: 'names', text: '{"wake":"left"}' }]);
  });

  it('lose no text that was not replaced by a tab which showed it, in any order of events', () => {
    const step = fc.tuple(fc.nat(2), fc.constantFrom('type', 'type', 'create', 'hear', 'fill'));
    return fc.assert(
      fc.asyncProperty(fc.array(step, { maxLength: 25 }), async (steps) => {
        const disk = newDisk();
        const tabs = [await writer(disk), await writer(disk), await writer(disk)];
        const wanted = new Set();
        for (const [at, [which, act]] of steps.entries()) {
          const tab = tabs[which];
          if (act === 'hear') await tab.userData.refresh();
          else if (act === 'fill') disk.isFull = !disk.isFull;
          else if (act === 'create' || !tab.drafts.open) tab.drafts.create({ text: `${at}` });
          else {
            wanted.delete(tab.drafts.open.text);
            tab.type(`${at}`);
          }
          if (act === 'create' || act === 'type') wanted.add(`${at}`);
        }
        disk.isFull = false;
        for (let round = 0; round < 3; round++) {
          for (const tab of tabs) await tab.hear();
          storageHealth.retry();
        }
        const later = await writer(disk);
        expect(later.texts()).toEqual(expect.arrayContaining([...wanted]));
        for (const tab of tabs) expect(tab.texts().sort()).toEqual(later.texts().sort());
      }),
      { numRuns: 40 },
    );
  });
});

describe('an entry that cannot be read whole', () => {
  const SizeSchema = v.object({ width: v.number(), height: v.fallback(v.number(), 2) });
  async function withStored(value) {
    const disk = newDisk();
    openTab(disk).list('sizes').put('a', value);
    return { disk, ...(await tabWith(disk, 'sizes', SizeSchema)) };
  }

  it('is not shown, and stays stored', async () => {
    const { disk, names, settled } = await withStored('damaged');
    names.put('b', { width: 1 });
    await settled();
    expect([names.value, names.unread()]).toEqual([[{ width: 1 }], ['"damaged"']]);
    expect(Object.fromEntries(await rowsOn(disk, 'sizes')).a).toBe('damaged');
  });

  it.each([
    [{ width: 1, depth: 3 }, ['{"width":1,"depth":3}']],
    [{ width: 1 }, []],
  ])('is set aside before it is replaced, unless it only lacks a field: %j', async (old, texts) => {
    const { disk, names, settled } = await withStored(old);
    for (const width of [5, 6]) names.put('a', { width });
    await settled();
    expect((await rowsOn(disk, 'set-aside')).map(([, { text }]) => text)).toEqual(texts);
  });
});

describe('with no room', () => {
  async function full() {
    const disk = newDisk();
    const tab = await writer(disk);
    for (const text of ['big', 'first']) tab.drafts.create({ text });
    await tab.settled();
    disk.isFull = true;
    tab.type('second');
    tab.type('third');
    await tab.hear();
    return { disk, ...tab };
  }

  it('shows the edit, says so, keeps the stored text, and stores the edit on request', async () => {
    const { disk, userData, texts, hear } = await full();
    expect([texts(), await storedTexts(disk)]).toEqual([
      ['third', 'big'],
      ['big', 'first'],
    ]);
    expect([storageHealth.failure.value, userData.hasUnstoredChanges]).toEqual(['full', true]);
    disk.isFull = false;
    storageHealth.retry();
    await hear();
    expect([await storedTexts(disk), userData.failure.value]).toEqual([
      ['big', 'third'],
      undefined,
    ]);
  });

  it('can still delete, and stores what waits after the next write that succeeds', async () => {
    const { disk, drafts, hear, list } = await full();
    drafts.remove(drafts.all.value[1].id);
    await hear();
    expect(await storedTexts(disk)).toEqual(['first']);
    disk.isFull = false;
    list('names').put('a', 'a');
    await hear();
    expect(await storedTexts(disk)).toEqual(['third']);
  });

  it('makes none of the changes of a commit', async () => {
    const { disk, userData, drafts, texts } = await full();
    const changes = [
      { collection: 'my.drafts', key: drafts.all.value[1].id, value: undefined },
      { collection: 'names', key: 'a', value: 'a' },
    ];
    await expect(userData.commit(changes)).rejects.toMatchObject({ name: 'QuotaExceededError' });
    expect([texts(), await storedTexts(disk)]).toEqual([
      ['third', 'big'],
      ['big', 'first'],
    ]);
  });
});

it('holds on to what is erased under it, and stores that again only on request', async () => {
  const disk = newDisk();
  const tab = await tabWith(disk);
  tab.names.put('a', 'a');
  await tab.settled();
  await wrap(disk.indexedDB.deleteDatabase('laituri-data'));
  tab.list('others').put('b', 'b');
  await tab.hear();
  expect([tab.names.value, await rowsOn(disk, 'names')]).toEqual([['a'], []]);
  expect(tab.userData.failure.value).toBe('erased');
  storageHealth.retry();
  await tab.hear();
  expect([await rowsOn(disk, 'names'), tab.userData.failure.value]).toEqual([
    [['a', 'a']],
    undefined,
  ]);
});

it('gives way to a newer release, and then changes nothing that is stored', async () => {
  const disk = newDisk();
  const tab = await tabWith(disk);
  tab.names.put('a', 'a');
  await tab.settled();
  (await wrap(disk.indexedDB.open('laituri-data', 2))).close();
  tab.names.put('a', 'changed');
  await tab.hear();
  expect([tab.names.value, tab.userData.failure.value]).toEqual([['changed'], 'newer']);
  expect(await rowsOn(disk, 'names')).toEqual([['a', 'a']]);
});
