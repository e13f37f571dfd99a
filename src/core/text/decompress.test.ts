import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { decompress, type NativeDecompressors } from './decompress.ts';
import { compressionOf, isWebPage } from './sniff.ts';

/** One raw block of "tide", in a frame with a window of 1 kB. */
const ZSTD = Buffer.from('28b52ffd000021000074696465', 'hex');
const SKIPPABLE = Buffer.from('502a4d18040000000d000000', 'hex');

async function unpacked(bytes: Uint8Array, native?: NativeDecompressors): Promise<string> {
  const parts: Uint8Array[] = [];
  const stream = await decompress(compressionOf(bytes), (part) => parts.push(part.slice()), native);
  for (let at = 0; at < bytes.length; at += 5) await stream.write(bytes.subarray(at, at + 5));
  await stream.end();
  return Buffer.concat(parts).toString();
}

describe('decompress', () => {
  it.each([
    ['plain bytes', Buffer.from('tide')],
    ['gzip', gzipSync('tide')],
    ['zstd', ZSTD],
  ])('reads %s in pieces', async (_, bytes) => {
    expect(await unpacked(bytes)).toBe('tide');
  });

  it('fails on a stream that is cut short, and on a compression with no codec', async () => {
    await expect(unpacked(gzipSync('tide').subarray(0, -3))).rejects.toThrow();
    await expect(unpacked(Buffer.from('BZh9'))).rejects.toThrow('Laituri cannot unpack bzip2.');
  });

  it('prefers a native codec', async () => {
    const native: NativeDecompressors = {
      gzip: (sink) => ({ write: () => undefined, end: () => sink(Buffer.from('native')) }),
    };
    expect(await unpacked(gzipSync('tide'), native)).toBe('native');
  });
});

describe('the zstd window', () => {
  const hex = (text: string): Buffer => Buffer.from(text.replaceAll(' ', ''), 'hex');
  /** Each of these frames holds "tide". */
  const FRAMES = {
    'a plain frame': ZSTD,
    'a skippable frame': Buffer.concat([SKIPPABLE, ZSTD]),
    'a frame of two blocks': hex('28b52ffd 00 00 180000 746964 0b0000 65'),
    'a single segment with a checksum': hex('28b52ffd 24 04 210000 74696465 00000000'),
    'a frame with a dictionary field and a size': hex('28b52ffd 81 00 00 04000000 210000 74696465'),
  };
  const TOO_LARGE = [hex('28b52ffd 00 89 010000'), hex('28b52ffd a0 01000008 010000')];

  it.each(Object.entries(FRAMES))('is limited in and after %s', async (_, frame) => {
    expect(await unpacked(Buffer.concat([frame, frame, frame]))).toBe('tidetidetide');
    for (const large of TOO_LARGE)
      for (const frames of [[large], [frame, large], [frame, frame, large]])
        await expect(unpacked(Buffer.concat(frames))).rejects.toThrow('over the limit of 128 MB');
  });

  it('may be as large as that of zstd --long', async () => {
    expect(await unpacked(hex('28b52ffd 00 88 210000 74696465'))).toBe('tide');
  });

  it('is not looked for in a block’s content', async () => {
    const content = hex('28b52ffd 00 f8');
    expect(await unpacked(Buffer.concat([hex('28b52ffd 00 00 310000'), content]))).toBe(
      content.toString(),
    );
  });
});

describe('a file’s first bytes', () => {
  it('do not make a zip of a tar that starts with PKG-INFO', () => {
    expect(compressionOf(Buffer.from('PKG-INFO'))).toBeUndefined();
  });

  it.each([
    ['\ufeff <!-- portal -->\n<!DOCTYPE html>', true],
    ['<?xml version="1.0"?><html lang="en">', true],
    ['<h1>Not found</h1>', true],
    ['<h1 align="center">Tide</h1>', false],
    ['<?xml version="1.0"?><metadata packages="1">', false],
  ])('tell whether %j is a web page', (text, expected) => {
    expect(isWebPage(Buffer.from(text))).toBe(expected);
  });
});
