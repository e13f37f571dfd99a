import { Decompress } from 'fzstd';
import type { ByteSink, Decompressor } from './decompressor.ts';
import { zstdWindowGuard } from './zstd-window.ts';

export function zstdCodec(sink: ByteSink): Decompressor {
  const zstd = new Decompress(sink);
  const guard = zstdWindowGuard();
  return {
    write(bytes) {
      guard(bytes);
      zstd.push(bytes);
    },
    end: () => void zstd.push(new Uint8Array(0), true),
  };
}
