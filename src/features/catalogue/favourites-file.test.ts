import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readFavouritesFile, writeFavouritesFile } from './favourites-file.ts';

const NAMES = ['harbour-tide', 'libstdc++'];
const read = (text, encoding = 'utf8') => readFavouritesFile(Buffer.from(text, encoding));

it('opens a file of format version 1, and still writes that', async () => {
  const stored = readFileSync('test/fixtures/formats/favourites-v1.json', 'utf8');
  expect(await read(stored)).toEqual(NAMES);
  expect(writeFavouritesFile([...NAMES].reverse())).toBe(stored);
});

it('opens a file that Notepad saved again', async () => {
  expect(
    await read(`\ufeff${writeFavouritesFile(NAMES).replaceAll('\n', '\r\n')}`, 'utf16le'),
  ).toEqual(NAMES);
});

it('opens a plain list', async () => {
  expect(await read('# Mine\n harbour-tide \n\nlibstdc++')).toEqual(NAMES);
});

it.each([
  [' \n', 'The file is empty.'],
  ['{"format": ', 'not valid JSON'],
  ['[1]', 'not a list of Laituri favourites'],
  ['{"format": "laituri-favourites", "version": 2}', 'newer Laituri'],
  [
    '{"format": "laituri-favourites", "version": 1, "packages": [1]}',
    '"packages" is not a list of names',
  ],
  ['\n\nfine\nDear diary', 'Line 4 is not a package name: "Dear diary".'],
  ['a\n'.repeat(2 ** 20 + 1), 'limit of 2 MB'],
])('refuses a file with a cause (%#)', async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});
