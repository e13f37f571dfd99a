import { FileError } from '../../text/file-error.ts';

/** The version of the format that is written, and that is assumed where a file names none. */
export const FILE_VERSION = 1;

export function checkVersion(text: string, line: number): void {
  const version = Number(text);
  if (version === FILE_VERSION) return;
  throw new FileError(
    line,
    version > FILE_VERSION
      ? `This file is from a newer Laituri: it is of version ${version}, and this one reads version ${FILE_VERSION}. Update Laituri.`
      : `“version” is that of the file’s format, and must be ${FILE_VERSION}. The device’s own is bcdDevice.`,
  );
}
