/** Some 35 times Chum's largest file. It stops a small archive that unpacks without end. */
export const MAX_UNPACKED_BYTES = 256 * 1024 * 1024;
/** About 50 times Chum's size. Every entry is held in memory while the catalogue is built. */
export const MAX_ENTRIES = 100_000;
/** A real repomd.xml has a few kB, and it is held whole. */
export const MAX_REPOMD_BYTES = 2 * 1024 * 1024;
/** Of a package's name, version and location together. Other packages' records repeat these. */
export const MAX_IDENTITY_LENGTH = 1024;
