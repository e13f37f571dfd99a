// The one way in which a command replaces a file.
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { errorMessage } from '../text/format.ts';

/**
 * The file is either as it was or whole. A link to it, its mode and its owner stay.
 * Text is written as UTF-8. Throws a sentence that names the file.
 */
export function writeAtomically(path: string, content: string | Uint8Array): void {
  try {
    expectFileOrNothing(path);
    // The library makes one write call and ignores its count, so a full disk would cut the file.
    writeFileAtomic.sync(path, '', {
      tmpfileCreated(partial) {
        fs.writeFileSync(unlocked(partial), content);
      },
    });
  } catch (error) {
    throw new Error(`${path} cannot be written: ${causeOf(error)}.`, { cause: error });
  }
}

/** A hidden name beside `path`, from which a rename is atomic. */
export function partialPath(path: string): string {
  return join(dirname(path), `.${basename(path)}.${process.pid}.part`);
}

/** Node's message, without its code and its system call. */
export function causeOf(error: unknown): string {
  const message = errorMessage(error);
  return /^E[A-Z]+: ([^,]+),/.exec(message)?.[1] ?? message;
}

function expectFileOrNothing(path: string): void {
  const options = { throwIfNoEntry: false };
  if (fs.lstatSync(path, options) && !fs.statSync(path, options)?.isFile())
    throw new Error('it is not a file');
}

/** The partial file starts with the old one's mode, which may be read-only. It gets it back. */
function unlocked(partial: string): string {
  const { mode } = fs.statSync(partial);
  if (!(mode & fs.constants.S_IWUSR)) fs.chmodSync(partial, mode | fs.constants.S_IWUSR);
  return partial;
}
