import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseDocument } from 'yaml';
import { damaged } from '../../../test/support/damaged-text.ts';
import { parseYaml } from './yaml.ts';

const SAMPLE = 'a: &a 0x01\nb:\n  - *a\n  - {c: "d\\n", e: [f]}\ng: |\n  h # i\n# j\n';

it('reads any text as the library’s own entry point does, errors and lines included', () => {
  const outline = ({ contents, errors }) => [
    JSON.stringify(contents, (_, value) => value?.source ?? value),
    contents?.range,
    errors.map(({ code, pos }) => [code, pos]),
  ];
  fc.assert(
    fc.property(damaged(SAMPLE), (text) => {
      const { document, placeOf } = parseYaml(text);
      const options = { schema: 'failsafe', uniqueKeys: false, logLevel: 'error' } as const;
      expect(outline(document)).toEqual(outline(parseDocument(text, options)));
      expect(placeOf(0)).toEqual({ line: 1, col: 1 });
    }),
  );
});

it.each(['- ', '? ', 'a: ', '[', '{', '[{a: '])('stops at 32 levels of %j', (opening) => {
  expect(() => parseYaml(`a: b\nc:\n ${opening.repeat(5000)}d\ne: f`)).toThrow(
    expect.objectContaining({ line: 3, message: 'The file is over the limit of 32 levels.' }),
  );
});

it('counts each doubled quote as a token', () => {
  expect(() => parseYaml(`a: '${"''".repeat(100_000)}'`)).toThrow('100,000 YAML tokens');
});

it('leaves other errors their stack traces', () => {
  expect(() => parseYaml('['.repeat(99))).toThrow('32 levels');
  expect(new Error().stack).toContain('yaml.test.ts');
});
