import type { RpmPackage } from '../package.ts';
import { readDataFile } from './data-file.ts';
import { RepodataError, type RepodataFault } from './error.ts';
import { MAX_REPOMD_BYTES } from './limits.ts';
import { type Changelogs, otherReader } from './other.ts';
import { primaryReader } from './primary.ts';
import { type DataFile, parseRepomd, type Repomd, REPOMD_PATH } from './repomd.ts';
import { type NativeCodecs, readWhole, type RepositoryFiles } from './source.ts';
import { detectPacking } from './unpack.ts';
import type { DocumentReader } from './xml-document.ts';

export interface Repository {
  readonly packages: readonly RpmPackage[];
  readonly changelogs: Changelogs;
  /** Why there are no changelogs, where other.xml is missing or bad. */
  readonly changelogProblem: { readonly fault: RepodataFault; readonly message: string } | null;
}

/** `total` is 0 where repomd.xml gives no sizes. */
export type ProgressListener = (bytes: number, total: number) => void;

export async function readRepomd(files: RepositoryFiles): Promise<Repomd & { bytes: Uint8Array }> {
  const bytes = await readWhole(await files.open(REPOMD_PATH), 'repomd.xml', MAX_REPOMD_BYTES);
  detectPacking(bytes, 'repomd.xml');
  return { ...parseRepomd(bytes), bytes };
}

/** Equal for two readings of repomd.xml exactly when they promise the same packages. */
export function fingerprint({ primary, other }: Repomd): string {
  return JSON.stringify([primary, other].map((file) => file?.checksum?.value ?? file?.path));
}

/** Reads primary.xml and other.xml side by side. Only a fault in the first rejects. */
export async function readRepository(
  files: RepositoryFiles,
  { primary, other }: Repomd,
  codecs: NativeCodecs,
  onProgress?: ProgressListener,
): Promise<Repository> {
  const total = primary.size ? primary.size + (other?.size ?? 0) : 0;
  let done = 0;
  let abandoned = false;
  const onBytes = (count: number): void => {
    if (abandoned) throw new RepodataError('cut', 'Reading was abandoned.');
    onProgress?.((done += count), total);
  };
  const read = async <T>(
    file: DataFile | undefined,
    newReader: () => DocumentReader<T>,
    using = codecs,
  ): Promise<T> => {
    if (!file) throw new RepodataError('missing', 'The repository has no other.xml.');
    try {
      return await readDataFile(await files.open(file.path), file, newReader(), {
        codecs: using,
        onBytes,
      });
    } catch (error) {
      // A browser's own gunzip stops after the first member of a gzip file. Ours reads them all.
      if (!using.gunzip || !(error instanceof RepodataError) || error.fault !== 'unpack')
        throw error;
      return read(file, newReader, { ...using, gunzip: undefined });
    }
  };

  const packages = read(primary, primaryReader).catch((error: unknown) => {
    abandoned = true;
    throw error;
  });
  const history = read(other, otherReader).then(
    (changelogs) => ({ changelogs, changelogProblem: null }),
    (error: unknown) => {
      if (!(error instanceof RepodataError)) throw error;
      const { fault, message } = error;
      return { changelogs: new Map(), changelogProblem: { fault, message } };
    },
  );
  const results = await Promise.all([packages, history]);
  return { packages: results[0], ...results[1] };
}
