import { RepodataError } from '../../src/core/rpm/repodata/error.ts';
import { readRepomd, readRepository } from '../../src/core/rpm/repodata/repository.ts';

/** A repository's files from memory, handed out `chunkSize` bytes at a time. */
function memoryFiles(files, chunkSize = 65536) {
  return {
    async open(path) {
      const bytes = files[path];
      if (!bytes) throw new RepodataError('missing', `There is no ${path}.`);
      let at = 0;
      return {
        read: async () =>
          at < bytes.length ? new Uint8Array(bytes.subarray(at, (at += chunkSize))) : undefined,
        close() {},
      };
    },
  };
}

export async function readFiles(
  files,
  { chunkSize = 65536, codecs = {}, onProgress = undefined } = {},
) {
  const source = memoryFiles(files, chunkSize);
  return readRepository(source, await readRepomd(source), codecs, onProgress);
}
