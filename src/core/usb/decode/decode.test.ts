import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { damagedBytes, hostileText, unlessHung } from '../../../../test/support/hostile-input.mjs';
import { parseHex } from '../../text/hex.ts';
import { presetBlobs } from '../ffs/presets.ts';
import { decode } from './index.ts';
import { KINDS } from './kinds.ts';
import { cArray } from './output/bytes.ts';
import { decodedText } from './output/text.ts';
import { allNodes } from './tree.ts';

const utf16 = (text) => Buffer.from(text, 'utf16le').toString('hex');
const ascii = (text) => Buffer.from(text).toString('hex');
const byte = (value) => value.toString(16).padStart(2, '0');
/** A descriptor of that type and body, with its length before it. */
const sized = (body) => `${byte(parseHex(body).length + 1)} ${body}`;
const face = (codes, endpoints = 0, number = 0) =>
  `09 04 ${byte(number)} 00 ${byte(endpoints)} ${codes} 00`;
const configuration = (interfaces, body) =>
  `09 02 ${byte(parseHex(body).length + 9)} 00 ${byte(interfaces)} 01 00 80 32 ${body}`;

const DEVICE = '12 01 10 02 ef 02 01 40 34 12 78 56 00 01 01 02 00 01';
const VENDOR = 'ff 00 00';
const BULK_IN = '07 05 81 02 00 02 00';
const BOS = `05 0f 7e 00 06
  07 10 02 1e 21 00 00
  0a 10 03 00 0e 00 01 0a ff 07
  14 10 04 00 00112233 4455 6677 8899 aabbccddeeff
  20 10 0a 00 24 00 00 00 00 11 00 00 30 40 0a 00 b0 40 0a 00 31 40 0a 00 b1 40 0a 00 21 00 88 13
  18 10 05 00 38b60834 a909 a047 8bfd a0768815b665 0001 22 01
  1c 10 05 00 df60ddd8 8945 c74c 9cd2 659d9e648a9f 00000306 b200 21 00`;
const MS_OS_2 = `0a00 0000 00000306 4000  0800 0100 00 00 3600  0800 0200 02 00 2e00
  1400 0300 ${ascii('WINUSB')}0000 0000000000000000  1200 0400 0400 0400 ${utf16('A\0')} 0400 05000000`;
const MS_OS_IDS = `28000000 0001 0400 01 00000000000000 00 01 ${ascii('RNDIS')}000000 ${ascii('5162001')}00 000000000000`;
const MS_OS_PROPERTIES = `28000000 0001 0500 0100 1e000000 07000000 0400 ${utf16('L\0')} 0c000000 ${utf16('a\0bc\0\0')}`;
const BLOCKS =
  '05 26 01 1f 00  0d 26 02 01 00 00 01 00 11 0000 0100  0d 26 02 02 01 03 02 00 01 0a00 0000';

const nodesOf = (hex, options?) => allNodes(decode(parseHex(hex), options).nodes);
const lines = (hex, options?) =>
  nodesOf(hex, options).map(({ title, summary }) => `${title}: ${summary}`);
const MAX_BYTES = 128 * 1024;
const diagnostics = (hex) =>
  decode(parseHex(hex)).diagnostics.map(({ code, offset }) => `${code} ${offset}`);
/** The last descriptor's fields from `name` on, each with its meaning or else its text. */
function tail(hex, name) {
  const { fields } = nodesOf(hex).at(-1);
  return fields
    .slice(fields.findIndex((field) => field.name === name))
    .map((field) => `${field.name} ${field.meaning.join(', ') || field.text}`.trim())
    .join('; ');
}

