import { expect, it } from 'vitest';
import { repodata } from '../../../../test/support/repodata.mjs';
import { readRepository } from '../../../core/rpm/repodata/repository.ts';
import { droppedName } from '../dropped-name.ts';
import { openDropped } from './dropped-repository.ts';

const FILES = repodata([{ name: 'a' }]);
const [PRIMARY, OTHER, REPOMD] = Object.values(FILES);
const blobs = (files) =>
  Object.entries(files).map(([path, bytes]) => ({ path, file: new Blob([bytes]) }));

async function read(files) {
  const dropped = await openDropped(blobs(files));
  const { packages, changelogProblem } = await readRepository(dropped.files, dropped.repomd, {});
  return [packages[0].name, changelogProblem?.message];
}

it.each([
  ['a folder', { ...FILES, 'repodata/repomd.xml.asc': 'signature' }],
  [
    'files that a browser numbered',
    { 'repomd (1).xml': REPOMD, 'primary.xml (1).gz': PRIMARY, 'OTHER.XML.GZ': OTHER },
  ],
  ['files without repomd.xml', { 'abc-primary.xml.gz': PRIMARY, 'abc-other.xml.gz': OTHER }],
])('reads %s', async (_, files) => {
  expect(await read(files)).toEqual(['a', undefined]);
});

it('reads primary.xml alone, without changelogs', async () => {
  expect(await read({ 'primary.xml.gz': PRIMARY })).toEqual([
    'a',
    'The repository has no other.xml.',
  ]);
});

it.each([
  [{}, 'There is no repomd.xml or primary.xml among the files.'],
  [{ 'repomd.xml': REPOMD }, 'primary.xml.gz is not among the files.'],
  [{ 'a/repomd.xml': REPOMD, 'b/repomd.xml': REPOMD }, 'These files hold 2 repositories.'],
  [{ 'repomd.xml': REPOMD, 'primary.xml.gz': OTHER }, 'does not match its checksum'],
])('says what is wrong with a drop (%#)', async (files, message) => {
  await expect(read(files)).rejects.toThrow(message);
});

it('names a drop after its folder', () => {
  expect(droppedName(blobs({ 'x/5.0_i486/repodata/repomd.xml': '' }))).toBe('5.0_i486');
  expect(droppedName(blobs({ 'primary.xml': '' }))).toBe('repodata');
});
