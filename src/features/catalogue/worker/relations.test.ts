import { expect, it } from 'vitest';
import { recordsOf } from '../../../../test/support/catalogue.ts';

it('ties packages together by name, provide, file and rich dependency', async () => {
  const requires = [
    'lib >= 1.0',
    'lib.so.1',
    '/usr/bin/tool',
    '(lib or tool)',
    'tool > 9',
    'glibc',
    'own',
    'rpmlib(X)',
  ];
  const { details } = await recordsOf([
    { name: 'app', requires, provides: ['own'] },
    { name: 'lib', provides: ['lib.so.1'] },
    { name: 'tool', source: 'lib', files: ['/usr/bin/tool'] },
  ]);
  expect(details('app').requires).toEqual([
    ['lib >= 1.0', 'lib'],
    ['lib.so.1', 'lib'],
    ['/usr/bin/tool', 'tool'],
    ['(lib or tool)', 'lib', 'tool'],
    ['tool > 9'],
    ['glibc'],
  ]);
  expect(details('lib')).toMatchObject({ requiredBy: ['app'], siblings: ['tool'] });
  expect(details('app')).toMatchObject({ requiredBy: [], siblings: [] });
});
