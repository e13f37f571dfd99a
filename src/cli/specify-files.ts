// Reading and replacing a packager's files without ever losing one.
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { decodeText } from '../text/decode.ts';
import { errorMessage } from '../text/format.ts';
import { MAX_FILE_SIZE } from '../text/limits.ts';
import { readStart } from './local-files.ts';
import { causeOf } from './system-error.ts';

const BACKUP_FOLDER = 'spec.backup';

/** In any encoding, with `\n` line ends. Rejects with a sentence that names the file. */
export async function readText(path: string): Promise<string> {
  const bytes = await readStart(path, MAX_FILE_SIZE + 1).catch((error: unknown) => {
    throw new Error(`${path}: ${errorMessage(error)}`);
  });
  if (bytes.length > MAX_FILE_SIZE) throw new Error(`${path}: The file is over the limit of 2 MB.`);
  return decodeText(bytes);
}

export async function readTextIfThere(path: string): Promise<string | undefined> {
  return fs.existsSync(path) ? readText(path) : undefined;
}

export function isFile(path: string): boolean {
  return fs.existsSync(path) && fs.statSync(path).isFile();
}

/** Copies a file into a folder beside it, under a name that is free, and gives the copy's path. */
export function backUp(path: string, folderName = BACKUP_FOLDER): string {
  const folder = join(dirname(path), folderName);
  try {
    fs.mkdirSync(folder, { recursive: true });
    for (let number = 0; ; number++) {
      const copy = join(folder, basename(path) + (number ? `.${number}` : ''));
      try {
        fs.copyFileSync(path, copy, fs.constants.COPYFILE_EXCL);
        return copy;
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
      }
    }
  } catch (error) {
    const sentence = `${path} is left as it is, since no backup can be made in ${folder}: ${causeOf(error)}.`;
    throw new Error(sentence, { cause: error });
  }
}

/** Those that a shell's `*SUFFIX` would find. */
export function filesEndingIn(suffix: string, folder: string): string[] {
  const isFolder = fs.existsSync(folder) && fs.statSync(folder).isDirectory();
  return (isFolder ? fs.readdirSync(folder) : [])
    .filter((name) => name.endsWith(suffix) && !name.startsWith('.'))
    .map((name) => join(folder, name));
}
