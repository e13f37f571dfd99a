import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { unlessHung } from '../../../test/support/hostile-input.mjs';
import { parseRequirement } from './dependency.ts';
import { planInstall } from './install-plan.ts';
import { isMet, PackageSet } from './package-set.ts';

function rpm(nameAndVersion, { provides = [], ...relations } = {}) {
  const [name, version = '1'] = nameAndVersion.split(' ');
  const empty = { requires: [], conflicts: [], obsoletes: [], files: [] };
  return {
    name,
    version,
    epoch: 0,
    release: '1',
    arch: 'noarch',
    ...empty,
    ...relations,
    provides: [`${name} = ${version}-1`, ...provides],
  };
}

function plan(wanted, available = [], installed = [], fileOwners = {}) {
  const { additions, problems, unknownFiles } = planInstall({
    wanted: [wanted],
    available: new PackageSet(available),
    installed: new PackageSet(installed),
    fileOwners: new Map(Object.entries(fileOwners)),
  });
  return [
    ...additions.slice(1).map((addition) => `+${addition.rpm.name}`),
    ...problems.map(
      ({ kind, packageName, dependency }) => `${kind}: ${packageName}, ${dependency}`,
    ),
    ...unknownFiles.map((path) => `? ${path}`),
  ];
}
const app = (...requires) => rpm('app', { requires });

describe('a plan', () => {
  it('follows provides, versions and circles, and leaves what is there', () => {
    const available = [
      rpm('a', { provides: ['liba.so'], requires: ['b >= 2'] }),
      rpm('b 2', { requires: ['a'] }),
      rpm('c 2'),
    ];
    expect(plan(app('liba.so', 'c', 'rpmlib(X) <= 1'), available, [rpm('b'), rpm('c')])).toEqual([
      '+a',
      '+b',
    ]);
  });

  it('names what is missing, at whatever depth, and never downgrades', () => {
    expect(plan(app('a'), [rpm('a', { requires: ['qt6'] })])).toEqual(['+a', 'missing: a, qt6']);
    expect(plan(app('a < 2'), [rpm('a')], [rpm('a 2')])).toEqual(['missing: app, a < 2']);
  });

  it('asks the device about a file before it takes the repository’s', () => {
    const available = [rpm('gnu', { files: ['/bin/sh'] })];
    expect(plan(app('/bin/sh'), available, [rpm('box')])).toContain('? /bin/sh');
    expect(plan(app('/bin/sh'), available, [rpm('box')], { '/bin/sh': ['box'] })).toEqual([]);
    expect(plan(app('/bin/sh'), available, [rpm('box')], { '/bin/sh': [] })).toEqual(['+gnu']);
  });

  it.each([
    ['(a or there)', []],
    ['(nowhere or b)', ['+b']],
    ['(broken or b)', ['+b']],
    ['(a and b)', ['+a', '+b']],
    ['(a if there)', ['+a']],
    ['(a if nowhere)', []],
    ['(a if nowhere else b)', ['+b']],
    ['(tool with b)', ['+b']],
    ['(tool without a)', ['+b']],
    ['(a >= 2 or (b and nowhere))', ['missing: app, (a >= 2 or (b and nowhere))']],
    ['(a or', ['missing: app, (a or']],
  ])('meets %s', (requirement, expected) => {
    const available = [
      rpm('a', { provides: ['tool'] }),
      rpm('b', { provides: ['tool'] }),
      rpm('broken', { requires: ['nowhere'] }),
    ];
    expect(plan(app(requirement), available, [rpm('there')])).toEqual(expected);
  });

  it('turns a condition that a later addition makes true', () => {
    expect(plan(app('(a if b)', 'b'), [rpm('a'), rpm('b')])).toEqual(['+b', '+a']);
  });

  it('updates an installed package that would break, or says that it would', () => {
    const installed = [
      rpm('lib', { provides: ['lib.so.1'] }),
      rpm('user', { requires: ['lib.so.1'] }),
    ];
    const newer = rpm('lib 2', { provides: ['lib.so.2'] });
    expect(plan(newer, [rpm('user 2', { requires: ['lib.so.2'] })], installed)).toEqual(['+user']);
    expect(plan(newer, [], installed)).toEqual(['breaks: user, lib.so.1']);
  });

  it('finds conflicts in both directions, unless the other is obsoleted', () => {
    expect(plan(rpm('app', { conflicts: ['old'] }), [], [rpm('old')])).toEqual([
      'conflict: app, old',
    ]);
    expect(plan(rpm('app'), [], [rpm('old', { conflicts: ['app'] })])).toEqual([
      'conflict: old, app',
    ]);
    expect(plan(rpm('app', { conflicts: ['old'], obsoletes: ['old'] }), [], [rpm('old')])).toEqual(
      [],
    );
  });

  it('ends on a chain of 3,000, and on alternatives that all fail', () => {
    const chain = Array.from({ length: 3000 }, (_, at) =>
      rpm(`p${at}`, { requires: at ? [`p${at - 1}`] : [] }),
    );
    expect(plan(app('p2999'), chain)).toHaveLength(3000);
    const maze = Array.from({ length: 80 }, (_, at) =>
      rpm(`m${at}`, { provides: [`level${at >> 1}`], requires: [`level${(at >> 1) + 1}`] }),
    );
    expect(plan(app('level0'), maze).pop()).toMatch(/^missing: m7\d, level40$/);
  });

  // prettier-ignore
  it.each([
    ['choices that each undo the next', 40, (at) => ({ requires: [`((p${at + 1} and x) or (p${at + 1} and y))`] })],
    ['versions of one name', 10_000, (at) => ({ provides: [`x = ${at}`], requires: [`x = ${at + 1}`] })],
  ])('stops at its limit in a repository of %s', (_, length, relations) => {
    const available = Array.from({ length }, (_, at) => rpm(`p${at}`, relations(at)));
    expect(() => unlessHung(() => plan(app('p0'), available))).toThrow('limit of 1,000,000 steps');
  });
});

