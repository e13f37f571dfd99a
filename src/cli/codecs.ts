import { spawn } from 'node:child_process';
import { webcrypto } from 'node:crypto';
import { once } from 'node:events';
import type { Writable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import type { NativeCodecs } from '../core/rpm/repodata/source.ts';
import type { Codec, Decompressor, NativeDecompressors } from '../core/text/decompress.ts';

export const NODE_CODECS: NativeCodecs = {
  digest: (name, bytes) => webcrypto.subtle.digest(name, bytes),
};

/** For source tarballs. Their sink must not throw. A missing program fails with `ENOENT`. */
export const NODE_DECOMPRESSORS: NativeDecompressors = {
  gzip(sink) {
    const gunzip = createGunzip().on('data', sink);
    return writeTo(gunzip, finished(gunzip, { writable: false }), () => gunzip.destroy());
  },
  bzip2: programCodec('bzip2'),
  xz: programCodec('xz'),
};

function programCodec(program: string): Codec {
  return (sink) => {
    const child = spawn(program, ['-dc'], { stdio: ['pipe', 'pipe', 'ignore'] });
    child.stdout.on('data', sink);
    // A broken pipe only means that the program has ended, and its exit code tells how.
    child.stdin.on('error', () => undefined);
    const done = once(child, 'close').then(([code]) => {
      if (code !== 0) throw new Error('it is damaged');
    });
    return writeTo(child.stdin, done, () => {
      child.stdin.destroy();
      if (child.pid !== undefined) child.kill();
    });
  };
}

/** `done` settles once all output has reached the sink, or the codec has failed. */
function writeTo(input: Writable, done: Promise<void>, close: () => void): Decompressor {
  // After `close` nobody waits for it.
  done.catch(() => undefined);
  return {
    write: (bytes) =>
      Promise.race([
        done,
        new Promise<void>((resolve) =>
          input.write(bytes, (error) => resolve(error ? done : undefined)),
        ),
      ]),
    end() {
      input.end();
      return done;
    },
    close,
  };
}
