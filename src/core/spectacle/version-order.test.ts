import { expect, it } from 'vitest';
import { chooseTag } from './version-order.ts';

it.each([
  ['0.9 v1.1 v2.0', '1.1', { tag: 'v2.0', version: '2.0' }, undefined],
  ['0.9 v1.1', '1.1', undefined, undefined],
  ['0.9 1.0', '1.1', undefined, undefined],
  ['1.9 V1.12 v.1.10', '1.1', { tag: 'V1.12', version: '1.12' }, undefined],
  ['1.2+git2 1.2+git10 1.2', '1.2', { tag: '1.2+git10', version: '1.2+git10' }, undefined],
  ['nightly vendor upgrade-4.5', '1.1', undefined, undefined],
  ['2.0rc1 2.0 2.0-beta', '1.1', { tag: '2.0', version: '2.0' }, undefined],
  ['1.2 v2.0-rc1', '1.1', { tag: '1.2', version: '1.2' }, 'v2.0-rc1'],
  ['2.0b1', '1.1', undefined, '2.0b1'],
  ['2.0-1', '1.1', undefined, '2.0-1'],
  ['2.0/../x', '1.1', undefined, '2.0/../x'],
  ['2.0', '2.0~rc1', { tag: '2.0', version: '2.0' }, undefined],
])('chooses among the tags %s, at version %s', (tags, current, newer, skipped) => {
  expect(chooseTag(tags.split(' '), current)).toEqual({ newer, skipped });
});
