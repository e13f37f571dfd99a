import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { basename } from 'node:path';
import { createGunzip } from 'node:zlib';
import {
  type Compression,
  compressionOf,
  prefixFromName,
  TarScanner,
} from '../spectacle/source-prefix.ts';
import { errorMessage } from '../text/format.ts';
import { readStart } from './local-files.ts';
import { warn } from './output.ts';

const MAGIC_BYTES = 8;

/** The folder that the first tarball among these files unpacks into. */
export async function findPrefix(paths: readonly string[]): Promise<string | undefined> {
  for (const path of paths) {
    const scanner = new TarScanner();
    try {
      for await (const bytes of unpacked(path, compressionOf(await readStart(path, MAGIC_BYTES)))) {
        scanner.write(bytes);
        if (scanner.isDone) break;
      }
    } catch (error) {
      const { code, path: program = '' } = error as NodeJS.ErrnoException;
      if (code === 'ENOENT') {
        warn(`${program} is not installed, so the folder in ${path} is guessed from its name.`);
        return prefixFromName(basename(path));
      }
      warn(`${path} cannot be unpacked: ${errorMessage(error)}.`);
    }
    const prefix = scanner.prefix(basename(path));
    if (prefix !== undefined) return prefix;
  }
  return undefined;
}

async function* unpacked(
  path: string,
  compression: Compression | undefined,
): AsyncGenerator<Buffer> {
  if (compression === 'bzip2' || compression === 'xz') {
    const child = spawn(compression, ['-dc', '--', path], { stdio: ['ignore', 'pipe', 'ignore'] });
    await once(child, 'spawn');
    const closed = once(child, 'close');
    try {
      yield* child.stdout;
      await closed;
      if (child.exitCode !== 0) throw new Error('it is damaged');
    } finally {
      child.kill();
    }
    return;
  }
  const file = createReadStream(path);
  try {
    const gunzip = compression && createGunzip();
    yield* gunzip ? file.on('error', (error) => gunzip.destroy(error)).pipe(gunzip) : file;
  } finally {
    file.destroy();
  }
}
