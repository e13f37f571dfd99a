import { expect, it } from 'vitest';
import { destinationOf } from './destination.ts';

it.each([
  ['repo/repodata/0a1b-primary.xml.gz', '', 'catalogue'],
  ['repomd (1).xml', '', 'catalogue'],
  ['TIDE.SPEC', '', 'studio'],
  ['tide.yaml', 'Name: tide\r\nVersion: 1\r\n', 'studio'],
  ['tide.spec.txt', 'Name: tide\n%description\n', 'studio'],
  ['tide.ini', '[ Header ]\nName = tide\n', 'studio'],
  ['tide.zip', 'PK', 'studio'],
  ['g1.yaml', 'name: g1\nfunctions:\n  acm.GS0:\n', 'workbench'],
  ['g1.scheme', '', 'workbench'],
  ['descriptors', '', 'workbench'],
  ['own.ini ', '[mode]\nname = own\n', 'ini'],
  ['laituri-backup.json', '{}', 'backup'],
  ['.gitlab-ci.yml', 'stages:\n', undefined],
  ['AndroidManifest.xml', '<manifest/>', undefined],
  ['holiday.jpg', '', undefined],
])('sends %s, starting %j, to %s', (path, start, destination) => {
  expect(destinationOf(path, start)).toBe(destination);
});
