import fc from 'fast-check';
import { expect, it } from 'vitest';
import { recordsOf } from '../../../test/support/catalogue.ts';
import { searchColumn } from './search-text.ts';
import { SearchIndex } from './search.ts';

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
const index = new SearchIndex(records.list, records.columns);
const found = (query, using = index) =>
  using.search(query).map(({ name }) => name.replace('harbour-', ''));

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

it('finds for each keystroke what it would find with no earlier one', () => {
  const words = fc.array(fc.constantFrom('maps', 'a', 'offline', 'calender', 'zlib', 'sää'));
  fc.assert(
    fc.property(words, (chosen) => {
      const query = chosen.join(' ');
      for (let length = 1; length <= query.length; length++) {
        const typed = query.slice(0, length);
        expect(found(typed)).toEqual(found(typed, new SearchIndex(records.list, records.columns)));
      }
    }),
    { numRuns: 30 },
  );
});

it('keeps each word with its own package, whatever the other fields hold', () => {
  const text = fc.string({
    unit: fc.oneof(
      fc.constantFrom('\0', ' ', '\n', 'ß'),
      fc.string({ unit: 'binary', maxLength: 1 }),
    ),
  });
  fc.assert(
    fc.property(fc.array(text), fc.nat(), (texts, place) => {
      const row = place % (texts.length + 1);
      const rows = texts.toSpliced(row, 0, 'zqxwvk');
      const packages = rows.map((_, at) => ({ name: String(at) }));
      const using = new SearchIndex(packages, [searchColumn(rows)]);
      expect(found('zqxwvk', using)).toEqual([String(row)]);
    }),
  );
});
