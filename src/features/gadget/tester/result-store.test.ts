import { expect, it } from 'vitest';
import { newDisk, openTab } from '../../../../test/support/user-data.ts';
import { ResultStore } from './result-store.ts';
import { leadingResult, verdictWords } from './result.ts';

const newStore = (tab = openTab(newDisk())) => new ResultStore(tab.userData);
const result = (outcomes, more = {}) => ({
  type: 'acm',
  by: 'page',
  time: 1,
  checks: outcomes.map((outcome) => ({ name: 'A check', outcome, detail: '', milliseconds: 0 })),
  ...more,
});

it.each([
  [['passed', 'passed'], 'Passed'],
  [['passed', 'skipped'], 'Partly run'],
  [['passed', 'failed', 'skipped'], 'Failed'],
  [['skipped'], 'Could not run'],
  [[], 'Could not run'],
])('sums up the checks %j as “%s”', (outcomes, words) => {
  expect(verdictWords(result(outcomes))).toBe(words);
});

it('lets the user’s word stand where the page could not run its own test later', () => {
  const results = [result(['passed'], { by: 'user' }), result(['skipped'], { time: 2 })];
  expect(verdictWords(leadingResult(results))).toBe('Passed, by the user’s word');
});

it('keeps a result to its device, its function and that function’s settings', () => {
  const store = newStore();
  const ref = { type: 'acm', name: 'acm.0', interfaceNumber: 0, settings: 'a' };
  store.add('one', result(['passed'], ref), false);
  const count = (device, changes, isAlone = false) =>
    store.find(device, { ...ref, ...changes }, isAlone).length;
  expect({
    same: count('one', {}),
    withNoShell: count('one', { name: undefined, settings: undefined }),
    otherDevice: count('two', {}),
    otherName: count('one', { name: 'acm.1' }, true),
    otherSettings: count('one', { settings: 'b' }),
    oneOfSeveral: count('one', { name: undefined, interfaceNumber: undefined }),
  }).toEqual({
    same: 1,
    withNoShell: 1,
    otherDevice: 0,
    otherName: 0,
    otherSettings: 0,
    oneOfSeveral: 0,
  });
});

it('replaces the page’s result, and keeps the user’s', () => {
  const store = newStore();
  for (const each of [result(['failed']), result(['failed'], { by: 'user' }), result(['passed'])])
    store.add('one', each, true);
  expect(store.find('one', { type: 'acm' }, true).map(verdictWords)).toEqual([
    'Failed, by the user’s word',
    'Passed',
  ]);
});

it('takes nothing that was stored wrongly for a pass', () => {
  const tab = openTab(newDisk());
  const stored = [null, result(['passed'], { type: 'modem' }), result(['ok'], { rates: 3 })];
  tab
    .list('gadget.results')
    .change(stored.map((each, at) => [`${at}`, { ...each, device: 'one' }]));
  expect(newStore(tab).find('one', { type: 'acm' }, true).map(verdictWords)).toEqual([
    'Could not run',
  ]);
});

it('keeps a result for a later tab, without the fixes that held for this one', async () => {
  const disk = newDisk();
  const tab = openTab(disk);
  const store = newStore(tab);
  store.add('one', result(['skipped'], { fixes: ['Replug it'] }), true);
  await tab.settled();
  const later = openTab(disk);
  await later.userData.load('gadget.results');
  const found = [store, newStore(later)].map((each) => each.find('one', { type: 'acm' }, true));
  expect(found.flat().map(({ fixes }) => fixes)).toEqual([['Replug it'], undefined]);
});

it('reads and writes a skipped check in the spelling that earlier releases stored', () => {
  const tab = openTab(newDisk());
  const old = { ...result(['passed', 'unrun']), device: 'old' };
  tab.list('gadget.results').change([['0', old]]);
  const store = newStore(tab);
  const [found] = store.find('old', { type: 'acm' }, true);
  expect(found.checks.map(({ outcome }) => outcome)).toEqual(['passed', 'skipped']);
  expect(store.all.unread()).toEqual([]);

  store.add('new', result(['passed', 'skipped']), true);
  expect(tab.list('gadget.results').value).toEqual([old, { ...old, device: 'new' }]);
});

it('takes no result with an unreadable check for a pass', () => {
  const tab = openTab(newDisk());
  const { checks, ...rest } = result(['passed']);
  tab.list('gadget.results').change([['0', { ...rest, checks: [...checks, 7], device: 'one' }]]);
  expect(newStore(tab).find('one', { type: 'acm' }, true).map(verdictWords)).toEqual([
    'Partly run',
  ]);
});
