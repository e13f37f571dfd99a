// Downloads a repository's metadata, and checks it as the app would.
import { posix } from 'node:path';
import { FEED_FILES } from '../../core/chum/releases.ts';
import { readDataFile } from '../../core/rpm/repodata/data-file.ts';
import { isPassing, RepodataError } from '../../core/rpm/repodata/error.ts';
import { MAX_UNPACKED_BYTES } from '../../core/rpm/repodata/limits.ts';
import { type DataFile, type Repomd, REPOMD_PATH } from '../../core/rpm/repodata/repomd.ts';
import { readRepomd, readRepository, type Repository } from '../../core/rpm/repodata/repository.ts';
import type { RepositoryFiles } from '../../core/rpm/repodata/source.ts';
import { NODE_CODECS } from '../codecs.ts';
import { openFile } from '../local-files.ts';
import type { SiteUpdate, Staged } from './site-update.ts';

const OWN_NAMES: readonly string[] = [REPOMD_PATH, ...Object.values(FEED_FILES)];

export interface Repodata {
  readonly repomd: Uint8Array;
  /** The data files, by their paths in repomd.xml. */
  readonly files: ReadonlyMap<string, Staged>;
  readonly repository: Repository;
}

/**
 * Fetches all of a repository's metadata, or rejects with a `RepodataError`. Gives `undefined` if
 * there is no repomd.xml.
 */
export async function downloadRepodata(
  source: RepositoryFiles,
  site: SiteUpdate,
): Promise<Repodata | undefined> {
  const repomd = await readRepomd(source).catch((error: unknown) => {
    if (error instanceof RepodataError && error.fault === 'missing') return undefined;
    throw error;
  });
  if (!repomd) return undefined;
  try {
    return { repomd: repomd.bytes, ...(await downloadData(source, repomd, site)) };
  } catch (error) {
    if (!(error instanceof RepodataError) || isPassing(error.fault)) throw error;
    if (Buffer.compare((await readRepomd(source)).bytes, repomd.bytes) === 0) throw error;
    throw new RepodataError('cut', 'The repository changed while it was being copied.');
  }
}

async function downloadData(
  source: RepositoryFiles,
  repomd: Repomd,
  site: SiteUpdate,
): Promise<Omit<Repodata, 'repomd'>> {
  // The app takes a file that was unpacked on the way, but a package manager would refuse it.
  const exact = (file: DataFile): DataFile => ({ ...file, openChecksum: undefined });
  const primary = exact(repomd.primary);
  const other = repomd.other && exact(repomd.other);
  // The app does not read this one, but package managers expect it.
  const fileLists = repomd.files.find(({ type }) => type === 'filelists');

  const downloads = [primary, other, fileLists]
    .filter((file) => file !== undefined)
    .map(async (file) => [file.path, await site.stage(bytesOf(source, file))] as const);
  // Wait for every download, so that none is still writing when a failure is reported.
  await Promise.allSettled(downloads);
  const files = new Map(await Promise.all(downloads));

  const staged: RepositoryFiles = {
    open: (path) => Promise.resolve(openFile(files.get(path)?.file ?? '')),
  };
  const repository = await readRepository(staged, { ...repomd, primary, other }, NODE_CODECS);
  const problem = repository.changelogProblem;
  if (other && problem) throw new RepodataError(problem.fault, problem.message);
  // The file is unpacked only to explain a mismatch, or to verify another kind of checksum.
  if (fileLists && fileLists.checksum?.value !== files.get(fileLists.path)?.hash) {
    const ignore = { write: () => undefined, end: () => undefined };
    await readDataFile(await staged.open(fileLists.path), exact(fileLists), ignore, {
      codecs: NODE_CODECS,
    });
  }
  return { files, repository };
}

async function* bytesOf(
  source: RepositoryFiles,
  { path, type }: DataFile,
): AsyncGenerator<Uint8Array> {
  if (OWN_NAMES.includes(posix.normalize(path)))
    throw new RepodataError('damaged', `repomd.xml gives ${path} as the name of ${type}.xml.`);
  const stream = await source.open(path);
  try {
    let length = 0;
    for (let bytes = await stream.read(); bytes; bytes = await stream.read()) {
      if ((length += bytes.length) > MAX_UNPACKED_BYTES)
        throw new RepodataError('limit', `${type}.xml is over the limit of 256 MB.`);
      yield bytes;
    }
  } finally {
    stream.close();
  }
}
