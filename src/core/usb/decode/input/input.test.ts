import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  damaged,
  expectRefusal,
  filled,
  MEGABYTE,
  unlessHung,
} from '../../../../../test/support/hostile-input.mjs';
import { compactHex } from '../../../text/hex.ts';
import { decode } from '../index.ts';
import { cArray, hexLines, printfCommand } from '../output/bytes.ts';
import { readInputFile, readInputText } from './index.ts';

const WHOLE = '12010002000000406b1d0401120601020301090241';
const SHORT = '0902200a';
const read = (text) => compactHex(readInputText(text).bytes);

describe('text', () => {
  it.each([
    ['spaced hex', '09 02 20 0A\n'],
    ['a run of hex', '0902200a'],
    ['groups of two bytes', '0902 200a'],
    ['colons', '09:02:20:0a'],
    ['commas', '09,02,20,0a'],
    ['0x with commas', '0x09, 0x02,\r\n0x20, 0xA,'],
    ['0x with spaces', '0x09 0x02 0x20 0x0a'],
    ['a title, a prompt and comments', '$ cat it\nConfiguration:\n09 02 # it’s 9\n20 0a // end'],
    ['a Markdown block', '```\n09\u00a002 20\u200b 0a\n```'],
    [
      'a C array',
      "static const u8 d[4] = { /* it's {9} */\n 9, 02, // x\n 32U, 0x0a };\nint len = 4;",
    ],
    ['the body of a C array', '0x09, 2, /* total */ 32, 10,\n};'],
    ['a Rust array', 'const D: [u8; 4] = [0x09, 0x02, 0x20, 0x0a];'],
    ['JSON', '[9, 2, 32, 10]'],
    ['a quoted string', '"0902200a"'],
    ['bare escapes', '\\x09\\x02\\x20\\x0a'],
    ['an echo command', 'echo -ne \\\\x09\\\\x02\\\\x20\\\\x0a > functions/hid.0/report_desc'],
    ['a printf command', `$ printf '\\011\\002\\040\\012' > "$dir/ep0"`],
    ['Python’s bytes', "b'\\t\\x02 \\n'"],
  ])('is read from %s', (_, text) => {
    expect(read(text)).toBe(SHORT);
  });

  // prettier-ignore
  it.each([
    ['xxd', '00000000: 1201 0002 0000 0040 6b1d 0401 1206 0102  .......@k.......\n00000010: 0301 0902 41                             ....A'],
    ['xxd -g1', '00000000: 12 01 00 02 00 00 00 40 6b 1d 04 01 12 06 01 02  ab cd..@k.......\n00000010: 03 01 09 02 41                                   ....A'],
    ['hexdump -C', '00000000  12 01 00 02 00 00 00 40  6b 1d 04 01 12 06 01 02  |.......@k.......|\n00000010  03 01 09 02 41                                    |....A|\n00000015'],
    ['hexdump', '0000000 0112 0200 0000 4000 1d6b 0104 0612 0201\n0000010 0103 0209 0041\n0000015'],
    ['od', '0000000 000422 001000 000000 040000 016553 000404 003022 001001\n0000020 000403 001011 000101\n0000025'],
    ['od -tx1z', '0000000 12 01 00 02 00 00 00 40 6b 1d 04 01 12 06 01 02  >.......@k.......<\n0000020 03 01 09 02 41                                   >....A<\n0000025'],
    ['od -b', '0000000 022 001 000 002 000 000 000 100 153 035 004 001 022 006 001 002\n0000020 003 001 011 002 101\n0000025'],
    ['Wireshark', '0040   12 01 00 02 00 00 00 40 6b 1d 04 01 12 06 01 02   .......@k.......\n0050   03 01 09 02 41                                    ab'],
    ['Format-Hex', '\n  Path: C:\\d\n\n           00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F\n\n00000000   12 01 00 02 00 00 00 40 6B 1D 04 01 12 06 01 02  .......@k.......\n00000010   03 01 09 02 41                                   ....A'],
  ])('is read from a dump by %s', (_, text) => {
    expect(read(text)).toBe(WHOLE);
  });

  it('gets back the rows that a dump leaves out as repeats', () => {
    expect(read('0000 09 02\n0002 00 00\n*\n0008 01\n0009')).toBe('090200000000000001');
  });

  it.each([
    ['09 02\n20 0g', 'Line 2: “0g” is not hexadecimal.'],
    ['090', 'Line 1: “090” has an odd number of digits.'],
    ['{ 0x09,\nUSB_DT_CONFIG }', 'Line 2: “USB_DT_CONFIG” is not a number.'],
    ['0x09, 0x0020', 'Line 1: “0x0020” is more than one byte.'],
    ['0000: 0902\n0002: 2000\n0008: 0101', 'Line 3: the offset does not follow'],
    ['00000000: 02000112 40000000', 'Line 1: groups this long could be in either byte order.'],
    ['Device Descriptor:\n  bLength 18\n  bDescriptorType 1', 'This is lsusb’s text'],
    [' 0112 0200 0000 4000', 'each pair of bytes swapped'],
    ['// nothing', 'There are no bytes in it.'],
    ['00'.repeat(128 * 1024 + 1), 'over the limit of 128 KiB'],
    ['0000 00\n*\nffffffff 00', 'over the limit of 128 KiB'],
    [' '.repeat(2 * 1024 * 1024 + 1), 'over the limit of 2 MiB'],
  ])('is refused with the reason (%#)', (text, message) => {
    expect(() => readInputText(text)).toThrow(message);
  });

  it.each([
    '/*',
    "'\\",
    '"',
    '{',
    '[',
    ' ',
    'a',
    'a ',
    'g',
    ':',
    '\\x',
    '0000 ',
    '\n',
    '0x1,',
    '\\',
  ])('is refused when it is a megabyte of %j', (piece) => {
    expect(() => unlessHung(() => readInputText(filled(piece, MEGABYTE)))).toThrow(
      /limit|Line|no bytes/,
    );
  });
});

