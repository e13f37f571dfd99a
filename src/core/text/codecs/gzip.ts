// pako reads gzip streams, because it checks their CRC and length. fflate is for zip files.
import { Inflate } from 'pako';
import type { ByteSink, Decompressor } from './decompressor.ts';

export function gzipCodec(sink: ByteSink): Decompressor {
  const inflate = new Inflate();
  inflate.onData = sink;
  const push = (bytes: Uint8Array, isLast: boolean): void => {
    inflate.push(bytes, isLast);
    if (inflate.err) throw new Error(inflate.msg);
  };
  return { write: (bytes) => push(bytes, false), end: () => push(new Uint8Array(0), true) };
}
