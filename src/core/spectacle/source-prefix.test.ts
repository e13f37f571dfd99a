import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { readSourcePrefix, TarScanner } from './source-prefix.ts';

function entry(name: string, type: string, content = ''): Buffer {
  const bytes = Buffer.alloc(512 + Math.ceil(content.length / 512) * 512);
  bytes.write(name);
  bytes.write(content.length.toString(8), 124);
  bytes.write(`        ${type}`, 148);
  bytes.write(`${bytes.reduce((sum, byte) => sum + byte, 0).toString(8)}\0`, 148);
  bytes.write(content, 512);
  return bytes;
}

const FILE = entry('README', '0', 'x'.repeat(700));
const TAR = Buffer.concat([
  entry('pax_global_header', 'g', '9 a=b\n'),
  FILE,
  entry('tide-2/', '5'),
]);

describe('a tarball’s folder', () => {
  it('is its first, plain or gzipped', async () => {
    expect(await readSourcePrefix(TAR, 'a.tar')).toBe('tide-2');
    expect(await readSourcePrefix(gzipSync(TAR).subarray(0, -8), 'a.tgz')).toBe('tide-2');
  });

  it.each([1, 3, 513])('is found by its long name, %i bytes at a time', (step) => {
    for (const record of [entry('@', 'L', 'long/\0'), entry('@', 'x', '14 path=long/\n')]) {
      const tar = Buffer.concat([FILE, record, entry('lo', '5')]);
      const scanner = new TarScanner();
      for (let at = 0; at < tar.length; at += step) scanner.write(tar.subarray(at, at + step));
      expect(scanner.prefix('a.tar')).toBe('long');
    }
  });

  it.each([
    ['tide-2/src/', '5'],
    ['./tide-2/src/main.c', '0'],
  ])('is the top one of %s, where it has no entry of its own', async (name, type) => {
    expect(await readSourcePrefix(entry(name, type), 'a.tar')).toBe('tide-2');
  });

  it('is the file’s name where the content does not tell', async () => {
    expect(await readSourcePrefix(FILE, 'tide-1.0.tgz')).toBe('tide-1.0');
    expect(await readSourcePrefix(entry('./', '5'), 'tide-1.0.tar')).toBe('tide-1.0');
    expect(await readSourcePrefix(Buffer.from('BZh9'), 'tide-1.0.tar.bz2')).toBe('tide-1.0');
  });

  it('is none for another kind of file', async () => {
    expect(await readSourcePrefix(gzipSync(Buffer.alloc(2000, 'text')), 'a.gz')).toBeUndefined();
    expect(await readSourcePrefix(Buffer.from([0x1f, 0x8b, ...FILE]), 'a.tar.gz')).toBeUndefined();
  });
});