describe('standard descriptors', () => {
  it('nest, and show the strings that they refer to', () => {
    const hex = `${DEVICE} ${configuration(1, `05 09 03 00 02 ${face(VENDOR, 1)} ${BULK_IN}`)}`;
    const { nodes } = decode(parseHex(hex), { strings: new Map([[2, 'Tide gauge']]) });
    const outline = ({ summary, children }) => [summary, ...children.map(outline)];
    expect(nodes.map(outline)).toEqual([
      [
        '1234:5678 · USB 2.10 · “Tide gauge”',
        [
          '1 · 1 interface · 100 mA · high speed',
          ['Session request, Host negotiation'],
          ['0 · Vendor-specific', ['EP 1 IN · bulk · 512 bytes']],
        ],
      ],
    ]);
  });

  it('scale power and intervals to SuperSpeed once a companion shows it', () => {
    const hex = configuration(1, `${face(VENDOR, 1)} 07 05 81 05 00 04 04 06 30 03 01 00 20`);
    expect(decodedText(decode(parseHex(hex)))).toMatch(
      /bMaxPower +50 {2}400 mA[^]*bInterval +4 {2}Every 1 ms[^]*4 packets a burst[^]*2 bursts an interval/,
    );
  });

  it('give both readings of an interval where the speed does not show', () => {
    expect(tail('07 05 81 03 08 00 04', 'bInterval')).toBe(
      'bInterval Every 4 ms at full speed, Every 1 ms at high speed',
    );
  });

  it('tell a list of languages, a string and Microsoft’s string apart', () => {
    expect(
      lines(`06 03 0b04 0904  08 03 ${utf16('Sää')}  12 03 ${utf16('MSFT100')} cd 00`),
    ).toEqual(['Languages: Finnish', 'String: “Sää”', 'Microsoft OS string: Request 0xcd']);
  });

  it('include a BOS with its capabilities', () => {
    const text = decodedText(decode(parseHex(BOS)));
    expect(diagnostics(BOS)).toEqual([]);
    for (const part of [
      'Link power management, Best-effort service latency, Baseline latency code 1, Deep latency code 2',
      'SuperSpeed capability: Full speed, High speed, SuperSpeed',
      'Container id: {33221100-5544-7766-8899-aabbccddeeff}',
      'Speed 1, 10 Gb/s, Symmetric, Sending, SuperSpeedPlus',
      'Speed 1, 5000 Mb/s, Symmetric, Receiving, SuperSpeed\n',
      'Platform capability: WebUSB',
      'Windows 8.1',
    ]) {
      expect(text).toContain(part);
    }
  });
});

// prettier-ignore
it.each([
  ['DFU', 'fe 01 02', '21 0b ff00 0008 1a01', 'bmAttributes', 'bmAttributes Can download, Can upload, Detaches by itself; wDetachTimeOut 255 ms; wTransferSize 2048 bytes; bcdDFUVersion ST’s DfuSe'],
  ['HID', '03 00 00', '21 1101 07 02 22 3f00 23 0500', 'bCountryCode', 'bCountryCode Finnish; bNumDescriptors 2; bDescriptorType[0] Report; wDescriptorLength[0] 63; bDescriptorType[1] Physical; wDescriptorLength[1] 5'],
  ['a CDC union', '02 02 01', '24 06 00 01 02', 'bControlInterface', 'bControlInterface 0; bSubordinateInterface[0] 1; bSubordinateInterface[1] 2'],
  ['CDC Ethernet', '02 06 00', '24 0f 00 01080200 ea05 0180 02', 'bmEthernetStatistics', 'bmEthernetStatistics Frames sent, Directed bytes received, CRC errors; wMaxSegmentSize 1514 bytes; wNumberMCFilters 0x8001; bNumberPowerFilters 2'],
  ['MBIM', '02 0e 00', '24 1b 0001 0010 20 80 dc05 20', 'wMaxControlMessage', 'wMaxControlMessage 4096 bytes; bNumberFilters 32; bMaxFilterSize 128 bytes; wMaxSegmentSize 1500 bytes; bmNetworkCapabilities 8-byte input size'],
  ['an audio 1 mixer', '01 01 00', '24 04 09 02 01 02 02 0300 00 f0 00', 'bNrInPins', 'bNrInPins 2; baSourceID[0] 1; baSourceID[1] 2; bNrChannels 2; wChannelConfig Left front, Right front; iChannelNames None; bmControls; iMixer None'],
  ['a range of sample rates', '01 02 00', '24 02 01 01 03 18 00 401f00 007701', 'bSamFreqType', 'bSamFreqType Continuous; tLowerSamFreq 8000 Hz; tUpperSamFreq 96000 Hz'],
  ['an audio 2 feature unit', '01 01 20', '24 06 02 01 0d000000 00000030 00', 'bmaControls[0]', 'bmaControls[0] Mute (read only), Volume (read/write); bmaControls[1] Overflow (read/write); iFeature None'],
  ['an audio 2 clock selector', '01 01 20', '24 0b 05 02 03 04 03 00', 'baCSourceID[1]', 'baCSourceID[1] 4; bmControls Clock selector (read/write); iClockSelector None'],
  ['a MIDI element', '01 03 00', '24 04 05 01 02 01 01 00 00 01 12 00', 'bElCapsSize', 'bElCapsSize 1; bmElementCaps MIDI clock, General MIDI 1; iElement None'],
  ['a video extension unit', '0e 01 00', `24 06 04 ${'11'.repeat(16)} 02 01 03 02 0300 00`, 'bNumControls', 'bNumControls 2; bNrInPins 1; baSourceID[0] 3; bControlSize 2; bmControls 0x0003; iExtension None'],
  ['an MJPEG frame with a range', '0e 02 00', '24 07 01 00 0005 d002 40420f00 80841e00 00001000 801a0600 00 400d0300 40420f00 a0860100', 'dwDefaultFrameInterval', 'dwDefaultFrameInterval 25 frames/s; bFrameIntervalType Continuous; dwMinFrameInterval 50 frames/s; dwMaxFrameInterval 10 frames/s; dwFrameIntervalStep 100000'],
  ['a frame-based format', '0e 02 00', `24 10 01 00 ${ascii('H264')} 0000 1000 8000 00aa00389b71 10 01 10 09 00 00 01`, 'guidFormat', 'guidFormat H264; bBitsPerPixel 16; bDefaultFrameIndex 1; bAspectRatioX 16; bAspectRatioY 9; bmInterlaceFlags Progressive; bCopyProtect No; bVariableSize Yes'],
])('reads %s by its interface’s class', (_, codes, body, from, fields) => {
  expect(tail(`${face(codes)} ${sized(body)}`, from)).toBe(fields);
});

