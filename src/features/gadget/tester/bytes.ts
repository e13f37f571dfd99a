import type { Bytes } from '../../../io/transports/link.ts';
import { counted, formatCount } from '../../../core/text/format.ts';
import { hexByte } from '../../../core/text/hex.ts';
import { Failure } from './test-run.ts';

/** The most that `getRandomValues` gives at a time. */
const RANDOM_BYTES = 65_536;

export function randomBytes(length: number): Bytes {
  const bytes = new Uint8Array(length);
  for (let at = 0; at < length; at += RANDOM_BYTES)
    crypto.getRandomValues(bytes.subarray(at, at + RANDOM_BYTES));
  return bytes;
}

/** Fails with the first byte that differs, or else with the lengths. `what` starts the sentence. */
export function expectBytes(got: Uint8Array, expected: Uint8Array, what: string): void {
  const at = firstDifference(got, expected);
  if (at >= 0) {
    const [is, shouldBe] = [got, expected].map((bytes) => `0x${hexByte(bytes[at] ?? 0)}`);
    throw new Failure(`${what}: byte ${formatCount(at)} is ${is}, and should be ${shouldBe}.`);
  }
  if (got.length !== expected.length) {
    const lengths = `${counted(got.length, 'byte')} came, and ${formatCount(expected.length)}`;
    throw new Failure(`${what}: ${lengths} should have.`);
  }
}

/**
 * The index of the first byte that differs within the shorter array, or -1. It compares 32 bits at
 * a time, because the throughput test checks all that it reads.
 */
export function firstDifference(a: Uint8Array, b: Uint8Array): number {
  const length = Math.min(a.length, b.length);
  let at = 0;
  if ((a.byteOffset | b.byteOffset) % 4 === 0) {
    const count = length >> 2;
    const wordsOfA = new Int32Array(a.buffer, a.byteOffset, count);
    const wordsOfB = new Int32Array(b.buffer, b.byteOffset, count);
    while (at < count && wordsOfA[at] === wordsOfB[at]) at++;
    at *= 4;
  }
  while (at < length && a[at] === b[at]) at++;
  return at < length ? at : -1;
}

/** Octal escapes, which `printf` accepts in every shell. */
export function octalEscapes(bytes: Iterable<number>): string {
  return Array.from(bytes, (byte) => `\\${byte.toString(8)}`).join('');
}
