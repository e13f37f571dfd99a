import { Buffer } from 'buffer/index.js';
import type { Bytes } from '../link.ts';

/** Wraps the same memory in the Buffer that the SSH library takes. */
export function asBuffer({ buffer, byteOffset, length }: Bytes): Buffer {
  return Buffer.from(buffer, byteOffset, length);
}
