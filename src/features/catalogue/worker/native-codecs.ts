import type { NativeCodecs } from '../../../core/rpm/repodata/source.ts';
import type { ByteSink, Decompressor } from '../../../core/text/decompress.ts';

/** Gecko 91 has no DecompressionStream, and a page on plain http has no `crypto.subtle`. */
interface Scope {
  readonly DecompressionStream?: typeof DecompressionStream;
  readonly crypto: { readonly subtle?: SubtleCrypto };
}

export function nativeCodecs({ DecompressionStream: Stream, crypto }: Scope): NativeCodecs {
  return {
    gunzip: Stream && ((sink) => streamDecompressor(new Stream('gzip'), sink)),
    digest: crypto.subtle?.digest.bind(crypto.subtle),
  };
}

function streamDecompressor(
  { readable, writable }: DecompressionStream,
  sink: ByteSink,
): Decompressor {
  const writer = writable.getWriter();
  const reader = readable.getReader();
  const drain = async (): Promise<void> => {
    for (let next = await reader.read(); !next.done; next = await reader.read()) sink(next.value);
  };
  const drained = drain();
  // Once the sink has thrown, nothing reads any more, so cancel, or a write would wait for ever.
  const stopped = drained.catch(() => reader.cancel().catch(() => undefined));
  const settle = async (step: Promise<void>): Promise<void> => {
    try {
      await step;
    } catch (error) {
      await stopped;
      await drained;
      throw error;
    }
  };
  return {
    write: (bytes) => settle(writer.write(bytes as Uint8Array<ArrayBuffer>)),
    end: () => settle(writer.close()).then(() => drained),
  };
}
