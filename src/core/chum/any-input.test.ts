import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { expect, it } from 'vitest';
import { buildParts } from '../../features/catalogue/worker/build-parts.ts';
import { buildCatalogue } from './catalogue.ts';
import { writeFeed } from './feed.ts';
import { METADATA_KEYS } from './metadata-keys.ts';
import { describePackage } from './package-info.ts';
import { proseBlocks, splitAtUrls } from './prose.ts';
import { parseReleaseIndex, writeReleaseIndex } from './release-index.ts';

const LONG = 400_000;
const KEYS = METADATA_KEYS.map(({ name }) => `${name}: `);
const PIECES = [...'\n\n\n -#"\'[]{},|', 'https://a.b/c', 'javascript:a', './a', '../', '<b>', '&'];
const text = fc.string({
  unit: fc.oneof(
    fc.constantFrom(...KEYS),
    fc.constantFrom(...PIECES),
    fc.string({ unit: 'binary', maxLength: 3 }),
  ),
  maxLength: 60,
  size: 'max',
});

const described = (description) =>
  describePackage({ name: 'a', description, url: '', packager: '' });

const rpmOf = (given) => ({
  ...{ arch: 'noarch', epoch: 0, version: '1', release: '1', checksum: given.name },
  ...{ summary: '', description: '', packager: '', url: '', license: '', buildTime: 1 },
  ...{ location: given.name, locationBase: '', sourceRpm: '' },
  ...{ provides: [], requires: [], recommends: [], files: [] },
  ...given,
});

it('finds in any description only web addresses and paths inside the repository', () => {
  fc.assert(
    fc.property(text, (description) => {
      const { icon, screenshots, descriptionMarkdown, links, extraLinks } = described(description);
      const pages = [...Object.values(links), ...extraLinks.map(({ url }) => url)];
      for (const url of pages.filter(Boolean)) expect(url).toMatch(/^https?:\/\//);
      for (const file of [icon, descriptionMarkdown, ...screenshots].filter(Boolean)) {
        expect(file).toMatch(/^(https?:\/\/|\.\/)/);
        expect(file.startsWith('.') && file.split('/').includes('..')).toBe(false);
      }
    }),
  );
});

it('reads any description alike with any line ends', () => {
  fc.assert(
    fc.property(text, (given) => {
      const description = given.replaceAll('\r', '');
      expect(described(description.replaceAll('\n', '\r\n'))).toEqual(described(description));
    }),
  );
});

it('loses no word in laying prose out, or in cutting it at addresses', () => {
  const words = (prose) => prose.match(/[a-z]+/gi) ?? [];
  fc.assert(
    fc.property(text, (prose) => {
      const shown = proseBlocks(prose).flatMap((block) => block.text ?? block.items);
      expect(words(shown.join('\n'))).toEqual(words(prose));
      expect(splitAtUrls(prose).join('')).toBe(prose);
    }),
  );
});

it('reads back any list of releases that it wrote', () => {
  const folder = fc.stringMatching(/^[3-6]\.\d(\.\d\.\d{1,2})?_(aarch64|armv7hl|i486)$/);
  fc.assert(
    fc.property(fc.uniqueArray(folder), fc.webUrl(), (folders, url) => {
      const { targets } = parseReleaseIndex(folders.map((name) => `<a href="${name}/">`).join(''));
      expect(targets).toHaveLength(folders.length);
      const index = { targets, packagesUrl: new URL(url).href };
      expect(parseReleaseIndex(writeReleaseIndex(index))).toEqual(index);
    }),
  );
});

it('writes a feed of the same elements whatever text any field holds', () => {
  const elementsOf = (value) => {
    const fields = ['name', 'version', 'release', 'summary', 'description', 'packager', 'url'];
    const rpm = rpmOf({
      ...Object.fromEntries(fields.map((field) => [field, value])),
      checksum: 'c',
    });
    const changelogs = new Map([['c', [[1, value, value]]]]);
    const feed = { id: value, title: value, selfUrl: 'apps.atom', appUrl: '../../' };
    const names = new Set();
    const parser = new SaxesParser();
    parser.on('opentag', ({ name }) => names.add(name));
    parser.write(writeFeed(feed, buildCatalogue({ packages: [rpm], changelogs }))).close();
    return names;
  };
  const usual = [...elementsOf('Title: A\nDeveloperName: B\nCategories: Maps')];
  fc.assert(
    fc.property(text, (value) => {
      expect(usual).toEqual(expect.arrayContaining([...elementsOf(value)]));
    }),
  );
});

// At this size, quadratic time would be minutes.
it.each([
  ['', 'Title:\n#\n'],
  ['Title: A\nType: b\n', '\nx\n'],
  ['Title: A\nType: b\n\n', 'x: y z\n'],
  ['Title: "', '\\"'],
  ["Title: '", "''"],
  ['Title: a', ' '],
  ['Title: a', ' #1'],
  ['Categories: [', 'a,'],
  ['Screenshots:\n', '- ./a\n'],
  ['Links: {', 'A: b,'],
  ['Icon: https://github.com/a/b/blob/', '/a'],
  ['Repo: https://github.com/a/', '.git'],
  ['Icon: https://', 'a.'],
  ['http://', '.'],
  ['- a\n', ' b\n'],
])('reads a description of %j and then 400 kB of %j', (start, piece) => {
  const { description } = described(`Prose.\n\n${start}${piece.repeat(LONG / piece.length)}!`);
  expect(splitAtUrls(proseBlocks(description)[0].text)).toEqual(['Prose.']);
  expect(splitAtUrls(description).join('')).toHaveLength(description.length);
});

it('stores a catalogue whose packages all share one source, provide and checksum in linear space', () => {
  const storedLength = (count) => {
    const shared = { sourceRpm: 'a-1-1.src.rpm', checksum: 'c' };
    const packages = Array.from({ length: count }, (_, at) => [
      rpmOf({ ...shared, name: `p${at}`, provides: [`x = ${at}`], requires: [`x > ${at}`] }),
      rpmOf({ ...shared, name: `p${at}-debugsource` }),
    ]).flat();
    const changelogs = new Map([['c', Array(count).fill([1, 'A', '- Change'])]]);
    const { parts } = buildParts(buildCatalogue({ packages, changelogs }));
    return [...parts].reduce((sum, [, json]) => sum + json.length, 0);
  };
  // Quadratic space would give 4.
  expect(storedLength(900) / storedLength(450)).toBeLessThan(2.5);
});
