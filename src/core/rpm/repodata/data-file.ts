import { type ByteSink, decompress, MemoryLimitError } from '../../text/decompress.ts';
import { errorMessage, formatCount } from '../../text/format.ts';
import { readableCompression } from './compression.ts';
import { createDigest } from './digest.ts';
import { RepodataError } from './error.ts';
import { MAX_UNPACKED_BYTES } from './limits.ts';
import type { DataFile } from './repomd.ts';
import { type ByteStream, type NativeCodecs, readAtLeast } from './source.ts';
import type { DocumentReader } from './xml-document.ts';

/** Reading waits for this much of a file, which is enough to tell what it is. */
const HEAD_BYTES = 256;
/** Deflate compresses by 1,000 to 1 at most, so this bounds the output of one write. */
const MAX_WRITE_BYTES = 64 * 1024;

export interface DataFileOptions {
  readonly codecs: NativeCodecs;
  /** Called with the length of each piece, once it has been parsed. */
  readonly onBytes?: (count: number) => void;
}

/**
 * Streams one file through its decompressor into `reader`, and closes it.
 * Resolves only if the bytes match the checksum that repomd.xml gives.
 */
export async function readDataFile<T>(
  stream: ByteStream,
  file: DataFile,
  reader: DocumentReader<T>,
  options: DataFileOptions,
): Promise<T> {
  try {
    await verifyAndUnpack(stream, file, options, limited(reader, labelOf(file)));
    return reader.end();
  } finally {
    stream.close();
  }
}

async function verifyAndUnpack(
  stream: ByteStream,
  file: DataFile,
  { codecs, onBytes }: DataFileOptions,
  sink: ByteSink,
): Promise<void> {
  const label = labelOf(file);
  const head = await readAtLeast(stream, HEAD_BYTES);
  const compression = readableCompression(head, label);
  const decompressor = await decompress(compression, sink, { gzip: codecs.gunzip });
  // Some servers hand out a .gz file already unpacked.
  const unpackedOnTheWay = !compression && !file.path.endsWith('.xml') && head.length > 0;
  const expected = (unpackedOnTheWay && file.openChecksum) || file.checksum;
  const digest = expected && createDigest(expected.type, codecs.digest);

  // Damage is reported only after the size and checksum, which name its cause better.
  let damage: RepodataError | undefined;
  const attempt = async (step: () => Promise<void> | void): Promise<void> => {
    try {
      if (!damage) await step();
    } catch (error) {
      damage = error instanceof RepodataError ? error : unpackError(label, error);
      if (damage.fault === 'limit') throw damage;
    }
  };

  let length = 0;
  for (let bytes: Uint8Array | undefined = head; bytes; bytes = await stream.read()) {
    length += bytes.length;
    if (length > MAX_UNPACKED_BYTES) throw sizeLimitError(label);
    digest?.update(bytes);
    for (let at = 0; at < bytes.length; at += MAX_WRITE_BYTES) {
      const piece = bytes.subarray(at, at + MAX_WRITE_BYTES);
      await attempt(() => decompressor.write(piece));
      onBytes?.(piece.length);
    }
  }
  await attempt(() => decompressor.end());

  if (digest && (await digest.hex()) !== expected.value) {
    throw mismatchError(label, length, unpackedOnTheWay ? undefined : file.size);
  }
  if (damage) throw damage;
}

function limited(reader: DocumentReader<unknown>, label: string): ByteSink {
  let length = 0;
  return (bytes) => {
    length += bytes.length;
    if (length > MAX_UNPACKED_BYTES) throw sizeLimitError(label);
    reader.write(bytes);
  };
}

function labelOf(file: DataFile): string {
  return `${file.type}.xml`;
}

function mismatchError(label: string, length: number, listedSize = 0): RepodataError {
  const problem = `${label} does not match its checksum in repomd.xml`;
  if (length >= listedSize) {
    return new RepodataError('checksum', `${problem}. It is damaged, or was being replaced.`);
  }
  const share = `${formatCount(length)} of ${formatCount(listedSize)} bytes`;
  return new RepodataError('cut', `${problem}: it is cut short, at ${share}.`);
}

function unpackError(label: string, cause: unknown): RepodataError {
  if (cause instanceof MemoryLimitError)
    return new RepodataError('limit', `${label} needs ${cause.message}.`);
  const reason = errorMessage(cause).replace(/\.$/, '');
  return new RepodataError('unpack', `${label} is damaged and does not unpack (${reason}).`);
}

function sizeLimitError(label: string): RepodataError {
  return new RepodataError('limit', `${label} unpacks to more than the limit of 256 MB.`);
}
