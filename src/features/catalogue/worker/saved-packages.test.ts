import { expect, it } from 'vitest';
import { isLaterCopy } from './saved-packages.ts';

/** Each word is a name, then optionally a version, an architecture and a build, between colons. */
const builds = (text) =>
  text.split(' ').map((word) => {
    const [name, version = '1', arch = 'aarch64', build = ''] = word.split(':');
    return { name, version, arch, epoch: 0, release: '1', checksum: name + version + arch + build };
  });

it.each([
  ['the same files', 'a b', 'a b'],
  ['an update of its only package', 'a', 'a:2'],
  ['one package more', 'a', 'a b'],
  ['an update, a removal and a newcomer', 'a b c', 'a:2 b d'],
])('takes %s for a later copy', (_, saved, dropped) => {
  expect(isLaterCopy(builds(dropped), builds(saved))).toBe(true);
});

it.each([
  ['other packages', 'a', 'b'],
  ['one package in common', 'a b', 'a c'],
  ['a far larger repository that has its package too', 'a', 'a b c'],
  ['an earlier copy', 'a:2 b', 'a b'],
  ['another architecture', 'a', 'a:2:armv7hl'],
  ['another release’s build of a version', 'a b', 'a:2 b:1:aarch64:other'],
])('does not take %s for a later copy', (_, saved, dropped) => {
  expect(isLaterCopy(builds(dropped), builds(saved))).toBe(false);
});
