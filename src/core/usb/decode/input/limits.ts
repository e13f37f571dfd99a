/** A configuration has at most 64 KiB, and no real device has two of that size. */
const MAX_BYTES = 128 * 1024;
/** Room for that many bytes as a commented C array. */
export const MAX_TEXT_BYTES = 2 * 1024 * 1024;

export function checkByteCount(count: number): void {
  if (count > MAX_BYTES) throw new Error('This is over the limit of 128 KiB of descriptors.');
}

export function checkTextLength(length: number): void {
  if (length > MAX_TEXT_BYTES) {
    throw new Error('This is over the limit of 2 MiB of text, or 128 KiB of descriptors.');
  }
}

/** The bytes of each line in turn. It stops as soon as they are over the limit. */
export function bytesByLine(
  text: string,
  read: (content: string, line: number) => Iterable<number>,
): number[] {
  const bytes: number[] = [];
  text.split('\n').forEach((content, at) => {
    if (content === '') return;
    for (const byte of read(content, at + 1)) checkByteCount(bytes.push(byte));
  });
  return bytes;
}

/** A mistake in the text, rather than in the descriptors. Lines count from 1. */
export function lineError(line: number, sentence: string): Error {
  return new Error(`Line ${line}: ${sentence}`);
}
