import * as v from 'valibot';
import { expect, it } from 'vitest';
import { tabOn, webStorage } from '../../test/support/web-storage.ts';
import { storageHealth } from './storage-health.ts';

const namesIn = (tab) => tab.define('names', v.array(v.string()), []);

it('stores the version with the first value, and nothing before that', () => {
  const storage = webStorage();
  const names = namesIn(tabOn(storage));
  expect(storage.texts.size).toBe(0);
  names.set(['a']);
  expect([storage.parsed('version'), storage.parsed('names')]).toEqual([2, ['a']]);
});

it('takes in what another tab has written', () => {
  const storage = webStorage();
  const tabs = [tabOn(storage), tabOn(storage)];
  const [first, second] = tabs.map(namesIn);
  second.set(['b']);
  tabs[0].hear();
  expect(first.value).toEqual(['b']);
});

it('neither reads nor writes over the values of a newer release', () => {
  const storage = webStorage({ version: '3', names: '["theirs"]' });
  const names = namesIn(tabOn(storage));
  expect([names.value, storageHealth.failure.value]).toEqual([[], 'newer']);
  names.set(['a']);
  expect(names.value).toEqual(['a']);
  expect([...storage.texts.values()]).toEqual(['3', '["theirs"]']);
});

it('leaves them alone in a tab that was open before them', () => {
  const storage = webStorage();
  const names = namesIn(tabOn(storage));
  names.set(['a']);
  storage.texts.set('laituri.version', '3').set('laituri.names', '["theirs"]');
  names.set(['b']);
  expect([names.value, storage.parsed('names')]).toEqual([['b'], ['theirs']]);
});

it('holds for the visit a value that does not fit, or that the browser erases', () => {
  const storage = webStorage({ version: '2', names: '["a"]' });
  const tab = tabOn(storage);
  const names = namesIn(tab);
  storage.room = 40;
  names.set(['x'.repeat(40)]);
  tab.hear();
  expect([names.value, storage.parsed('names')]).toEqual([['x'.repeat(40)], ['a']]);
  storage.texts.clear();
  tab.hear();
  expect(names.value).toEqual(['x'.repeat(40)]);
});
