import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { basename } from 'node:path';
import { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import {
  type Compression,
  compressionOf,
  prefixFromName,
  sourcePrefixOf,
  TarScanner,
} from '../core/spectacle/source-prefix.ts';
import { errorMessage } from '../core/text/format.ts';
import { readStart } from './local-files.ts';
import { warn } from './output.ts';
import { codeOf } from './system-error.ts';

const MAGIC_BYTES = 8;
/** A tar header, or enough of a web page to get past its comments. */
const HEAD_BYTES = 2048;
const ARCHIVE_NAME = /\.(?:tar|t?gz|tbz2?|bz2|t?xz|t?zst|zip)$/i;
/** Zip's and zstd's, which are not unpacked here. */
const OTHER_MAGIC = /^(?:504b|28b52ffd|5.2a4d18)/;
const PAGE_NAME = /\.(?:[sx]?html?|php|in)$/i;
const PAGE_START =
  /^(?:\s|<\?xml[^>]*>|<!--[^>]*>)*<(?:!doctype html|html|head|body|meta|form)[\s>]/i;

/** Rejects with the reason if a download cannot be the file called `name`. */
export async function checkSource(path: string, name: string): Promise<void> {
  const head = Buffer.from(await readStart(path, HEAD_BYTES));
  if (PAGE_START.test(head.toString()) && !PAGE_NAME.test(name))
    throw new Error('a web page came instead, which may be a sign-in page');
  if (!ARCHIVE_NAME.test(name) || OTHER_MAGIC.test(head.toString('hex'))) return;

  // rpm goes by an archive's content, so any kind will do under any of these names.
  const compression = compressionOf(head);
  if (!compression) {
    if (sourcePrefixOf(head, name) === undefined) throw new Error('what came is not an archive');
    return;
  }
  try {
    await finished(Readable.from(unpacked(path, compression)).resume());
  } catch (error) {
    if (codeOf(error) !== 'ENOENT') throw new Error('what came is damaged', { cause: error });
    warn(`${compression} is not installed, so only the start of ${name} is checked.`);
  }
}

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
