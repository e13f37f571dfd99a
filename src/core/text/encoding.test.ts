import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeText, encodeText } from './encoding.ts';
import { FileError } from './file-error.ts';
import { reread } from './source-file.ts';

const TEXT = 'Sää “nyt” €5';
const bytesOf = (latin1) => Buffer.from(latin1, 'latin1');
/** English around one value, as in a real file. */
const yaml = (summary) =>
  `Name: tide\nSummary: ${summary}\nDescription: |\n  Shows the state of the tide in the nearest port.\n`;
const POGODA = '\xcf\xee\xe3\xee\xe4\xe0';

describe('reading', () => {
  it.each([
    ['utf-8', false, Buffer.from(TEXT)],
    ['utf-8', true, Buffer.from(`\ufeff${TEXT}`)],
    ['utf-16le', true, Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
    ['utf-16be', true, Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
    ['utf-16le', false, Buffer.from(TEXT, 'utf16le')],
    ['utf-16be', false, Buffer.from(TEXT, 'utf16le').swap16()],
    ['windows-1252', false, bytesOf('S\xe4\xe4 \x93nyt\x94 \x805')],
  ])('finds %s, with a byte-order mark: %s', async (encoding, hasBom, bytes) => {
    expect(await decodeText(bytes)).toEqual({
      text: TEXT,
      format: { encoding, hasBom, lineEnd: '\n' },
    });
  });

  it.each([
    ['Погода', POGODA],
    ['Sää', 'S\xe4\xe4'],
    ['Jörg Müller', 'J\xf6rg M\xfcller'],
    ['Prognoza pogody na tydzień', 'Prognoza pogody na tydzie\xf1'],
  ])('finds %s among English lines', async (summary, saved) => {
    expect((await decodeText(bytesOf(yaml(saved)))).text).toBe(yaml(summary));
  });

  it('takes the encoding that it is given', async () => {
    expect((await decodeText(bytesOf(POGODA), 'koi8-r')).text).toBe('оНЦНДЮ');
    await expect(decodeText(bytesOf('a\n\xff'), 'shift_jis')).rejects.toMatchObject({
      line: 2,
      message: 'It is not SHIFT_JIS text.',
    });
  });

  it('reads any UTF-8 text as that, whatever encoding it is given', async () => {
    const text = fc.string({ unit: 'binary' }).map((each) => each.replace(/[\0\r]/g, ''));
    await fc.assert(
      fc.asyncProperty(text, fc.constantFrom(undefined, 'koi8-r'), async (value, legacy) => {
        expect((await decodeText(Buffer.from(yaml(value)), legacy)).text).toBe(yaml(value));
      }),
    );
  });

  it('names the lines of a file that is partly UTF-8', async () => {
    const bytes = Buffer.concat([Buffer.from('a\nSää\n'), bytesOf('J\xf6rg\n')]);
    await expect(decodeText(bytes)).rejects.toThrow('line 2 is UTF-8, and line 3 is not');
  });

  it('turns CRLF and CR into LF', async () => {
    expect((await decodeText(Buffer.from('a\r\nb\rc\n'))).text).toBe('a\nb\nc\n');
  });
});

describe('writing back', () => {
  const edited = async (saved, edit) => {
    const { text, format } = await decodeText(bytesOf(saved));
    return Buffer.from(await encodeText(edit(text), format)).toString('latin1');
  };

  it('gives any bytes back that were read', async () => {
    const piece = fc.oneof(
      fc.constantFrom('\n', '\r', '\r\n', 'a', POGODA, '\xef\xbb\xbf', '\xff\xfe').map(bytesOf),
      fc.string({ unit: 'grapheme' }).map((text) => Buffer.from(text, 'utf16le')),
      fc.uint8Array(),
    );
    await fc.assert(
      fc.asyncProperty(fc.array(piece), async (pieces) => {
        const bytes = Buffer.concat(pieces);
        const file = await decodeText(bytes).catch((error) => {
          expect(error).toBeInstanceOf(FileError);
        });
        fc.pre(file !== undefined);
        expect(Buffer.from(await encodeText(file.text, file.format))).toEqual(bytes);
      }),
    );
  });

  it.each([
    [`${POGODA}\r\n`, (text) => `${text}Я\n`, `${POGODA}\r\n\xdf\r\n`],
    ['\xef\xbb\xbfa\r', (text) => `ä\n${text}`, '\xef\xbb\xbf\xc3\xa4\ra\r'],
    ['\xff\xfea\0\n\0', (text) => `${text}ä`, '\xff\xfea\0\n\0\xe4\0'],
    ['a\r\nb\nc\r\n', (text) => `new\n${text}`, 'new\r\na\r\nb\nc\r\n'],
    ['a\rb\nc\n', (text) => text.replace('b', ''), 'a\r\r\nc\n'],
  ])('keeps the encoding, the mark and the line ends of %j', async (saved, edit, expected) => {
    expect(await edited(saved, edit)).toBe(expected);
  });

  it('refuses a letter that the encoding lacks', async () => {
    await expect(edited(`${POGODA}\n`, (text) => `${text}Sää`)).rejects.toMatchObject({
      line: 2,
      message: 'Windows-1251 has no “ä”.',
    });
  });
});

it('reads a file again in another encoding, and leaves what was typed', async () => {
  const { text, format } = await decodeText(bytesOf(`${POGODA}\n`), 'windows-1252');
  expect(await reread({ text: `Sää\n${text}`, saved: text, format }, 'windows-1251')).toEqual({
    text: 'Sää\nПогода\n',
    saved: 'Погода\n',
    format: { encoding: 'windows-1251', hasBom: false, lineEnd: '\n' },
  });
});
