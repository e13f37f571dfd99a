import { expect, it } from 'vitest';
import { parseDependency, satisfies, wantedBy } from './dependency.ts';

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
