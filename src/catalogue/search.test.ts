import fc from 'fast-check';
import { expect, it } from 'vitest';
import { recordsOf } from '../../test/support/catalogue.ts';
import { search } from './search.ts';

const app = (name, summary, block = '', more = {}) => ({
  name: `harbour-${name}`,
  summary,
  description: block,
  ...more,
});
const records = await recordsOf([
  app('saa', 'Weather forecasts', 'Title: Sää\nDeveloperName: Søren’s Team'),
  app('pure-maps', 'Navigation'),
  app('maps', 'An atlas'),
  app('scout', 'Offline maps server'),
  app('notes', 'Writing', 'Draws mind maps, and shows a calendar.'),
  app('bitmaps', 'Pixels'),
  app('mars', 'A planet'),
  app('calendar', 'Days and weeks'),
  app('dict', '汉语词典'),
  { name: 'hunspell-lang-cs_CZ', summary: 'Czech' },
  {
    name: 'libz',
    summary: 'Packing',
    provides: ['pkgconfig(zlib) = 1.3'],
    files: ['/usr/bin/minigzip'],
  },
]);
const found = (query) =>
  search(records.list, records.search, query).map(({ name }) => name.replace('harbour-', ''));

it('ranks the title over the summary over the description, and a word over a part of one', () => {
  expect(found('maps')).toEqual(['maps', 'pure-maps', 'scout', 'bitmaps', 'notes']);
});

it.each([
  ['sää', 'saa'],
  ['SAA', 'saa'],
  ['soren', 'saa'],
  ['harbour-pure-maps', 'pure-maps'],
  ['maps offline', 'scout'],
  ['CS_cz', 'hunspell-lang-cs_CZ'],
  ['pkgconfig(zlib)', 'libz'],
  ['minigzip', 'libz'],
  ['词典', 'dict'],
  ['weath', 'saa'],
])('finds for %j only %s', (query, name) => {
  expect(found(query)).toEqual([name]);
});

it.each(['calender', 'calnedar', 'calndar', 'callendar', 'kalendar', 'calemda'])(
  'forgives the typo in %s',
  (query) => {
    expect(found(query)).toEqual(['calendar', 'notes']);
  },
);

it.each(['', '  ', '.*', 'maps xylophone', 'kalender'])('finds nothing for %j', (query) => {
  expect(found(query)).toEqual([]);
});

it('takes any text as a query', () => {
  fc.assert(fc.property(fc.string({ unit: 'binary' }), (query) => Array.isArray(found(query))));
});
