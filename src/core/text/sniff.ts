// Tells what a file is by its first bytes. Its name cannot be trusted: servers unpack files on the
// way, and send error pages under any name.

/** How much of a file's start the functions here look at. A web page may open with comments. */
export const SNIFF_BYTES = 2048;

export type Compression = 'gzip' | 'zstd' | 'xz' | 'bzip2' | 'zchunk' | 'zip';

const MAGIC_BYTES: readonly (readonly [Compression, ...number[]])[] = [
  ['gzip', 0x1f, 0x8b],
  ['zstd', 0x28, 0xb5, 0x2f, 0xfd],
  // pzstd begins with a skippable frame.
  ['zstd', 0x50, 0x2a, 0x4d, 0x18],
  ['xz', 0xfd, 0x37, 0x7a, 0x58, 0x5a],
  ['bzip2', 0x42, 0x5a, 0x68],
  ['zchunk', 0x00, 0x5a, 0x43, 0x4b],
  ['zip', 0x50, 0x4b, 0x03, 0x04],
];

/** An `h1` counts only without attributes, since many a README opens with a centred one. */
const PAGE_START =
  /^(?:\s|<\?xml[^>]*>|<!--[^>]*>)*<(?:(?:!doctype html|html|head|body|title|meta|form)[\s>]|h1>)/i;

export function compressionOf(head: Uint8Array): Compression | undefined {
  return MAGIC_BYTES.find(([, ...magic]) => magic.every((byte, at) => head[at] === byte))?.[0];
}

/** Whether it begins as HTML does, such as an error page or a network's sign-in page. */
export function isWebPage(head: Uint8Array): boolean {
  return PAGE_START.test(new TextDecoder().decode(head.subarray(0, SNIFF_BYTES)));
}

/** The memory that unpacking a zstd file's first frame takes: RFC 8878, section 3.1.1.1. */
export function zstdWindowBytes(head: Uint8Array): number {
  const littleEndian = (bytes: Uint8Array): number =>
    bytes.reduceRight((sum, byte) => sum * 256 + byte, 0);
  const frame = head[0] === 0x50 ? head.subarray(8 + littleEndian(head.subarray(4, 8))) : head;
  const [descriptor = 0, window = 0] = frame.subarray(4, 6);
  if ((descriptor & 0x20) === 0) return 2 ** (10 + (window >> 3)) * (1 + (window & 7) / 8);
  // A single-segment frame's window is its whole content.
  const sizeAt = 5 + ([0, 1, 2, 4][descriptor & 3] ?? 0);
  return littleEndian(frame.subarray(sizeAt, sizeAt + 2 ** (descriptor >> 6)));
}
