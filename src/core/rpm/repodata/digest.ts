import { md5, sha1 } from '@noble/hashes/legacy.js';
import { sha224, sha256, sha384, sha512 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { concatBytes } from '../../text/bytes.ts';
import { RepodataError } from './error.ts';

/** WebCrypto's `digest`. Pages served over plain http do not have it. */
export type NativeDigest = (name: string, bytes: Uint8Array<ArrayBuffer>) => Promise<ArrayBuffer>;

/** WebCrypto is far faster but cannot stream, so it gets only what is cheap to hold whole. */
const MAX_HELD_BYTES = 16 * 1024 * 1024;

interface Hash {
  update(bytes: Uint8Array): unknown;
  digest(): Uint8Array;
}

const ALGORITHMS = new Map<string, { script: { create(): Hash }; native?: string }>([
  ['md5', { script: md5 }],
  ['sha', { script: sha1, native: 'SHA-1' }],
  ['sha1', { script: sha1, native: 'SHA-1' }],
  ['sha224', { script: sha224 }],
  ['sha256', { script: sha256, native: 'SHA-256' }],
  ['sha384', { script: sha384, native: 'SHA-384' }],
  ['sha512', { script: sha512, native: 'SHA-512' }],
]);

export interface Digest {
  update(bytes: Uint8Array): void;
  hex(): Promise<string>;
}

/** `type` is a checksum type as repodata names it. */
export function createDigest(type: string, nativeDigest: NativeDigest | undefined): Digest {
  const algorithm = ALGORITHMS.get(type.toLowerCase());
  if (!algorithm) {
    throw new RepodataError('unsupported', `repomd.xml uses an unknown checksum type, "${type}".`);
  }
  const held: Uint8Array[] = [];
  let length = 0;
  let hash: Hash | undefined;
  const hashHeld = (): Hash => {
    hash ??= algorithm.script.create();
    for (const part of held.splice(0)) hash.update(part);
    return hash;
  };
  return {
    update(bytes) {
      held.push(bytes);
      length += bytes.length;
      if (length > MAX_HELD_BYTES) hashHeld();
    },
    async hex() {
      if (hash || !nativeDigest || !algorithm.native) return bytesToHex(hashHeld().digest());
      return bytesToHex(new Uint8Array(await nativeDigest(algorithm.native, concatBytes(held))));
    },
  };
}
