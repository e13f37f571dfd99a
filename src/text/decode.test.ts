import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeText, TextStreamDecoder } from './decode.ts';

const TEXT = 'Sää “nyt” €5';
const utf16 = Buffer.from(TEXT, 'utf16le');

describe('decodeText', () => {
  it.each([
    ['UTF-8', Buffer.from(TEXT)],
    ['UTF-8 with a byte-order mark', Buffer.from(`\ufeff${TEXT}`)],
    ['UTF-16 LE with a mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
    ['UTF-16 BE with a mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
    ['UTF-16 LE without one', utf16],
    ['UTF-16 BE without one', Buffer.from(utf16).swap16()],
    ['Windows-1252', Buffer.from('S\xe4\xe4 \x93nyt\x94 \x805', 'latin1')],
  ])('reads %s', (_, bytes) => {
    expect(decodeText(bytes)).toBe(TEXT);
  });

  it('reads one Latin-1 name in a UTF-8 file', () => {
    expect(decodeText(Buffer.concat([Buffer.from('β 😀 '), Buffer.from('Jörg', 'latin1')]))).toBe(
      'β 😀 Jörg',
    );
  });

  it('follows an XML declaration of another code page', () => {
    const declaration = '<?xml version="1.0" encoding="ISO-8859-2"?>';
    expect(decodeText(Buffer.from(`${declaration}\xb3`, 'latin1'))).toBe(`${declaration}ł`);
  });

  it('turns CRLF and CR into LF', () => {
    expect(decodeText(Buffer.from('a\r\nb\rc\n'))).toBe('a\nb\nc\n');
  });
});

it('decodes any bytes the same wherever they are cut', () => {
  const piece = fc.oneof(
    fc.string({ unit: 'grapheme' }).map((text) => Buffer.from(text)),
    fc.uint8Array({ maxLength: 4 }),
  );
  const decode = (bytes, size) => {
    const decoder = new TextStreamDecoder();
    let text = '';
    for (let at = 0; at < bytes.length; at += size)
      text += decoder.write(bytes.subarray(at, at + size));
    return text + decoder.end();
  };
  fc.assert(
    fc.property(fc.array(piece), fc.integer({ min: 1, max: 5 }), (pieces, size) => {
      const bytes = new Uint8Array(Buffer.concat([Buffer.alloc(130, 'a'), ...pieces]));
      expect(decode(bytes, size)).toBe(decode(bytes, bytes.length));
    }),
  );
});

it('reads any text back from UTF-8 and UTF-16, cut anywhere', () => {
  const savers = fc.constantFrom(
    (text) => Buffer.from(text),
    (text) => Buffer.from(text, 'utf16le'),
    (text) => Buffer.from(text, 'utf16le').swap16(),
  );
  const rest = fc.string({ unit: 'binary', maxLength: 80, size: 'max' });
  fc.assert(
    fc.property(
      rest,
      savers,
      fc.constantFrom('', '\ufeff'),
      fc.nat(300),
      (text, save, mark, cut) => {
        const [bytes, decoder] = [
          new Uint8Array(save(`${mark}# ${text}`)),
          new TextStreamDecoder(),
        ];
        const pieces = [bytes.subarray(0, cut), bytes.subarray(cut)].map((piece) =>
          decoder.write(piece),
        );
        expect(pieces.join('') + decoder.end()).toBe(`# ${text}`);
      },
    ),
  );
});
