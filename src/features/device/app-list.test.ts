import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { examplePath } from '../../../test/support/stored.mjs';
import { readNameList, writeNameList } from '../../core/rpm/name-list.ts';
import { APP_LIST } from './jobs/packages.ts';

const STORED = readFileSync(examplePath('apps-v1.json'), 'utf8');

it('opens a list of apps of format version 1, and still writes that', async () => {
  expect(await readNameList(APP_LIST, Buffer.from(STORED))).toEqual([
    'harbour-saa',
    'harbour-tide',
  ]);
  expect(writeNameList(APP_LIST, ['harbour-tide', 'harbour-saa'])).toBe(STORED);
});

it('refuses one from a newer release', async () => {
  const newer = Buffer.from(STORED.replace('"version": 1', '"version": 2'));
  await expect(readNameList(APP_LIST, newer)).rejects.toThrow('comes from a newer Laituri');
});
