import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { lacks, lacksSharedData, SHARED_DATA } from '../../test/support/shared-data.mjs';
import { compareEvr, compareVersions, formatEvr, parseEvr } from './version.ts';

it.each([
  ['1.9', '1.10'],
  ['1.0~rc1', '1.0'],
  ['1.0', '1.0^git1'],
  ['1.0^git1', '1.0.1'],
  ['1.a', '1.1'],
  ['2.0', '2.0a'],
  ['1+20240101120000000000001', '1+20240101120000000000002'],
])('puts %s before %s', (older, newer) => {
  expect([compareVersions(older, newer), compareVersions(newer, older)]).toEqual([-1, 1]);
});

it('lets the epoch outrank the version, and the version the release', () => {
  const order = ['1.3.1-2', '1.3.1-4', '1.4-1', '1:0.1-1'];
  expect([...order].reverse().map(parseEvr).sort(compareEvr).map(formatEvr)).toEqual(order);
});

it.skipIf(lacksSharedData('rpm’s test vectors'))('agrees with all 91 of rpm’s own vectors', () => {
  const vectors = JSON.parse(readFileSync(`${SHARED_DATA}/rpm-md/rpmvercmp.json`, 'utf8'));
  expect(vectors).toHaveLength(91);
  expect(vectors.map(([a, b]) => [a, b, compareVersions(a, b)])).toEqual(vectors);
});

const hasRpm = !spawnSync('rpm', ['--version']).error;

it.skipIf(lacks(hasRpm, 'the comparison with rpm', 'rpm'))(
  'agrees with the real rpm on generated versions',
  () => {
    const version = fc.string({
      unit: fc.constantFrom(...'0019aAb.._+~^'),
      minLength: 1,
      maxLength: 5,
    });
    const pairs = fc
      .sample(fc.tuple(version, version, version), 1500)
      .map(([stem, a, b]) => [stem + a, stem + b]);
    const calls = pairs.map(([a, b]) => `print(rpm.vercmp("${a}", "${b}") .. " ")`).join(' ');
    const { stdout } = spawnSync('rpm', ['--eval', `%{lua: ${calls}}`], { encoding: 'utf8' });
    expect(pairs.map(([a, b]) => compareVersions(a, b))).toEqual(
      stdout.trim().split(/\s+/).map(Number),
    );
  },
);
