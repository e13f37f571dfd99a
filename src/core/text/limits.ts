/**
 * For a file that people write: YAML, a spec, an ini file. Real ones have a few kB, and each is
 * held whole and read again at every key. Counted in bytes, or in characters once it is decoded.
 */
export const MAX_FILE_SIZE = 2 * 1024 * 1024;

/** `MAX_FILE_SIZE` as a message gives it. */
export const MAX_FILE_SIZE_TEXT = `${MAX_FILE_SIZE / 2 ** 20} MB`;

/** The sentence for something over a limit, which is `MAX_FILE_SIZE` unless another is named. */
export function overLimit(what = 'The file', limit = MAX_FILE_SIZE_TEXT): string {
  return `${what} is over the limit of ${limit}.`;
}
