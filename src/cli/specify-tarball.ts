import { createReadStream } from 'node:fs';
import { basename } from 'node:path';
import { prefixFromName, readSourcePrefix, TarScanner } from '../core/spectacle/source-prefix.ts';
import { type ByteSink, decompress } from '../core/text/decompress.ts';
import { errorMessage } from '../core/text/format.ts';
import { type Compression, compressionOf, isWebPage, SNIFF_BYTES } from '../core/text/sniff.ts';
import { NODE_DECOMPRESSORS } from './codecs.ts';
import { readStart } from './local-files.ts';
import { warn } from './output.ts';
import { codeOf } from './system-error.ts';

const ARCHIVE_NAME = /\.(?:tar|t?gz|tbz2?|bz2|t?xz|t?zst|zip)$/i;
const PAGE_NAME = /\.(?:[sx]?html?|php|in)$/i;

/** Rejects with the reason if a download cannot be the file called `name`. */
export async function checkSource(path: string, name: string): Promise<void> {
  const head = await readStart(path, SNIFF_BYTES);
  if (isWebPage(head) && !PAGE_NAME.test(name))
    throw new Error('a web page came instead, which may be a sign-in page');
  if (!ARCHIVE_NAME.test(name)) return;

  // rpm goes by an archive's content, so any kind will do under any of these names.
  const compression = compressionOf(head);
  if (!compression) {
    if (!(await readSourcePrefix(head, name))) throw new Error('what came is not an archive');
    return;
  }
  if (!(compression in NODE_DECOMPRESSORS)) return;
  try {
    await unpack(path, compression, () => undefined);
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
      const compression = compressionOf(await readStart(path, SNIFF_BYTES));
      // The original Spectacle looks into no other kind, and the spec must be the same as its.
      if (compression && !(compression in NODE_DECOMPRESSORS)) continue;
      await unpack(
        path,
        compression,
        (bytes) => scanner.write(bytes),
        () => scanner.isDone,
      );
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

async function unpack(
  path: string,
  compression: Compression | undefined,
  sink: ByteSink,
  hasEnough = (): boolean => false,
): Promise<void> {
  const stream = await decompress(compression, sink, NODE_DECOMPRESSORS);
  try {
    for await (const bytes of createReadStream(path)) {
      await stream.write(bytes as Buffer);
      if (hasEnough()) return;
    }
    await stream.end();
  } catch (error) {
    // Damage beyond the part that was wanted does not matter.
    if (!hasEnough()) throw error;
  } finally {
    stream.close?.();
  }
}