describe('the kind of input', () => {
  // prettier-ignore
  it.each([
    [BLOCKS, 'descriptors', ['Group terminal blocks: ', 'Group terminal block: Id 1 · Both ways · MIDI 2.0', 'Group terminal block: Id 2 · Input only · MIDI 1.0, packets up to 64 bits']],
    [MS_OS_IDS, 'ms-os-1', ['Microsoft OS 1.0 feature: Compatible ids', 'Compatible id: Interface 0 · RNDIS']],
    [MS_OS_PROPERTIES, 'ms-os-1', ['Microsoft OS 1.0 feature: Registry properties', 'Registry property: L = a, bc']],
    [MS_OS_2, 'ms-os-2', ['Microsoft OS 2.0 set: Windows 8.1 · 64 bytes', 'Configuration subset: ', 'Function subset: Interface 2', 'Compatible id: WINUSB', 'Registry property: A = 5']],
    [sized(`03 01 ${ascii('example.org')}`), 'webusb-url', ['WebUSB URL: https://example.org']],
    ['09 02 a1 01 75 08 95 01 81 03 c0', 'hid-report', ['Collection: Page 0x00 usage 0x02 · Application', 'Input: Padding · 1 × 8 bits · bits 0–7', 'End Collection: ']],
    [`02000000 15000000 01000000 01000000 0b04 ${ascii('Hi')}00`, 'ffs-strings', ['FunctionFS strings: 1 string in 1 language', 'Language: Finnish']],
  ])('is told from the bytes (%#)', (hex, kind, expected) => {
    expect([decode(parseHex(hex)).kind, lines(hex), diagnostics(hex)]).toEqual([kind, expected, []]);
  });

  it('can be overridden', () => {
    expect(decode(parseHex(DEVICE), { kind: 'hid-report' }).nodes[0].type).toMatch(/^hid-/);
  });
});

