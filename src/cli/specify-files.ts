// Finding a packager's files, and keeping copies of those that are replaced.
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { BACKUP_FOLDER, backupName } from '../core/spectacle/backup-path.ts';
import { causeOf, codeOf } from './system-error.ts';

export function isFile(path: string): boolean {
  return fs.existsSync(path) && fs.statSync(path).isFile();
}

/** Copies a file into a folder beside it, under a name that is free, and gives the copy's path. */
export function backUp(path: string, folderName = BACKUP_FOLDER): string {
  const folder = join(dirname(path), folderName);
  try {
    fs.mkdirSync(folder, { recursive: true });
    for (let number = 0; ; number++) {
      const copy = join(folder, backupName(basename(path), number));
      try {
        fs.copyFileSync(path, copy, fs.constants.COPYFILE_EXCL);
        return copy;
      } catch (error) {
        if (codeOf(error) !== 'EEXIST') throw error;
      }
    }
  } catch (error) {
    const sentence = `${path} is left as it is, since no backup can be made in ${folder}: ${causeOf(error)}.`;
    throw new Error(sentence, { cause: error });
  }
}

/** The files that a shell's `*SUFFIX` would match. */
export function filesEndingIn(suffix: string, folder: string): string[] {
  const isFolder = fs.existsSync(folder) && fs.statSync(folder).isDirectory();
  return (isFolder ? fs.readdirSync(folder) : [])
    .filter((name) => name.endsWith(suffix) && !name.startsWith('.'))
    .map((name) => join(folder, name));
}
