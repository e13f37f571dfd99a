import type { RpmPackage } from '../package.ts';
import { readableCompression } from './compression.ts';
import { type DataFileOptions, readDataFile } from './data-file.ts';
import { RepodataError, type RepodataFault } from './error.ts';
import { MAX_REPOMD_BYTES } from './limits.ts';
import { type Changelogs, otherReader } from './other.ts';
import { primaryReader } from './primary.ts';
import { type DataFile, parseRepomd, type Repomd, REPOMD_PATH } from './repomd.ts';
import { type NativeCodecs, readWhole, type RepositoryFiles } from './source.ts';
import type { DocumentReader } from './xml-document.ts';

export interface History {
  readonly changelogs: Changelogs;
  /** Why there are no changelogs, where other.xml is missing or bad. */
  readonly changelogProblem: { readonly fault: RepodataFault; readonly message: string } | null;
}

export interface Repository extends History {
  readonly packages: readonly RpmPackage[];
}

/** `total` is 0 where repomd.xml gives no sizes. */
export type ProgressListener = (bytes: number, total: number) => void;

export async function readRepomd(files: RepositoryFiles): Promise<Repomd & { bytes: Uint8Array }> {
  const bytes = await readWhole(await files.open(REPOMD_PATH), 'repomd.xml', MAX_REPOMD_BYTES);
  readableCompression(bytes, 'repomd.xml');
  return { ...parseRepomd(bytes), bytes };
}

/** Equal for two readings of repomd.xml exactly when they promise the same packages. */
export function fingerprint({ primary, other }: Repomd): string {
  return JSON.stringify([primary, other].map((file) => file?.checksum?.value ?? file?.path));
}

/**
 * Reads primary.xml and other.xml side by side. Only a fault in the first rejects. With
 * `history`, other.xml has been read already.
 */
export async function readRepository(
  files: RepositoryFiles,
  { primary, other }: Repomd,
  codecs: NativeCodecs,
  onProgress?: ProgressListener,
  history?: History,
): Promise<Repository> {
  const total = primary.size ? primary.size + (history ? 0 : (other?.size ?? 0)) : 0;
  let done = 0;
  let abandoned = false;
  const onBytes = (count: number): void => {
    if (abandoned) throw new RepodataError('cut', 'Reading was abandoned.');
    onProgress?.((done += count), total);
  };
  const results = await Promise.all([
    read(files, primary, primaryReader, { codecs, onBytes }).catch((error: unknown) => {
      abandoned = true;
      throw error;
    }),
    history ?? readHistory(files, other, { codecs, onBytes }),
  ]);
  return { packages: results[0], ...results[1] };
}

/** Reads other.xml. A fault in it is returned as `changelogProblem`, not thrown. */
export async function readHistory(
  files: RepositoryFiles,
  other: DataFile | undefined,
  options: DataFileOptions,
): Promise<History> {
  try {
    if (!other) throw new RepodataError('missing', 'The repository has no other.xml.');
    return { changelogs: await read(files, other, otherReader, options), changelogProblem: null };
  } catch (error) {
    if (!(error instanceof RepodataError)) throw error;
    const { fault, message } = error;
    return { changelogs: new Map(), changelogProblem: { fault, message } };
  }
}

async function read<T>(
  files: RepositoryFiles,
  file: DataFile,
  newReader: () => DocumentReader<T>,
  options: DataFileOptions,
): Promise<T> {
  try {
    return await readDataFile(await files.open(file.path), file, newReader(), options);
  } catch (error) {
    const { codecs } = options;
    // A browser's own gunzip stops after the first member of a gzip file. pako reads them all.
    if (!codecs.gunzip || !(error instanceof RepodataError) || error.fault !== 'unpack')
      throw error;
    return read(files, file, newReader, { ...options, codecs: { ...codecs, gunzip: undefined } });
  }
}
