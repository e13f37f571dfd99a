import type { ByteSink, Codec, Decompressor } from './codecs/decompressor.ts';
import type { Compression } from './sniff.ts';

export { MemoryLimitError } from './codecs/decompressor.ts';
export type { ByteSink, Codec, Decompressor };

/** The platform's own codecs, which are faster or read more than those here. */
export type NativeDecompressors = { readonly [Name in Compression]?: Codec | undefined };

const SCRIPT_CODECS: { readonly [Name in Compression]?: () => Promise<Codec> } = {
  gzip: async () => (await import('./codecs/gzip.ts')).gzipCodec,
  zstd: async () => (await import('./codecs/zstd.ts')).zstdCodec,
};

/**
 * Starts unpacking a stream into `sink`. With no `compression`, bytes pass as they are. A script
 * codec is loaded only if `native` lacks one. Rejects if there is neither.
 */
export async function decompress(
  compression: Compression | undefined,
  sink: ByteSink,
  native: NativeDecompressors = {},
): Promise<Decompressor> {
  if (compression === undefined) return { write: sink, end: () => undefined };
  const codec = native[compression] ?? (await SCRIPT_CODECS[compression]?.());
  if (!codec) throw new Error(`Laituri cannot unpack ${compression}.`);
  return codec(sink);
}
