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
