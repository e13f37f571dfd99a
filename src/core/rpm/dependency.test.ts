import fc from 'fast-check';
import { expect, it } from 'vitest';
import { damaged, filled, MEGABYTE } from '../../../test/support/hostile-input.mjs';
import { parseDependency, parseRequirement, satisfies, wantedBy } from './dependency.ts';
import { isMet } from './package-set.ts';

it.each([
  ['a = 1.2-3', 'a', true],
  ['a', 'a >= 9', true],
  ['a = 1.2-3', 'a >= 1.2', true],
  ['a = 1.2-3', 'a = 1.2', true],
  ['a = 1.2-3', 'a > 1.2', false],
  ['a = 1.2-3', 'a = 1.2-4', false],
  ['a = 1.2', 'a > 1.2-4', true],
  ['a = 1.10', 'a < 1.9', false],
  ['a = 1:0.1', 'a >= 2', true],
  ['a < 5', 'a > 4', true],
])('says of %s and %s: %s', (provided, required, expected) => {
  expect(satisfies(parseDependency(provided), parseDependency(required))).toBe(expected);
});

it.each([
  ['libm.so.6()(64bit)', ['libm.so.6()(64bit)']],
  ['(a or b >= 2)', ['a', 'b>=2']],
  ['(pkgconfig(z) and (b or c(x)))', ['pkgconfig(z)', 'b', 'c(x)']],
  ['(a if (b and c) else d)', ['a', 'd']],
  ['((a unless b) or c)', ['a', 'c']],
])('finds what %s can draw in', (requirement, expected) => {
  expect(wantedBy(requirement).map(({ name, operator, evr }) => name + operator + evr)).toEqual(
    expected,
  );
});

const name = fc.constantFrom(
  'a',
  'b-1',
  'pkgconfig(z)',
  'libc.so.6()(64bit)',
  '/bin/sh',
  '__proto__',
);
const plain = fc.oneof(
  fc.record({ name, operator: fc.constant(''), evr: fc.constant('') }),
  fc.record({
    name,
    operator: fc.constantFrom('<', '<=', '=', '>=', '>'),
    evr: fc.constantFrom('1', '2:1.0~a-3'),
  }),
);
const { requirement } = fc.letrec((tie) => {
  const rich = (keywords, maxLength) =>
    fc.record({
      keyword: fc.constantFrom(...keywords),
      operands: fc.array(tie('requirement'), { minLength: 2, maxLength }),
    });
  return {
    requirement: fc.oneof(
      { maxDepth: 3 },
      plain,
      rich(['and', 'or', 'with'], 4),
      rich(['if', 'unless'], 3),
      rich(['without'], 2),
    ),
  };
});

function written({ name, operator, evr, keyword, operands }) {
  if (!keyword) return [name, operator, evr].join(' ').trim();
  const before = (at) => (at === 2 && /^(if|unless)$/.test(keyword) ? 'else' : keyword);
  return `(${operands.map((each, at) => (at ? ` ${before(at)} ` : '') + written(each)).join('')})`;
}

it('reads back any requirement, plain or rich', () => {
  fc.assert(
    fc.property(requirement, (tree) => {
      expect(parseRequirement(written(tree))).toEqual(tree);
    }),
  );
});

it('finds in a damaged requirement only names that it holds, and can judge it', () => {
  fc.assert(
    fc.property(damaged('((a >= 1:2-3 or b(c)) if (d with e) else (f without g))'), (text) => {
      for (const wanted of wantedBy(text)) expect(text).toContain(wanted.name);
      expect(isMet(parseRequirement(text), () => ['one'])).toBeTypeOf('boolean');
    }),
  );
});

it.each([
  ['deep', `${'('.repeat(1000)}a${')'.repeat(1000)}`],
  ['long', `((a${filled(' or a', MEGABYTE)}) with a)`],
])('takes a requirement that is too %s as a name that nothing provides', (_, text) => {
  expect(wantedBy(text).map((wanted) => wanted.name === text)).toEqual([true]);
});
