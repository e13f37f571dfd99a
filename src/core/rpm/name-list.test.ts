import fc from 'fast-check';
import { expect, it } from 'vitest';
import { damaged, expectRefusal } from '../../../test/support/hostile-input.mjs';
import { readNameList, writeNameList } from './name-list.ts';

const KIND = { format: 'laituri-test', noun: 'a list' };
const read = (text) => readNameList(KIND, Buffer.from(text));

it('reads back any names, from an export and from a plain list', async () => {
  const names = fc.array(fc.stringMatching(/^\w[\w.+-]*$/), { minLength: 1 });
  await fc.assert(
    fc.asyncProperty(names, async (all) => {
      expect(await read(writeNameList(KIND, all))).toEqual([...all].sort());
      expect(await read(`\ufeff# Mine\r\n${all.join(' \r\n\r\n')}`)).toEqual(all);
    }),
  );
});

it('gives names or a sentence for a damaged file, and for any value of its fields', async () => {
  const fields = fc.record({
    format: fc.constant(KIND.format),
    version: fc.jsonValue(),
    packages: fc.jsonValue(),
  });
  const files = fc.oneof(
    damaged(writeNameList(KIND, ['a', 'b']), 'a\n# c\nb\n'),
    fields.map((each) => JSON.stringify(each)),
  );
  await fc.assert(
    fc.asyncProperty(files, async (text) =>
      ((await read(text).catch(expectRefusal)) ?? []).every(({ length }) => length > 0),
    ),
    { examples: [[`{"format":"${KIND.format}","version":{"toString":1}}`]] },
  );
});
