import fc from 'fast-check';
import { expect, it } from 'vitest';
import { damaged, unlessRefused } from '../../test/support/hostile-input.mjs';
import { readNameList, writeNameList } from './name-list.ts';

const KIND = { format: 'laituri-test', noun: 'a list' };
const read = (text) => readNameList(KIND, Buffer.from(text));

it('reads back any names, from an export and from a plain list', () => {
  const names = fc.array(fc.stringMatching(/^\w[\w.+-]*$/), { minLength: 1 });
  fc.assert(
    fc.property(names, (all) => {
      expect(read(writeNameList(KIND, all))).toEqual([...all].sort());
      expect(read(`\ufeff# Mine\r\n${all.join(' \r\n\r\n')}`)).toEqual(all);
    }),
  );
});

it('gives names or a sentence for a damaged file, and for any value of its fields', () => {
  const fields = fc.record({
    format: fc.constant(KIND.format),
    version: fc.jsonValue(),
    packages: fc.jsonValue(),
  });
  const files = fc.oneof(
    damaged(writeNameList(KIND, ['a', 'b']), 'a\n# c\nb\n'),
    fields.map((each) => JSON.stringify(each)),
  );
  fc.assert(
    fc.property(files, (text) =>
      (unlessRefused(() => read(text)) ?? []).every(({ length }) => length > 0),
    ),
    { examples: [[`{"format":"${KIND.format}","version":{"toString":1}}`]] },
  );
});
