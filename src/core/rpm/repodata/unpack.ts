import { Decompress } from 'fzstd';
import { Inflate } from 'pako';
import { RepodataError } from './error.ts';
import { MAX_ZSTD_WINDOW_BYTES } from './limits.ts';

export type Packing = 'gzip' | 'zstd' | 'plain';
export type ByteSink = (bytes: Uint8Array) => void;

/** Hands unpacked bytes to a sink. What the sink throws comes out of `write` or `end`. */
export interface Unpacker {
  write(bytes: Uint8Array): Promise<void> | void;
  end(): Promise<void> | void;
}

/** Enough of a file's start to tell what it is. */
export const HEAD_BYTES = 256;

const UNREADABLE_PACKINGS = [
  { name: 'xz', magic: [0xfd, 0x37, 0x7a, 0x58, 0x5a] },
  { name: 'bzip2', magic: [0x42, 0x5a, 0x68] },
  { name: 'zchunk', magic: [0x00, 0x5a, 0x43, 0x4b] },
  { name: 'zip', magic: [0x50, 0x4b, 0x03, 0x04] },
];

/** Goes by content: servers unpack files on the way, and send error pages under any name. */
export function detectPacking(head: Uint8Array, label: string): Packing {
  const startsWith = (magic: number[]): boolean => magic.every((byte, at) => head[at] === byte);
  if (startsWith([0x1f, 0x8b])) return 'gzip';
  if (startsWith([0x28, 0xb5, 0x2f, 0xfd])) {
    if (zstdWindowBytes(head) <= MAX_ZSTD_WINDOW_BYTES) return 'zstd';
    throw new RepodataError('limit', `${label} needs a zstd window over the limit of 128 MB.`);
  }
  const unreadable = UNREADABLE_PACKINGS.find(({ magic }) => startsWith(magic));
  if (unreadable) {
    throw new RepodataError(
      'unsupported',
      `${label} is packed with ${unreadable.name}. Laituri reads gzip, zstd and plain XML.`,
    );
  }
  if (
    /<(!doctype html|html|head|body|title|h1)[\s>]/i.test(
      new TextDecoder().decode(head.subarray(0, HEAD_BYTES)),
    )
  ) {
    throw new RepodataError(
      'web-page',
      `A web page came instead of ${label}. It may be an error page or a network's sign-in page.`,
    );
  }
  return 'plain';
}

export function scriptUnpacker(packing: Packing, sink: ByteSink): Unpacker {
  if (packing === 'gzip') return gunzip(sink);
  if (packing === 'plain') return { write: sink, end: () => undefined };
  const zstd = new Decompress(sink);
  return {
    write(bytes) {
      zstd.push(bytes);
    },
    end() {
      zstd.push(new Uint8Array(0), true);
    },
  };
}

function gunzip(sink: ByteSink): Unpacker {
  const inflate = new Inflate();
  inflate.onData = sink;
  const push = (bytes: Uint8Array, last: boolean): void => {
    inflate.push(bytes, last);
    if (inflate.err) throw new Error(inflate.msg);
  };
  return {
    write(bytes) {
      push(bytes, false);
    },
    end() {
      push(new Uint8Array(0), true);
    },
  };
}

/** RFC 8878, section 3.1.1.1. A single-segment frame's window is its whole content. */
function zstdWindowBytes(head: Uint8Array): number {
  const [descriptor = 0, window = 0] = head.subarray(4);
  if ((descriptor & 0x20) === 0) return 2 ** (10 + (window >> 3)) * (1 + (window & 7) / 8);
  const sizeAt = 5 + ([0, 1, 2, 4][descriptor & 3] ?? 0);
  const size = head.subarray(sizeAt, sizeAt + 2 ** (descriptor >> 6));
  return size.reduceRight((sum, byte) => sum * 256 + byte, 0);
}
