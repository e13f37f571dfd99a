import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import { beforeEach, expect, it } from 'vitest';
import { CatalogueStore } from './catalogue-store.ts';
import { storageProblem } from '../../../platform/storage-problem.ts';
import { catalogueDatabase } from './database.ts';
import { writeGeneration } from './write-generation.ts';

let factory, database, store;
const generation = (name, parts, id = 'x') => ({
  header: { id, generation: name, storedAt: 1 },
  parts: new Map(Object.entries(parts)),
});
const read = async (part, id = 'x') => (await store.readPart(id, part))?.json;

beforeEach(async () => {
  factory = new IDBFactory();
  database = await catalogueDatabase(() => factory).get();
  store = new CatalogueStore(
    catalogueDatabase(() => factory),
    '',
  );
  await writeGeneration(
    database,
    generation('1', { list: 'old', versions: 'v1', 'details/7': 'old' }),
    undefined,
  );
});

it('replaces every part, and leaves the baseline and other catalogues alone', async () => {
  await writeGeneration(database, generation('1', { list: 'neighbour' }, 'x2'), undefined);
  expect(
    await writeGeneration(database, generation('2', { list: 'new', versions: 'v2' }), '1'),
  ).toBe(true);
  expect([await read('list'), await read('details/7'), await read('list', 'x2')]).toEqual([
    'new',
    undefined,
    'neighbour',
  ]);
  expect((await store.visit('x')).baseline.versions).toBe('v1');
});

it('lets only the first of two writers through', async () => {
  const writes = ['a', 'b'].map((name) =>
    writeGeneration(database, generation(name, { list: name }), '1'),
  );
  expect(await Promise.all(writes)).toEqual([true, false]);
  expect(await read('list')).toBe('a');
});

it('keeps the old generation whole when a write throws halfway', async () => {
  const broken = generation('2', { list: 'new', columns: () => 'cannot be stored' });
  await expect(writeGeneration(database, broken, '1')).rejects.toMatchObject({
    name: 'DataCloneError',
  });
  expect([await read('list'), await read('details/7')]).toEqual(['old', 'old']);
});

it('refuses, and does not wipe, the database of a later release', async () => {
  const later = await new Promise(
    (resolve) =>
      (factory.open('laituri-catalogue', 2).onsuccess = (event) => resolve(event.target.result)),
  );
  const error = await catalogueDatabase(() => factory)
    .get()
    .catch((reason) => reason);
  expect(storageProblem(error, 'the catalogue')).toBe(
    'The stored data belongs to a newer Laituri, so the catalogue is not stored.',
  );
  expect(await read('list')).toBeUndefined();
  const count = later.transaction('parts').objectStore('parts').count();
  expect(await new Promise((resolve) => (count.onsuccess = () => resolve(count.result)))).toBe(3);
});

it('stores again after the browser has erased the database under the page', async () => {
  expect(await read('list')).toBe('old');
  await new Promise((resolve) => (factory.deleteDatabase('laituri-catalogue').onsuccess = resolve));
  expect(await read('list')).toBeUndefined();
  await store.saveDocument('a.md', 'text');
  expect(await store.document('a.md')).toBe('text');
});
