// Node reads names as UTF-8 and puts U+FFFD for any other byte, which makes it another file's name.
import { isUtf8 } from 'node:buffer';
import { realpathSync } from 'node:fs';
import { UsageError } from './command.ts';

export function expectUtf8Arguments(words: readonly string[]): void {
  const word = words.find((each) => each.includes('\ufffd'));
  if (word !== undefined)
    throw new UsageError(`"${word}" is not UTF-8. Rename the file or folder that it names.`);
}

/** Whether an existing path can be resolved, with the working directory and links on its way. */
export function hasUtf8RealPath(path: string): boolean {
  return isUtf8(realpathSync.native(path, 'buffer'));
}
