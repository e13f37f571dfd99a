import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { decompress, type NativeDecompressors } from './decompress.ts';
import { compressionOf, isWebPage, zstdWindowBytes } from './sniff.ts';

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

describe('a file’s first bytes', () => {
  it('give the zstd window, also after a skippable frame', () => {
    const parallel = Buffer.concat([SKIPPABLE, Buffer.from('28b52ffd0088', 'hex')]);
    expect([zstdWindowBytes(ZSTD), zstdWindowBytes(parallel)]).toEqual([1024, 2 ** 27]);
    expect(compressionOf(parallel)).toBe('zstd');
  });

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
