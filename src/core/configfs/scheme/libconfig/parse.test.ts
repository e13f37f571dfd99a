import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { damaged, unlessRefused } from '../../../../../test/support/hostile-input.mjs';
import { FileError } from '../../../text/file-error.ts';
import { type Node, parseLibconfig } from './parse.ts';
import { printLibconfig } from './print.ts';

function plain(node: Node): unknown {
  if (node.is === 'list') return node.items.map(plain);
  if (node.is !== 'group') return node.text;
  return Object.fromEntries([...node.members].map(([name, member]) => [name, plain(member)]));
}

const read = (text: string) => plain(parseLibconfig(text).root);

function faultIn(text: string): string {
  try {
    parseLibconfig(text);
  } catch (error) {
    if (error instanceof FileError) return `${error.line}: ${error.message}`;
    throw error;
  }
  return 'none';
}

describe('libconfig text', () => {
  it('takes = or :, and ends a setting with a semicolon, a comma or nothing', () => {
    expect(read('a = 1; b : 2, c = { d: 3 } e = (1, "x", {}, [2, 3],)')).toEqual({
      a: '1',
      b: '2',
      c: { d: '3' },
      e: ['1', 'x', {}, ['2', '3']],
    });
  });

  it('skips the three kinds of comment, but not inside a string', () => {
    expect(read('# one "\na = /* two\n*/ "# // /* */" // three\nb = 1#four')).toEqual({
      a: '# // /* */',
      b: '1',
    });
  });

  it('joins adjacent strings and undoes their escapes', () => {
    expect(read(String.raw`a = "1\t\"2\"" /* and */ "\\x41\x41\xc3\xa4\q"`)).toEqual({
      a: '1\t"2"\\x41Aä\\q',
    });
    expect(() => read(String.raw`a = "S\xe4"`)).toThrow('\\xe4 is not UTF-8');
  });

  it('reads every form of number and flag', () => {
    expect(read('a = (0X1D6B, 0x10L, 5LL, +7, -3, 0b101, 01, 1.5e3, TRUE, false)')).toEqual({
      a: ['0x1d6b', '0x10', '5', '7', '-3', '5', '1', '1.5e3', '1', '0'],
    });
  });

  it.each([
    ['a = {\n b = 1;\n', '1: This “{” is never closed.'],
    ['a = 1;\n}', '2: A setting’s name was expected, not “}”.'],
    ['/*\n*/ a = "x\ny"\nb 1', '4: “=” or “:” after “b” was expected, not “1”.'],
    ['a = (1\n 2)', '2: “,” or “)” was expected, not “2”.'],
    ['a = ;', '1: A value was expected, not “;”.'],
    ['a =', '1: A value was expected, not the end of the file.'],
    ['a = 1\na = 2', '2: “a” is given twice.'],
    ['\na = "x\\"', '2: This string is never closed by a ".'],
    ['\n/* a = 1', '2: This comment is never closed by */.'],
    ['a = “x”', '1: A string needs straight double quotes, not “.'],
    ['a = 1\0', '1: The character U+0000 cannot stand outside a string.'],
    ['a = 0104', '1: “0104” could be octal. Drop its 0, or write 0x for hex.'],
    ['a = 1d6b', '1: “1d6b” is not a value. Text needs double quotes, and a hex number needs 0x.'],
    [
      'a = {\n  @include "ecm.scheme"\n}',
      '2: @include needs another file. Put the text of "ecm.scheme" in its place.',
    ],
  ])('names the line and the cause of the fault in %j', (text, fault) => {
    expect(faultIn(text)).toBe(fault);
  });

  it('names the limit that a file is over', () => {
    const nested = (depth: number) => `a = ${'('.repeat(depth)}${')'.repeat(depth)}`;
    expect(faultIn(nested(32))).toBe('none');
    expect(faultIn(nested(33))).toBe('1: The file is over the limit of 32 levels.');
    expect(faultIn(' '.repeat(2 ** 21 + 1))).toBe('1: The file is over the limit of 2 MB.');
    expect(faultIn(`a = (${'{},\n'.repeat(6000)})`)).toBe(
      '5000: The file is over the limit of 5,000 settings.',
    );
    expect(faultIn(`a = (${'0,'.repeat(100_001)})`)).toBe(
      '1: The file is over the limit of 100,000 numbers.',
    );
  });

  it('reads back any string that was printed', () => {
    const character = fc.oneof(
      fc.constantFrom(...'"\\x41\n\r\0\x85#/*'),
      fc.string({ unit: 'grapheme' }),
    );
    fc.assert(
      fc.property(fc.string({ unit: character }), (text) => {
        expect(read(printLibconfig({ a: { b: [text] } }))).toEqual({ a: { b: [text] } });
      }),
    );
  });
});

it('gives a tree or a fault at one of its lines for any damaged text', () => {
  const sample =
    '/* a */ b = { c: "d\\x41" "e"; f = [0x1, -2L]; };\n# g\nh = ( true, 1.5e3, { } );\n';
  fc.assert(
    fc.property(damaged(sample), (text) => {
      if (unlessRefused(() => parseLibconfig(text), FileError)) return;
      expect(text.split('\n')[parseInt(faultIn(text)) - 1]).toBeDefined();
    }),
  );
});
