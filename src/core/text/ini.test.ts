import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { damaged, filled, hostileText, unlessHung } from '../../../test/support/hostile-input.mjs';
import { lacks } from '../../../test/support/shared-data.mjs';
import { parseKeyFile, parseQtSettings, qtList, withKeyFileValue } from './ini.ts';

const GLIB = `
import ctypes, json, sys
glib = ctypes.CDLL('libglib-2.0.so.0')
glib.g_key_file_new.restype = ctypes.c_void_p
glib.g_key_file_get_value.restype = ctypes.c_char_p
def read(text):
    file, data = ctypes.c_void_p(glib.g_key_file_new()), text.encode()
    if not glib.g_key_file_load_from_data(file, data, ctypes.c_size_t(len(data)), 0, None): return 'discarded'
    value = glib.g_key_file_get_value(file, b'a', b'k', None)
    return None if value is None else '=' + value.decode()
print(json.dumps([read(text) for text in json.load(sys.stdin)]))
`;
const askGlib = (texts) =>
  spawnSync('python3', ['-c', GLIB], { input: JSON.stringify(texts), encoding: 'utf8' });

it.skipIf(lacks(askGlib([]).status === 0, 'comparing with GLib', 'python3 and GLib'))(
  'reads and discards key files as the real GLib does',
  () => {
    const piece = fc.constantFrom(
      '[a]',
      '[b]',
      '[',
      ']',
      'k',
      'k=',
      'k = ',
      '=',
      ' ',
      '\t',
      '#',
      ';',
      'v',
      'ä',
      '[fi]',
    );
    const line = fc.oneof(
      fc.constantFrom('[a]', 'k = v ', '', '# c'),
      fc.string({ unit: piece, maxLength: 3 }),
    );
    const texts = fc
      .sample(fc.array(line, { maxLength: 4 }), 5000)
      .map((lines) => `[a]\n${lines.join('\n')}\n`);
    const theirs = JSON.parse(askGlib(texts).stdout);
    const differing = texts.filter((text, at) => {
      const ini = parseKeyFile(text);
      const raw = ini.find('a', 'k')?.raw;
      return (
        theirs[at] !==
        (ini.diagnostics.length > 0 ? 'discarded' : raw === undefined ? null : `=${raw}`)
      );
    });
    expect(differing.slice(0, 5)).toEqual([]);
    expect(new Set(theirs).size).toBeGreaterThan(20);
  },
);

it('changes one value, and leaves every other line as it is', () => {
  const text = '# Why\n[a]\nk=1\n\n[b]\n';
  expect(withKeyFileValue(text, 'a', 'k', ' x\ny')).toBe('# Why\n[a]\nk=\\sx\\ny\n\n[b]\n');
  expect(withKeyFileValue(text, 'a', 'k', undefined)).toBe('# Why\n[a]\n\n[b]\n');
  expect(withKeyFileValue(text, 'b', 'k', '2')).toBe(`${text}k = 2\n`);
  expect(withKeyFileValue(text, 'c', 'k', '2')).toBe(`${text}\n[c]\nk = 2\n`);
});

it('reads Qt’s lists, quotes and comments', () => {
  const ini = parseQtSettings('top=a, b ; why\n[s%20t]\nurl="x,y;z"\n');
  expect([ini.get('General', 'top'), ini.get('s t', 'url')]).toEqual(['a,b', 'x,y;z']);
});

it.each([
  [String.raw`x/\xe4/\x20ac\101`, ['x/ä/€A']],
  [String.raw`" a ", b ,"c,\"d\""`, [' a ', 'b', 'c,"d"']],
  [String.raw`a\tb\\c\qd`, ['a\tb\\cd']],
  ['@Invalid()', []],
])('reads Qt’s value %s as %j', (raw, items) => expect(qtList(raw)).toEqual(items));

const SAMPLE = '# Why\n[a]\nk = v\\s1\nk[fi]=w\n\n[b%20c]\nlist="x,y", z ; remark\n';

it('reads back any value that was set, and leaves the other keys as they were', () => {
  const others = (text) =>
    parseKeyFile(text)
      .entries.filter(({ key }) => key !== 'k')
      .map(({ raw }) => raw);
  fc.assert(
    fc.property(hostileText, fc.constantFrom('a', 'b%20c', 'new'), (value, section) => {
      const text = withKeyFileValue(SAMPLE, section, 'k', value);
      const ini = parseKeyFile(text.replaceAll('\r', '\n'));
      expect([ini.get(section, 'k'), ini.diagnostics, others(text)]).toEqual([
        value,
        [],
        others(SAMPLE),
      ]);
    }),
  );
});

it.each([parseKeyFile, parseQtSettings])(
  'takes or reports every line that has a key (%#)',
  (parse) => {
    fc.assert(
      fc.property(damaged(SAMPLE), (text) => {
        const { entries, diagnostics } = parse(text);
        const told = [...entries, ...diagnostics].map(({ line }) => line);
        text.split('\n').forEach((line, at) => /^\w/.test(line) && expect(told).toContain(at + 1));
      }),
    );
  },
);

it.each([
  ['5,000 keys and sections', 5001, `[a]\n${filled('k=v\n')}`],
  ['16,000 characters', 2, `[a]\nk=${filled('a,')}`],
])('names the limit of %s where it stops', (limit, line, text) => {
  for (const parse of [parseKeyFile, parseQtSettings])
    expect(parse(text).diagnostics).toMatchObject([
      { code: 'over-limit', line, message: expect.stringContaining(`limit of ${limit}.`) },
    ]);
});

it('adds a section after a great many empty lines', () => {
  const start = `${filled('\n', 500_000)}[a]`;
  const text = unlessHung(() => withKeyFileValue(`${start}\n\n\n`, 'b', 'k', '1'));
  expect(text.slice(start.length)).toBe('\n\n[b]\nk = 1\n');
});