describe('a file', () => {
  const text = '09 02\r\n20 0a\r\n';

  it.each([
    ['binary', Buffer.from(SHORT, 'hex')],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16 with a mark', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(text, 'utf16le').swap16()],
  ])('is read as %s', async (_, bytes) => {
    expect(compactHex((await readInputFile(bytes)).bytes)).toBe(SHORT);
  });

  it.each(['0300000010000000', '0e03540069006400650020003100'])(
    'is binary even where it starts as UTF-16 would: %s',
    async (hex) => {
      expect((await readInputFile(Buffer.from(hex, 'hex'))).form).toBe('binary');
    },
  );
});

it('reads back every way in which bytes are written out', () => {
  fc.assert(
    fc.property(fc.uint8Array({ minLength: 1, maxLength: 80 }), (bytes) => {
      const decoded = decode(bytes);
      for (const text of [hexLines(decoded), cArray(decoded, 'blob'), printfCommand(bytes)]) {
        expect(readInputText(text).bytes).toEqual(bytes);
      }
    }),
  );
});

it('reads any bytes back from a dump', () => {
  const rows = (bytes, write) =>
    Array.from({ length: Math.ceil(bytes.length / 16) }, (_, row) => {
      const own = Buffer.from(bytes.subarray(16 * row, 16 * row + 16));
      const text = own.toString('latin1').replace(/[^ -~]/g, '.');
      return write((16 * row).toString(16).padStart(8, '0'), own.toString('hex'), text);
    }).join('\n');
  const xxd = (offset, hex, text) => `${offset}: ${hex.replace(/.{4}/g, '$& ').padEnd(40)} ${text}`;
  const hexdump = (offset, hex, text) =>
    `${offset}  ${hex.replace(/../g, '$& ').replace(/.{24}/, '$& ').padEnd(49)} |${text}|`;
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('a1 :|>*#/')));
  const samples = fc.array(byte, { minLength: 1, maxLength: 50, size: 'max' });
  fc.assert(
    fc.property(samples, fc.constantFrom(xxd, hexdump), (bytes, write) => {
      expect([...readInputText(rows(Uint8Array.from(bytes), write)).bytes]).toEqual(bytes);
    }),
  );
});

it('gives bytes or a sentence for any damaged text', async () => {
  const texts = damaged(
    '$ xxd a\n00000000: 1201 0002  ....\n*\n00000008: 12  .\n',
    'static const char a[] = { 0x12, /* b */ 1, 017 }; // c\n',
    "printf '\\x12\\001a' > ep0\n",
    '12 01 # a\n0a0b\n',
  );
  await fc.assert(
    fc.asyncProperty(
      texts,
      async (text) =>
        (await readInputFile(Buffer.from(text)).catch(expectRefusal))?.bytes.length !== 0,
    ),
  );
});
