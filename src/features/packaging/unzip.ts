// Reads a zip's directory here, because fflate's reader checks no CRC and notices no password.
import CRC32 from 'crc-32';
import { inflateSync } from 'fflate';
import { viewOf } from '../../core/text/bytes.ts';
import { decodeText } from '../../core/text/encoding.ts';
import { overLimit } from '../../core/text/limits.ts';
import { WESTERN } from '../../core/text/text-format.ts';
import { staysInFolder } from '../../core/text/web-url.ts';
import { fromWithin, type OfferedFile } from './offered-file.ts';

/** The zip is held in memory whole, and so is a file that is taken out of it. */
const MAX_MB = 100;
const MAX_SIZE = MAX_MB * 1024 * 1024;
const END_MARK = 0x06054b50;
const ENTRY_MARK = 0x02014b50;
const END_BYTES = 22;
const ENTRY_BYTES = 46;
const LOCAL_HEADER_BYTES = 30;
const METHOD = { stored: 0, deflated: 8 };
const DAMAGED = 'The zip is damaged or cut short.';
const UNUSUAL = 'The zip is packed in a way that Laituri cannot read. Unpack it first.';

/** Reads a little-endian number, at an offset from the start of one record. */
type NumberReader = (at: number, bytes: 2 | 4) => number;

function numbersAt(zip: Uint8Array, base: number): NumberReader {
  const view = viewOf(zip);
  return (at, bytes) => {
    if (base + at + bytes > zip.length) throw new Error(DAMAGED);
    return bytes === 2 ? view.getUint16(base + at, true) : view.getUint32(base + at, true);
  };
}

/** The files in a zip, such as the studio's own or a forge's download of a repository. */
export async function filesInZip(file: OfferedFile): Promise<OfferedFile[]> {
  if (file.size > MAX_SIZE) throw new Error(`${overLimit('It', `${MAX_MB} MB`)} Unpack it first.`);
  const zip = await file.read(file.size);
  const end = endOf(zip);
  const files: OfferedFile[] = [];
  let at = end(16, 4);
  if (at === 0xffffffff || end(10, 2) === 0xffff) throw new Error(UNUSUAL);
  for (let left = end(10, 2); left > 0; left--) {
    const entry = numbersAt(zip, at);
    if (entry(0, 4) !== ENTRY_MARK) throw new Error(DAMAGED);
    const nameEnd = at + ENTRY_BYTES + entry(28, 2);
    // Some Windows programs write backslashes, and macOS adds a folder of its own.
    const path = (await decodeText(zip.subarray(at + ENTRY_BYTES, nameEnd), WESTERN)).text
      .replaceAll('\\', '/')
      .replace(/^(\.?\/)+/, '');
    const read = (length: number): Promise<Uint8Array> =>
      new Promise((resolve) => resolve(contentOf(zip, entry).subarray(0, length)));
    if (entry(24, 4) === 0xffffffff) throw new Error(UNUSUAL);
    if (!path.endsWith('/') && !path.startsWith('__MACOSX/') && staysInFolder(path))
      files.push({ path, size: entry(24, 4), read });
    at = nameEnd + entry(30, 2) + entry(32, 2);
  }
  return fromWithin(files);
}

/** The record that says where the list of files is. Up to 64 kB of comment follows it. */
function endOf(zip: Uint8Array): NumberReader {
  const whole = numbersAt(zip, 0);
  const last = zip.length - END_BYTES;
  for (let at = last; at >= Math.max(0, last - 0xffff); at--)
    if (whole(at, 4) === END_MARK) return numbersAt(zip, at);
  throw new Error('It is cut short, or is not a zip.');
}

function contentOf(zip: Uint8Array, entry: NumberReader): Uint8Array {
  const [method, packedSize, size, offset] = [
    entry(10, 2),
    entry(20, 4),
    entry(24, 4),
    entry(42, 4),
  ];
  if (entry(8, 2) & 1) throw new Error('The zip has a password. Unpack it first.');
  if (!Object.values(METHOD).includes(method) || size > MAX_SIZE) throw new Error(UNUSUAL);
  // Deflating never doubles a file, so such an entry is damaged and not worth the time to inflate.
  if (packedSize > 2 * size + 1024) throw new Error(DAMAGED);
  const local = numbersAt(zip, offset);
  const start = offset + LOCAL_HEADER_BYTES + local(26, 2) + local(28, 2);
  const packed = zip.subarray(start, start + packedSize);
  try {
    const content =
      method === METHOD.stored ? packed : inflateSync(packed, { out: new Uint8Array(size) });
    if (CRC32.buf(content) >>> 0 === entry(16, 4)) return content;
  } catch {
    // The library's words, such as "invalid distance", would tell the user no more.
  }
  throw new Error(DAMAGED);
}
