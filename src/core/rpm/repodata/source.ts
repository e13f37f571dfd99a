import { concatBytes } from '../../text/bytes.ts';
import type { Codec } from '../../text/decompress.ts';
import type { NativeDigest } from './digest.ts';
import { RepodataError } from './error.ts';

export interface ByteStream {
  /** Resolves with the next bytes, or `undefined` at the end. Rejects with a `RepodataError`. */
  read(): Promise<Uint8Array | undefined>;
  /** Releases the connection or file. It may be called at any time. */
  close(): void;
}

/** A repository's files, wherever they are. */
export interface RepositoryFiles {
  /** `path` is relative to the folder that holds `repodata/`. Rejects with a `RepodataError`. */
  open(path: string): Promise<ByteStream>;
}

/** Faster ways to do the heavy work, where the platform has them. */
export interface NativeCodecs {
  readonly gunzip?: Codec;
  readonly digest?: NativeDigest;
}

/** Reads until there are `count` bytes or more, or the stream ends. */
export async function readAtLeast(stream: ByteStream, count: number): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  for (let length = 0; length < count;) {
    const bytes = await stream.read();
    if (!bytes) break;
    parts.push(bytes);
    length += bytes.length;
  }
  return parts.length === 1 && parts[0] ? parts[0] : concatBytes(parts);
}

/** Reads a small file whole, and closes it. */
export async function readWhole(
  stream: ByteStream,
  label: string,
  limitBytes: number,
): Promise<Uint8Array> {
  try {
    const bytes = await readAtLeast(stream, limitBytes + 1);
    if (bytes.length <= limitBytes) return bytes;
    throw new RepodataError('limit', `${label} is over the limit of ${limitBytes / 2 ** 20} MB.`);
  } finally {
    stream.close();
  }
}
