import 'fake-indexeddb/auto';
import { beforeEach, expect, it } from 'vitest';
import { example, putDatabase, storedDatabase } from '../../../../test/support/stored.mjs';
import { BrowserKey } from './keys.ts';

const here = { evaluate: (code, argument) => code(argument) };
const key = new BrowserKey(() => indexedDB);

async function storedPoint() {
  const [[, { publicKey }]] = (await storedDatabase(here, 'laituri-ssh')).stores.keys;
  return Buffer.from(await crypto.subtle.exportKey('raw', publicKey));
}

beforeEach(() => void (globalThis.indexedDB = new IDBFactory()));

it('goes on using the key that version 1 stored', async () => {
  await putDatabase(here, example('ssh-database-v1.json'));
  const point = await storedPoint();
  const [, blob] = (await key.publicLine()).split(' ');
  expect(Buffer.from(blob, 'base64').subarray(-point.length)).toEqual(point);
});

it('makes no key over that of a newer release', async () => {
  await putDatabase(here, { ...example('ssh-database-v1.json'), version: 2 });
  const point = await storedPoint();
  await expect(key.publicLine()).rejects.toMatchObject({ name: 'VersionError' });
  expect(await storedPoint()).toEqual(point);
});
