import { expect, it } from 'vitest';
import { readFile } from './read-file.ts';

const GADGET = 'strings: { product: Äly }\nfunctions:\n  uac2.0: { c_srate: [44, 48] }\n';
const SCHEME =
  'strings = ({ lang = 0x409; product = "Äly"; });\nfunctions = { a = { type = "acm"; instance = "0"; }; };\n';
const ENDPOINT = [7, 5, 0x81, 2, 0, 2, 0];

const SAVINGS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a mark and CRLF': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', ' \r\n')}`),
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'big-endian UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le').swap16(),
  'Latin-1 with CR': (text) => Buffer.from(text.replaceAll('\n', '\r'), 'latin1'),
};

it.each(Object.entries(SAVINGS))('tells the three kinds apart, saved as %s', async (_, save) => {
  for (const expected of ['gadget', 'descriptors']) {
    for (const text of [GADGET, SCHEME])
      expect((await readFile('a.txt', save(text), expected)).text).toContain('product: Äly');
    const { input } = await readFile('a.txt', save('# Äly\n07 05 81 02\n00 02 00\n'), expected);
    expect([...input.bytes]).toEqual(ENDPOINT);
  }
});

it('takes a binary file with no ending for descriptors', async () => {
  expect((await readFile('descriptors', Uint8Array.from(ENDPOINT), 'gadget')).input.form).toBe(
    'binary',
  );
});

it.each([
  ['g.yaml', '', 'gadget', 'g.yaml is empty.'],
  ['G.YML', 'functions: [1, 2]\n', 'descriptors', /^G.YML, line 1: /],
  ['a.hex', '12 zz', 'gadget', 'a.hex: Line 1: “zz” is not hexadecimal.'],
  ['notes', 'zz', 'descriptors', 'notes: Line 1: “zz” is not hexadecimal.'],
  ['notes', 'zz', 'gadget', /^notes, line 1: /],
  ['g.yaml', '#'.repeat(3e6), 'gadget', 'over the limit of 2 MB'],
])('names the cause for %s, case %#', async (name, text, expected, sentence) => {
  await expect(readFile(name, Buffer.from(text), expected)).rejects.toThrow(sentence);
});