describe('diagnostics', () => {
  const one = (body) => configuration(1, body);

  it('leave what came before them readable', () => {
    const { nodes, diagnostics: found } = decode(parseHex(DEVICE).subarray(0, 11));
    expect(nodes[0].fields.slice(-2).map(({ name, text }) => [name, text])).toEqual([
      ['idVendor', '0x1234'],
      ['remainder', ''],
    ]);
    expect(found.map(({ message }) => message)).toEqual([
      'This descriptor (Device) should have 18 bytes, but the input ends after 11.',
    ]);
  });

  // prettier-ignore
  it.each([
    ['a length of 0', `${DEVICE} 00 02 09`, ['bad-length 18']],
    ['a length too small for the fields', '04 05 81 02', ['too-short 0']],
    ['a length past the fields', '04 30 00 00 07 30 00 00 00 00 ff', ['too-short 0', 'too-long 10']],
    ['a wrong wTotalLength', `09 02 20 00 01 01 00 80 32 ${face(VENDOR)}`, ['total-length 2']],
    ['a wrong count of interfaces', configuration(2, face(VENDOR)), ['interface-count 4']],
    ['a wrong count of endpoints', one(`${face(VENDOR, 2)} ${BULK_IN}`), ['endpoint-count 13']],
    ['a wrong count of configurations', `${DEVICE} ${one(face(VENDOR))} ${one(face(VENDOR))}`, ['configuration-count 17']],
    ['a wrong count of capabilities', '05 0f 08 00 02 03 10 0b', ['capability-count 4']],
    ['an address in two interfaces', configuration(2, `${face(VENDOR, 1)} ${BULK_IN} ${face(VENDOR, 1, 1)} ${BULK_IN}`), ['duplicate-endpoint 36']],
    ['endpoint 0', one(`${face(VENDOR, 1)} 07 05 80 02 00 02 00`), ['endpoint-address 20']],
    ['an interface twice', one(`${face(VENDOR)} ${face(VENDOR)}`), ['duplicate-interface 21']],
    ['a gap in the numbers', one(face(VENDOR, 0, 1)), ['interface-number 9']],
    ['no setting 0', one('09 04 00 01 00 ff 00 00 00'), ['default-setting 9']],
    ['an endpoint with no interface', configuration(0, BULK_IN), ['stray-endpoint 9']],
    ['an association past the end', one(`08 0b 00 02 ff 00 00 00 ${face(VENDOR)}`), ['missing-interface 9']],
    ['a union with nothing', one(`${face('02 02 01')} 05 24 06 00 01`), ['missing-interface 22']],
    ['a bulk size that no speed has', one(`${face(VENDOR, 1)} 07 05 81 02 00 01 00`), ['packet-size 22']],
    ['a packet too large for full speed', one(`${face(VENDOR, 2)} 07 05 81 02 40 00 00 07 05 82 03 80 00 01`), ['packet-size 29']],
    ['an interval of 0', one(`${face(VENDOR, 1)} 07 05 81 03 08 00 00`), ['interval 24']],
    ['a missing companion', one(`${face(VENDOR, 2)} 07 05 81 02 00 04 00 06 30 00 00 00 00 07 05 01 02 00 04 00`), ['missing-companion 31']],
    ['HID with no HID descriptor', face('03 00 00'), ['missing-hid 0']],
    ['a terminal fed by nothing', `${face('01 01 00')} 09 24 03 02 0103 00 07 00`, ['missing-entity 16']],
    ['an id used twice', `${face('01 03 00')} 06 24 02 01 01 00 06 24 02 02 01 00`, ['duplicate-entity 19']],
    ['a wrong audio total', `${face('01 01 00')} 08 24 01 0001 0900 00`, ['total-length 14']],
    ['a format without its frames', `${face('0e 02 00')} 0b 24 06 01 01 00 01 00 00 00 00`, ['frame-count 13']],
    ['configuration 0 without bit 7', '09 02 09 00 00 00 00 40 32', ['configuration-value 5', 'reserved-bit 7']],
    ['a wrong subset length', MS_OS_2.replace('2e00', '2f00'), ['total-length 24']],
  ])('are found at their offset: %s', (_, hex, expected) => {
    expect(diagnostics(hex)).toEqual(expected);
  });
});

