import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseListing, resolvePath } from './folder.ts';

const awkward = fc.constantFrom(...'\n\r \x1b\u202e\u2028-$`\'"\\aä.', '81a4 1 1 .', '__proto__');
const names = fc.string({ unit: awkward, minLength: 1 });

it('reads back any names that a folder can hold', () => {
  fc.assert(
    fc.property(fc.uniqueArray(names), (listed) => {
      const text = listed.map((name, at) => `81a4 ${at} -5 ./${name}/\n`).join('');
      expect(parseListing(text).sort((a, b) => a.size - b.size)).toEqual(
        listed.map((name, size) => ({ name, size, kind: 'file', isLink: false, modified: -5 })),
      );
    }),
  );
});

it('finds no name with a slash in any other text', () => {
  const unit = fc.oneof(awkward, fc.constantFrom('/', '/\n', '41ed 1 1 ./'));
  fc.assert(
    fc.property(fc.string({ unit, size: 'medium' }), (text) => {
      expect(parseListing(text).filter(({ name }) => name.includes('/'))).toEqual([]);
    }),
  );
});

it.each(['a', '1 ', '1 1 1 .\n', '1 1 1 ./a\n'])('finds nothing in a megabyte of %j', (unit) => {
  expect(parseListing(unit.repeat(1_000_000 / unit.length))).toEqual([]);
});

it('makes of any pieces an absolute path that no command takes for an option', () => {
  const unit = fc.oneof(awkward, fc.constantFrom('/', '..', '\0'));
  fc.assert(
    fc.property(fc.array(fc.string({ unit })), (pieces) => {
      const path = resolvePath(...pieces);
      expect(path).toMatch(/^\//);
      expect(path).not.toMatch(/\0|\/\/|\/\.\.?(\/|$)/);
      expect(resolvePath(path)).toBe(path);
    }),
  );
});
