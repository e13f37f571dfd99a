// The folder that a source tarball unpacks into.
import { concatBytes } from '../text/bytes.ts';
import { decompress } from '../text/decompress.ts';
import { compressionOf } from '../text/sniff.ts';

const BLOCK = 512;
const MAX_NAME_RECORD = 64 * 1024;
/** Deflate can grow a thousandfold, so this bounds what is unpacked at once. */
const GZIP_STEP = 4096;

/**
 * `sourcePrefix` for `specify`, from the first bytes of a plain or gzipped tarball. For bzip2 and
 * xz it goes by the name alone. Gives nothing for a file that is no tarball.
 */
export async function readSourcePrefix(
  start: Uint8Array,
  fileName: string,
): Promise<string | undefined> {
  const compression = compressionOf(start);
  if (compression === 'bzip2' || compression === 'xz') return prefixFromName(fileName);
  if (compression !== undefined && compression !== 'gzip') return undefined;
  const scanner = new TarScanner();
  const stream = await decompress(compression, (bytes) => scanner.write(bytes));
  try {
    for (let at = 0; at < start.length && !scanner.isDone; at += GZIP_STEP)
      await stream.write(start.subarray(at, at + GZIP_STEP));
    await stream.end();
  } catch {
    // Only the file's start was given, or it is damaged. What was unpacked until then still counts.
  }
  return scanner.prefix(fileName);
}

export function prefixFromName(fileName: string): string {
  const tar = fileName.indexOf('.tar.');
  const end = tar >= 0 ? tar : fileName.lastIndexOf('.');
  return end > 0 ? fileName.slice(0, end) : fileName;
}

/** Reads an uncompressed tar, in pieces of any size, as far as its first folder. */
export class TarScanner {
  isDone = false;
  private isTar = false;
  private folder: string | undefined;
  private held: Uint8Array = new Uint8Array(0);
  private toSkip = 0;
  private longName: string | undefined;

  write(bytes: Uint8Array): void {
    if (this.isDone) return;
    let rest = this.held.length > 0 ? concatBytes([this.held, bytes]) : bytes;
    for (;;) {
      const skipped = Math.min(this.toSkip, rest.length);
      rest = rest.subarray(skipped);
      this.toSkip -= skipped;
      if (rest.length < BLOCK || !this.readEntry(rest)) break;
    }
    this.held = rest.slice();
  }

  prefix(fileName: string): string | undefined {
    if (!this.isTar) return undefined;
    return this.folder && this.folder !== '.' ? this.folder : prefixFromName(fileName);
  }

  /** Whether to go on to the next entry. */
  private readEntry(bytes: Uint8Array): boolean {
    const size = parseInt(field(bytes, 124, 12), 8);
    this.isDone = !hasRightChecksum(bytes) || !(size >= 0);
    if (this.isDone) return false;
    this.isTar = true;

    const type = field(bytes, 156, 1);
    if ((type === 'L' || type === 'x') && size <= MAX_NAME_RECORD) {
      if (bytes.length < BLOCK + size) return false;
      const record = field(bytes, BLOCK, size);
      this.longName = type === 'L' ? record : /^\d+ path=(.*)/m.exec(record)?.[1];
    } else {
      const parts = [field(bytes, 345, 155), field(bytes, 0, 100)];
      const name = this.longName ?? parts.filter(Boolean).join('/');
      this.longName = undefined;
      // A tar that was made from a list of files has no entry for its top folder.
      const path = name.replace(/^\.\/(?=.)/, '');
      this.isDone = type === '5' || ('0'.includes(type) && path.includes('/'));
      if (this.isDone) [this.folder] = path.split('/');
    }
    this.toSkip = BLOCK + Math.ceil(size / BLOCK) * BLOCK;
    return !this.isDone;
  }
}

function field(bytes: Uint8Array, start: number, length: number): string {
  const whole = bytes.subarray(start, start + length);
  const end = whole.indexOf(0);
  return new TextDecoder().decode(end < 0 ? whole : whole.subarray(0, end));
}

function hasRightChecksum(bytes: Uint8Array): boolean {
  const sum = bytes
    .subarray(0, BLOCK)
    .reduce((total, byte, at) => total + (at >= 148 && at < 156 ? 0x20 : byte), 0);
  return sum === parseInt(field(bytes, 148, 8), 8);
}