describe('any bytes', () => {
  const samples = [DEVICE, BOS, MS_OS_2, MS_OS_PROPERTIES, BLOCKS].map((hex) => parseHex(hex));
  const spoilt = damagedBytes(...samples, ...Object.values(presetBlobs('winusb')));
  const ofClass = fc
    .tuple(
      fc.constantFrom(
        '01 01 00',
        '01 01 20',
        '01 02 00',
        '01 02 20',
        '01 03 00',
        '02 02 00',
        '0e 01 00',
        '0e 02 00',
      ),
      fc.array(
        fc.tuple(
          fc.nat(0x1c),
          fc.array(fc.oneof(fc.nat(3), fc.nat(255)), { maxLength: 40, size: 'max' }),
        ),
      ),
    )
    .map(([codes, parts]) =>
      Uint8Array.from([
        ...parseHex(face(codes)),
        ...parts.flatMap(([subtype, body]) => [body.length + 3, 0x24, subtype, ...body]),
      ]),
    );

  it('give fields that cover every byte once, and diagnostics within the input', () => {
    const inputs = fc.oneof(fc.uint8Array({ maxLength: 200 }), spoilt, ofClass);
    fc.assert(
      fc.property(inputs, (bytes) => {
        for (const kind of KINDS) {
          const decoded = decode(bytes, { kind });
          const fields = allNodes(decoded.nodes).flatMap((node) => node.fields);
          const covered = fields.flatMap(({ offset, length }) =>
            Array.from({ length }, (_, at) => offset + at),
          );
          expect(covered.join()).toBe([...bytes.keys()].join());
          expect(decoded.diagnostics.filter(({ offset }) => offset > bytes.length)).toEqual([]);
        }
      }),
    );
  });

  it.each([
    ['', '02 02', 'descriptors'],
    ['', '02 04', 'descriptors'],
    [configuration(0, ''), face('02 02 00') + ' 05 24 06 00 01', 'descriptors'],
    [face('01 01 00'), '04 24 06 01', 'descriptors'],
    ['', 'a0', 'hid-report'],
    ['', '08', 'hid-report'],
    ['', 'a4', 'hid-report'],
    ['03000000 00000000 09000000 ffffffff ffffffff', '02 05', 'ffs-descriptors'],
    ['03000000 00000000 08000000 ffffffff', '00 0b000000 0001 0500 0000', 'ffs-descriptors'],
    ['02000000 00000000 ffffffff ffffffff', '00', 'ffs-strings'],
    ['', '0400 0200', 'ms-os-2'],
  ])('are read to their end at the size limit (%#)', (start, piece, kind) => {
    const bytes = Buffer.alloc(MAX_BYTES);
    const head = parseHex(start);
    bytes.set(head);
    bytes.fill(parseHex(piece), head.length);
    const decoded = unlessHung(() => decode(bytes, { kind }));
    const last = allNodes(decoded.nodes).at(-1);
    expect(last.offset + last.length).toBe(MAX_BYTES);
    expect(decoded.diagnostics.length).toBeLessThanOrEqual(201);
  });

  it.each([
    ['descriptors', '02 ff'],
    ['hid-report', '09 01'],
  ])('stay bytes past the limit of 10,000 (%s)', (kind, piece) => {
    const { nodes, diagnostics: found } = decode(parseHex(`${piece} `.repeat(10_002)), { kind });
    expect(nodes.at(-1)).toMatchObject({ type: 'unread', offset: 20_000, length: 4 });
    expect(found.at(-1)).toMatchObject({ code: 'over-limit', offset: 20_000 });
  });

  it('are printed with a bounded margin, however deep they nest', () => {
    const text = decodedText(decode(Buffer.alloc(5000, 0xa0), { kind: 'hid-report' }));
    expect(Math.max(...text.split('\n').map(({ length }) => length))).toBeLessThan(250);
  });

  it('are refused past the limit, by its name', () => {
    expect(() => decode(new Uint8Array(MAX_BYTES + 1))).toThrow('the limit of 128 KiB');
  });
});

it('keeps a device’s strings from acting on a terminal', () => {
  const text = decodedText(decode(parseHex(sized(`03 ${utf16('a\x1b[2J\nb')}`))));
  expect(text).toContain('String: “a\ufffd[2J\ufffdb”');
});

it('keeps any string off a report’s lines of its own, and out of a C array', () => {
  const decoded = (text) => {
    const hex = `${DEVICE} ${sized(`03 ${utf16(text)}`)}`;
    return decode(parseHex(hex), { strings: new Map([[2, text]]), stringIndices: [1] });
  };
  const withoutBytes = (code) => code.replace(/0x\w\w/g, '');
  fc.assert(
    fc.property(hostileText, (whole) => {
      const text = whole.slice(0, 100);
      const [hostile, plain] = [decoded(text), decoded('x'.repeat(text.length))];
      expect(decodedText(hostile)).not.toMatch(/(?!\n)[\p{Cc}\u2028-\u202e\u2066-\u2069]/u);
      expect(decodedText(hostile).split('\n')).toHaveLength(decodedText(plain).split('\n').length);
      expect(withoutBytes(cArray(hostile, 'a'))).toBe(withoutBytes(cArray(plain, 'a')));
    }),
  );
});
