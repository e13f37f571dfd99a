import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseHex, spacedHex } from '../../text/hex.ts';
import { checkFfs } from './function.ts';
import { buildFfs, FFS_PRESETS, outlineFfs } from './index.ts';
import { NEW_ENDPOINT, NEW_INTERFACE, presetBlobs } from './presets.ts';

const BASE = FFS_PRESETS['bulk-pair'].source;
const withInterface = (face, rest = {}) => ({
  ...BASE,
  interfaces: [{ ...NEW_INTERFACE, ...face }],
  ...rest,
});
const hex = (text) => spacedHex(parseHex(text));
const le32 = (value) => spacedHex(new Uint8Array(Uint32Array.of(value).buffer));
/** A blob with the right length, of that magic number and body. */
const blob = (magic, body) => parseHex(`${le32(magic)} ${le32(parseHex(body).length + 8)} ${body}`);
const codes = (diagnostics) => diagnostics.map(({ code, offset }) => `${code} ${offset}`);

describe('building', () => {
  it('gives a bulk pair each speed’s packet size, and companions at SuperSpeed', () => {
    expect(spacedHex(presetBlobs('bulk-pair').descriptors)).toBe(
      hex(`03000000 69000000 07000000 03000000 03000000 05000000
        0904000002ff000001 07058102400000 07050202400000
        0904000002ff000001 07058102000200 07050202000200
        0904000002ff000001 07058102000400 063000000000 07050202000400 063000000000`),
    );
  });

  it('writes version 1 with both counts, and DFU after its interface', () => {
    const source = { ...FFS_PRESETS['dfu-mode'].source, version: 1, topSpeed: 'full' } as const;
    expect(spacedHex(buildFfs(source).descriptors)).toBe(
      hex('01000000 22000000 02000000 00000000 0904000000fe010201 09210fe80300101001'),
    );
  });

  it('puts the eventfd before the counts, and scales an interval to each speed', () => {
    const endpoints = [{ ...NEW_ENDPOINT, type: 'interrupt', packetSize: 200, intervalMs: 10 }];
    const source = withInterface(
      { endpoints },
      { topSpeed: 'high', eventfd: 7, allRequests: true },
    );
    expect(spacedHex(buildFfs(source).descriptors)).toBe(
      hex(`03000000 38000000 63000000 07000000 02000000 02000000
        0904000001ff000000 0705810340000a 0904000001ff000000 07058103c80007`),
    );
  });

  it('writes strings as UTF-8, and fills a missing translation from the first', () => {
    const source = withInterface({ names: ['Sää', '', 'W'] }, { languages: [0x40b, 0x409, 0x407] });
    expect(spacedHex(buildFfs(source).strings)).toBe(
      hex('02000000 24000000 01000000 03000000 0b04 53c3a4c3a400 0904 53c3a4c3a400 0704 5700'),
    );
  });

  it.each([
    [withInterface({ class: 256 }), 'Interface 0: The class must be a whole number from 0 to 255.'],
    [withInterface({ endpoints: Array(16).fill(NEW_ENDPOINT) }), 'Use at most 15 endpoints.'],
    [withInterface({ winUsb: { guid: 'x' } }), 'Interface 0: The GUID must be 32 hex digits'],
    [{ ...BASE, version: 1 }, 'SuperSpeed, WinUSB, an eventfd and flags need version 2.'],
  ])('refuses what cannot be written, and says why (%#)', (source, problem) => {
    expect(() => buildFfs(source)).toThrow(problem);
  });

  it('reads back without a fault whatever it builds', () => {
    const endpoint = fc.record({
      direction: fc.constantFrom('in', 'out'),
      type: fc.constantFrom('bulk', 'interrupt', 'isochronous'),
      packetSize: fc.integer({ min: 1, max: 1024 }),
      intervalMs: fc.integer({ min: 1, max: 255 }),
    });
    const face = fc.record({
      isAlternate: fc.boolean(),
      names: fc.array(fc.string(), { maxLength: 1 }),
      endpoints: fc.array(endpoint, { maxLength: 4 }),
      winUsb: fc.constantFrom(undefined, undefined, {
        guid: '01234567-89ab-cdef-0123-456789abcdef',
      }),
    });
    const sources = fc
      .tuple(fc.array(face, { maxLength: 3 }), fc.constantFrom('full', 'high', 'super'))
      .map(([faces, topSpeed]) => ({
        ...BASE,
        topSpeed,
        interfaces: faces.map((each) => ({ ...NEW_INTERFACE, ...each })),
      }))
      .filter((source) => checkFfs(source).length === 0);
    const kinds = ({ endpoints }) => endpoints.map(({ direction, type }) => [direction, type]);
    fc.assert(
      fc.property(sources, (source) => {
        const { descriptors, strings } = buildFfs(source);
        const { interfaces, diagnostics, stringDiagnostics } = outlineFfs(descriptors, strings);
        expect([...diagnostics, ...stringDiagnostics]).toEqual([]);
        expect(interfaces.map(kinds)).toEqual(source.interfaces.map(kinds));
      }),
    );
  });
});

