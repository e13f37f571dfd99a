import { errorMessage } from './format.ts';

/** Why a file cannot be read, and where. */
export class FileError extends Error {
  constructor(
    readonly line: number,
    message: string,
  ) {
    super(message);
  }
}

/** A failure with its file and line in front: `a.yaml:3: …` for a command, `a.yaml, line 3: …` for a page. */
export function errorInFile(name: string, error: unknown, beforeLine: ':' | ', line '): Error {
  const place = error instanceof FileError ? `${name}${beforeLine}${error.line}` : name;
  return new Error(`${place}: ${errorMessage(error)}`);
}