it('leaves nothing unmet or in conflict in any repository, unless it says so', () => {
  const name = fc.constantFrom('a', 'b', 'c', 'd', '__proto__');
  const plain = fc.tuple(name, fc.constantFrom('', '', ' >= 2', ' < 2')).map((all) => all.join(''));
  const rich = fc
    .tuple(plain, fc.constantFrom('or', 'and', 'if', 'with'), plain)
    .map((words) => `(${words.join(' ')})`);
  const relations = fc.record({
    provides: fc.array(name, { maxLength: 1 }),
    requires: fc.array(fc.oneof(plain, rich), { maxLength: 2 }),
    conflicts: fc.oneof(fc.constant([]), fc.array(plain, { maxLength: 1 })),
  });
  const packages = (version) =>
    fc
      .uniqueArray(fc.tuple(name, relations), { selector: ([each]) => each, maxLength: 5 })
      .map((all) => all.map(([each, own]) => rpm(`${each} ${version}`, own)));
  fc.assert(
    fc.property(relations, packages(2), packages(1), (own, available, installed) => {
      const { additions, problems } = planInstall({
        wanted: [rpm('app', own)],
        available: new PackageSet(available),
        installed: new PackageSet(installed),
        fileOwners: new Map(),
      });
      const added = additions.map((addition) => addition.rpm);
      const kept = installed.filter(
        (old) => !additions.some(({ replaces }) => replaces.includes(old)),
      );
      const after = new PackageSet([...added, ...kept]);
      expect(new Set(after.all.map((each) => each.name)).size).toBe(after.all.length);
      if (problems.length > 0) return;
      const holds = (text, set, but) =>
        isMet(parseRequirement(text), (wanted) =>
          set.providing(wanted).filter((each) => each !== but),
        );
      const before = new PackageSet(installed);
      for (const each of after.all) {
        // What was broken before is not the plan's to fix.
        const isNew = added.includes(each);
        const needs = each.requires.filter((text) => isNew || holds(text, before));
        const bans = each.conflicts.filter((text) => isNew || !holds(text, before, each));
        expect(needs.filter((text) => !holds(text, after))).toEqual([]);
        expect(bans.filter((text) => holds(text, after, each))).toEqual([]);
      }
    }),
  );
});
