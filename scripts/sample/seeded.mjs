import { createHash } from 'node:crypto';

/**
 * Bytes that look random, do not compress, and depend only on the seed.
 * @param {string} seed
 * @param {number} length
 */
export function seededBytes(seed, length) {
  return createHash('shake256', { outputLength: length }).update(seed).digest();
}

/**
 * A repeatable stand-in for `Math.random`.
 * @param {string} seed
 */
export function seededRandom(seed) {
  let draws = 0;
  return () => seededBytes(`${seed} ${draws++}`, 4).readUInt32BE() / 2 ** 32;
}
