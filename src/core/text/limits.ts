/**
 * For a file that people write: YAML, a spec, an ini file. Real ones have a few kB, and each is
 * held whole and read again at every key. Counted in bytes, or in characters once it is decoded.
 */
export const MAX_FILE_SIZE = 2 * 1024 * 1024;
