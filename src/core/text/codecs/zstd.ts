import { Decompress } from 'fzstd';
import type { ByteSink, Decompressor } from './decompressor.ts';

export function zstdCodec(sink: ByteSink): Decompressor {
  const zstd = new Decompress(sink);
  return {
    write: (bytes) => void zstd.push(bytes),
    end: () => void zstd.push(new Uint8Array(0), true),
  };
}
