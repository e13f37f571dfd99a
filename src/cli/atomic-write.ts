// The one way in which a command replaces a file.
import * as fs from 'node:fs';
import { dirname } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { causeOf } from './system-error.ts';
import { hasUtf8RealPath } from './utf8-names.ts';

/**
 * The file is either as it was or whole. A link to it, its mode and its owner stay.
 * Text is written as UTF-8. Throws a sentence that names the file.
 */
export function writeAtomically(path: string, content: string | Uint8Array): void {
  try {
    expectReplaceable(path);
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

/**
 * The same for content that arrives in pieces: `fill` writes and checks the partial file.
 * Rejects with the bare cause, since only the caller knows what was being made.
 */
export async function fillAtomically(
  path: string,
  fill: (partial: string) => Promise<void>,
): Promise<void> {
  expectReplaceable(path);
  // eslint-disable-next-line @typescript-eslint/no-misused-promises -- The library awaits it.
  await writeFileAtomic(path, '', { tmpfileCreated: (partial) => fill(unlocked(partial)) });
}

function expectReplaceable(path: string): void {
  const options = { throwIfNoEntry: false } as const;
  const exists = fs.lstatSync(path, options) !== undefined;
  if (exists && !fs.statSync(path, options)?.isFile()) throw new Error('it is not a file');
  if (!hasUtf8RealPath(exists ? path : dirname(path)))
    throw new Error('a name in its full path is not UTF-8');
}

/**
 * The partial file inherits the old file's mode, which may be read-only. The library restores that
 * mode later.
 */
function unlocked(partial: string): string {
  const { mode } = fs.statSync(partial);
  if (!(mode & fs.constants.S_IWUSR)) fs.chmodSync(partial, mode | fs.constants.S_IWUSR);
  return partial;
}
