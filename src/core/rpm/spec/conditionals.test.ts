import fc from 'fast-check';
import { expect, it } from 'vitest';
import { BuildView } from './build-view.ts';
import { evaluateExpression } from './expression.ts';
import { readSpec } from './read.ts';

/** Each as its text and its value. */
const { expression } = fc.letrec<{ expression: [string, number] }>((tie) => ({
  expression: fc.oneof(
    { maxDepth: 3 },
    fc.nat(3).map((number): [string, number] => [String(number), number]),
    tie('expression').map(([text, value]): [string, number] => [`!${text}`, Number(!value)]),
    fc
      .tuple(
        tie('expression'),
        fc.constantFrom('||', '&&', '==', '<', '>=', '-', '*'),
        tie('expression'),
      )
      .map(([[left, a], sign, [right, b]]): [string, number] => {
        const values = {
          '||': a || b,
          '&&': a && b,
          '==': a === b,
          '<': a < b,
          '>=': a >= b,
          '-': a - b,
          '*': a * b,
        };
        return [`(${left} ${sign} ${right})`, Number(values[sign])];
      }),
  ),
}));

/** Each as its lines, and for each line of text whether a build reads it. */
const { part } = fc.letrec<{ part: { lines: string[]; read: boolean[] } }>((tie) => ({
  part: fc.oneof(
    { maxDepth: 3 },
    fc.constant({ lines: ['text'], read: [true] }),
    fc
      .tuple(
        fc.array(fc.tuple(expression, tie('part')), { minLength: 1, maxLength: 3 }),
        tie('part'),
      )
      .map(([arms, otherwise]) => {
        const taken = arms.findIndex(([[, value]]) => value !== 0);
        const lines = arms.flatMap(([[test], each], at) => [
          `%${at ? 'elif' : 'if'} ${test}`,
          ...each.lines,
        ]);
        return {
          lines: [...lines, '%else', ...otherwise.lines, '%endif'],
          read: [
            ...arms.flatMap(([, each], at) => each.read.map((isRead) => isRead && at === taken)),
            ...otherwise.read.map((isRead) => isRead && taken < 0),
          ],
        };
      }),
  ),
}));

it('takes the first arm that holds, in any nest of conditionals', () => {
  fc.assert(
    fc.property(part, ({ lines, read }) => {
      const spec = readSpec(['%build', ...lines].join('\n'));
      const view = new BuildView(spec);
      const texts = spec.lines.filter(({ role }) => role === 'body');
      expect(spec.diagnostics).toEqual([]);
      expect(texts.map(({ conditions }) => view.holds(conditions))).toEqual(read);
    }),
  );
});

it('never decides a test against what an unknown macro in it turns out to be', () => {
  fc.assert(
    fc.property(expression, ([text, value]) => {
      expect([undefined, value !== 0]).toContain(evaluateExpression(text.replace(/\d/, '%{x}')));
    }),
  );
});

it.each([
  ['%{x} || 2', true],
  ['!(%{x} || 2)', false],
  ['(%{x} && 0) == 0', true],
  ['(%{x} || 2) - 1', undefined],
  ['(%{x} || 2) == 2', undefined],
  ['(%{x} || 1) == (%{y} || 1)', undefined],
])('tells no more of %s than the text does', (text, truth) => {
  expect(evaluateExpression(text)).toBe(truth);
});
