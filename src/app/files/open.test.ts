import { expect, it } from 'vitest';
import { FEATURES } from '../features.ts';
import { openFiles } from './open.ts';

it.each([
  ['repo/repodata/0a1b-primary.xml.gz', '', 'catalogue'],
  ['repomd (1).xml', '', 'catalogue'],
  ['TIDE.SPEC', '', 'packaging'],
  ['tide.yaml', 'Name: tide\r\nVersion: 1\r\n', 'packaging'],
  ['tide.spec.txt', 'Name: tide\n%description\n', 'packaging'],
  ['tide.ini', '[ Header ]\nName = tide\n', 'packaging'],
  ['tide.zip', 'PK', 'packaging'],
  ['g1.yaml', 'name: g1\nfunctions:\n  acm.GS0:\n', 'gadget'],
  ['g1.scheme', '', 'gadget'],
  ['descriptors', '', 'gadget'],
  ['own.ini ', '[mode]\nname = own\n', 'device'],
  ['laituri-backup.json', '{}', 'settings'],
  ['.gitlab-ci.yml', 'stages:\n', undefined],
  ['AndroidManifest.xml', '<manifest/>', undefined],
  ['holiday.jpg', '', undefined],
])('sends %s, starting %j, to %s', async (path, start, id) => {
  const registry = {
    features: FEATURES,
    host: { frame: { toasts: { say() {} } } },
    load: (feature) => Promise.reject(feature.id),
  };
  const opening = openFiles(registry, [{ path, file: new Blob([start]) }]);
  expect(await opening.catch((loaded) => loaded)).toBe(id);
});