describe('reading', () => {
  const FACE = '0904000001ff000000';
  const fullSpeed = (count, body) => blob(3, `01000000 ${le32(count)} ${body}`);

  it('names each endpoint’s file, by its address where the blob asks for that', () => {
    const files = (source) =>
      outlineFfs(buildFfs(source).descriptors).interfaces[0].endpoints.map(({ file }) => file);
    expect(files(BASE)).toEqual(['ep1', 'ep2']);
    expect(files({ ...BASE, virtualAddresses: true })).toEqual(['ep81', 'ep02']);
  });

  // prettier-ignore
  it.each([
    ['a class-specific descriptor', fullSpeed(3, `${FACE} 0524001001 07058102400000`), ['ffs-refused 25']],
    ['DFU under another class', fullSpeed(3, `${FACE} 09210fe80300101001 07058102400000`), ['ffs-refused 25']],
    ['a count that is too high', fullSpeed(3, `${FACE} 07058102400000`), ['ffs-count 12']],
    ['a count that is too low', fullSpeed(2, `${FACE} 07058102400000 063000000000`), ['ffs-surplus 32']],
    ['an address in two settings', fullSpeed(4, `${FACE} 07058102400000 0904000101ff000000 07058102400000`), ['ffs-endpoints 43']],
    ['an unknown flag', blob(3, `01010000 02000000 ${FACE} 07058102400000`), ['ffs-flags 8']],
    ['no descriptors', fullSpeed(0, ''), ['ffs-empty 0']],
    ['speeds that differ', blob(1, `02000000 02000000 ${FACE} 07058102400000 ${FACE} 07058202000200`), ['ffs-speeds-differ 32']],
    ['high speed alone', blob(1, `00000000 02000000 ${FACE} 07058102000200`), ['ffs-full-speed 16']],
    ['a wrong length', parseHex(`03000000 ff000000 01000000 02000000 ${FACE} 07058102400000`), ['total-length 4']],
    ['WinUSB for no interface', blob(3, `09000000 02000000 01000000 ${FACE} 07058102400000 00 23000000 0001 0400 0100 0501 ${'00'.repeat(22)}`), ['ffs-ms-os 47']],
  ])('finds %s', (_, bytes, diagnostics) => {
    expect(codes(outlineFfs(bytes).diagnostics)).toEqual(diagnostics);
  });

  it.each([
    ['too few strings', '00000000 00000000', ['ffs-missing-string 8']],
    ['no language', '01000000 00000000', ['ffs-count 8', 'ffs-missing-string 8']],
    ['no final zero', '01000000 01000000 0904 41', ['ffs-missing-string 8', 'truncated 18']],
    ['bytes over', '01000000 01000000 0904 4100 42', ['ffs-surplus 20']],
  ])('finds %s in a blob of strings', (_, body, diagnostics) => {
    const { stringDiagnostics } = outlineFfs(presetBlobs('bulk-pair').descriptors, blob(2, body));
    expect(codes(stringDiagnostics)).toEqual(diagnostics);
  });
});
