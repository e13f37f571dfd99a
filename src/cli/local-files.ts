import { createReadStream } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { RepodataError } from '../core/rpm/repodata/error.ts';
import type { ByteStream, RepositoryFiles } from '../core/rpm/repodata/source.ts';
import { staysInFolder } from '../core/text/web-url.ts';
import { causeOf, codeOf } from './system-error.ts';

const READ_ERRORS = new Map([
  ['ENOENT', 'There is no such file.'],
  ['EISDIR', 'It is a folder. Name the files in it.'],
  ['EACCES', 'You have no permission to read it.'],
]);

/** A file's first bytes. Rejects with a sentence that does not name the file. */
export async function readStart(path: string, count: number): Promise<Uint8Array> {
  try {
    return await buffer(createReadStream(path, { end: count - 1 }));
  } catch (error) {
    const sentence = READ_ERRORS.get(codeOf(error) ?? '');
    throw sentence ? new Error(sentence) : error;
  }
}

export async function isFolder(path: string): Promise<boolean> {
  return (await stat(path).catch(() => undefined))?.isDirectory() ?? false;
}

export function isForbidden(path: string): Promise<boolean> {
  return stat(path).then(
    () => false,
    (error: unknown) => codeOf(error) === 'EACCES',
  );
}

/** The path of a regular file in `root`. A link that leads out of it finds nothing. */
export async function findFile(root: string, relativePath: string): Promise<string | undefined> {
  if (!staysInFolder(relativePath)) return undefined;
  try {
    // Latin-1 keeps every byte of a name, whether or not it is UTF-8.
    const [realRoot, real] = await Promise.all([
      realpath(root, 'latin1'),
      realpath(join(root, relativePath), 'latin1'),
    ]);
    const path = join(root, relativePath);
    return (await stat(path)).isFile() && real.startsWith(join(realRoot, sep)) ? path : undefined;
  } catch {
    return undefined;
  }
}

export function localFiles(folder: string): RepositoryFiles {
  return {
    async open(relativePath) {
      const file = await findFile(folder, relativePath);
      if (file) return openFile(file);
      throw (await isForbidden(join(folder, relativePath)))
        ? new RepodataError(
            'refused',
            `You have no permission to read ${relativePath} in ${folder}.`,
          )
        : new RepodataError('missing', `${folder} has no ${relativePath}.`);
    },
  };
}

export function openFile(path: string): ByteStream {
  const stream = createReadStream(path);
  const chunks = stream[Symbol.asyncIterator]() as AsyncIterator<Buffer, undefined>;
  return {
    read: () =>
      chunks.next().then(
        ({ value }) => value,
        (error: unknown) => {
          throw new RepodataError('cut', `${path} cannot be read: ${causeOf(error)}.`);
        },
      ),
    close: () => stream.destroy(),
  };
}
