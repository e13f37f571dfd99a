import { describe, expect, it } from 'vitest';
import { tabOn, webStorage } from '../../test/support/web-storage.ts';
import { stringsIn } from '../text/json.ts';
import { storageHealth } from './storage-health.ts';

const namesIn = (tab) => tab.define('names', stringsIn);
const adding = (name) => (names) => [...names, name];

it('stores the version with the first value, and nothing before that', () => {
  const storage = webStorage();
  const names = namesIn(tabOn(storage));
  expect(storage.texts.size).toBe(0);
  names.set(['a']);
  expect([storage.parsed('version'), storage.parsed('names')]).toEqual([1, ['a']]);
});

it('keeps what another tab added, though it has not yet heard of that', () => {
  const storage = webStorage();
  const tabs = [tabOn(storage), tabOn(storage)];
  const [first, second] = tabs.map(namesIn);
  first.update(adding('a'));
  second.update(adding('b'));
  tabs[0].hear();
  expect([first.value, storage.parsed('names')]).toEqual([
    ['a', 'b'],
    ['a', 'b'],
  ]);
});

it('keeps two users of one name in step', () => {
  const tab = tabOn(webStorage());
  const [first, second] = [namesIn(tab), namesIn(tab)];
  second.set(['a']);
  expect(first.value).toEqual(['a']);
});

describe('values of a newer release', () => {
  it('are neither read nor written over', () => {
    const storage = webStorage({ version: '2', names: '["theirs"]' });
    const tab = tabOn(storage);
    const names = namesIn(tab);
    expect([names.value, storageHealth.trouble.value]).toEqual([[], 'newer']);
    names.update(adding('a'));
    storageHealth.retry();
    expect(() => tab.replace('names', undefined, stringsIn)).toThrow('newer release');
    expect(names.value).toEqual(['a']);
    expect([...storage.texts.values()]).toEqual(['2', '["theirs"]']);
  });

  it('are left alone by a tab that was open before them', () => {
    const storage = webStorage();
    const names = namesIn(tabOn(storage));
    names.set(['a']);
    storage.texts.set('laituri.version', '2').set('laituri.names', '["theirs"]');
    names.update(adding('b'));
    expect([names.value, storage.parsed('names')]).toEqual([['a', 'b'], ['theirs']]);
  });
});

describe('a text that cannot be read whole', () => {
  it.each(['["a", {"name": "b"}]', '["a", "b', '{"a": 1}', '7'])('is set aside: %s', (text) => {
    const storage = webStorage({ names: text });
    namesIn(tabOn(storage)).set(['c']);
    namesIn(tabOn(storage)).set(['d']);
    expect([storage.parsed('names'), storage.parsed('unread.names')]).toEqual([['d'], [text]]);
  });

  it('stays where it is if there is no room for that', () => {
    const storage = webStorage({ version: '1', names: '["a", "b' });
    storage.room = storage.used;
    namesIn(tabOn(storage)).set([]);
    expect(storage.getItem('laituri.names')).toBe('["a", "b');
  });

  it('is not one that merely lacks a field', () => {
    const storage = webStorage({ size: '{ "width": 1 }' });
    const size = tabOn(storage).define('size', (stored) => ({ height: 2, ...stored }));
    size.set({ width: 3, height: 4 });
    expect(storage.parsed('unread.size')).toBe(null);
  });
});

it('holds a value that does not fit, says so until it is stored, and stores it on request', () => {
  const storage = webStorage();
  const tab = tabOn(storage);
  const names = namesIn(tab);
  storage.room = 60;
  names.update(adding('x'.repeat(60)));
  names.update(adding('y'));
  tab.flag('small', false).set(true);
  expect([names.value.length, tab.unsaved.value, storageHealth.trouble.value]).toEqual([
    2,
    true,
    'full',
  ]);
  storage.room = Infinity;
  storageHealth.retry();
  expect([storage.parsed('names').length, tab.unsaved.value]).toEqual([2, false]);
});

it.each(['hears of it', 'writes another value'])(
  'holds on to what the browser erases, if the tab next %s',
  (next) => {
    const storage = webStorage({ names: '["a"]' });
    const tab = tabOn(storage);
    const names = namesIn(tab);
    storage.texts.clear();
    if (next === 'hears of it') tab.hear();
    else tab.flag('other', false).set(true);
    tab.hear();
    expect([names.value, storage.parsed('names')]).toEqual([['a'], null]);
    expect(storageHealth.trouble.value).toBe('erased');
    storageHealth.retry();
    expect(storage.parsed('names')).toEqual(['a']);
  },
);
