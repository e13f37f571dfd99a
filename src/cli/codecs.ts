import { webcrypto } from 'node:crypto';
import type { NativeCodecs } from '../core/rpm/repodata/source.ts';

export const NODE_CODECS: NativeCodecs = {
  digest: (name, bytes) => webcrypto.subtle.digest(name, bytes),
};
