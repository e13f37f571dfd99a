import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { filled, MEGABYTE, unlessHung } from '../../../test/support/hostile-input.mjs';
import { lacks, lacksSharedData, SHARED_DATA } from '../../../test/support/shared-data.mjs';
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
    const part = fc.string({
      unit: fc.constantFrom(...'0019aAb.._+~^'),
      minLength: 1,
      maxLength: 4,
    });
    const evr = fc.tuple(
      fc.constantFrom('', '0:', '1:', '01:', '9:', '10:'),
      part,
      fc.oneof(fc.constant(''), part, fc.bigInt(0n, 10n ** 25n).map(String)),
      fc.oneof(
        fc.constant(''),
        part.map((release) => `-${release}`),
      ),
    );
    // Each differs from its pair only from some part on, so that the later parts get their turn.
    const pairs = fc
      .sample(fc.tuple(evr, evr, fc.nat(3)), 10 * fc.readConfigureGlobal().numRuns)
      .map(([a, b, shared]) => [a.join(''), [...a.slice(0, shared), ...b.slice(shared)].join('')]);
    const program =
      'for a, b in io.read("a"):gmatch("(%S+) (%S+)") do print(rpm.vercmp(a, b) .. " ") end';
    const { stdout } = spawnSync('rpm', ['--eval', `%{lua: ${program}}`], {
      input: pairs.map((pair) => pair.join(' ')).join('\n'),
      encoding: 'utf8',
      maxBuffer: Infinity,
    });
    const theirs = stdout.trim().split(/\s+/).map(Number);
    expect(
      pairs.filter(([a, b], at) => compareEvr(parseEvr(a), parseEvr(b)) !== theirs[at]),
    ).toEqual([]);
  },
);

it('compares a huge version with each of a repository’s packages', () => {
  const huge = filled('2.', MEGABYTE);
  const isNewer = (_, at) =>
    compareVersions(huge, `1.${at}`) + compareEvr(parseEvr(huge), parseEvr('1')) === 2;
  expect(unlessHung(() => Array.from({ length: 10_000 }, isNewer))).not.toContain(false);
});
