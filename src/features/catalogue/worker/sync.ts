import { buildCatalogue } from '../../../core/chum/catalogue.ts';
import { isInFile, RepodataError } from '../../../core/rpm/repodata/error.ts';
import { httpFiles, type HttpGet } from '../../../core/rpm/repodata/http-files.ts';
import type { Repomd } from '../../../core/rpm/repodata/repomd.ts';
import {
  fingerprint,
  type History,
  readHistory,
  readRepomd,
  readRepository,
  type Repository,
} from '../../../core/rpm/repodata/repository.ts';
import type { NativeCodecs, RepositoryFiles } from '../../../core/rpm/repodata/source.ts';
import { errorMessage } from '../../../core/text/format.ts';
import { storageFailureOf } from '../../../platform/storage-health.ts';
import type { Database } from '../store/database.ts';
import type { CatalogueHeader, NamedPart } from '../store/records.ts';
import { writeGeneration } from '../store/write-generation.ts';
import type { SyncFailure, SyncOutcome, SyncProgress, SyncRequest } from '../sync-protocol.ts';
import { buildParts, shardCountFor } from './build-parts.ts';
import { openDropped } from './dropped-repository.ts';
import { isLaterCopy, savedChangelogs, savedPackages } from './saved-packages.ts';

/** Raise this when the same repodata would be stored differently, so that it is read again. */
const READER_VERSION = 3;
/** Every report costs the page a frame, which on a small processor slows the reading itself. */
const PROGRESS_INTERVAL_MS = 250;

export interface SyncTools {
  readonly database: Promise<Database>;
  readonly get: HttpGet;
  readonly codecs: NativeCodecs;
  readonly onProgress: (progress: SyncProgress) => void;
}

class NoRepositoryError extends Error {}

/** Brings the stored catalogue up to date. Never rejects, and never leaves it half written. */
export async function sync(request: SyncRequest, tools: SyncTools): Promise<SyncOutcome> {
  try {
    return await readAndStore(request, tools);
  } catch (error) {
    if (error instanceof NoRepositoryError)
      return { kind: 'failed', failure: { fault: 'no-repository' } };
    const fault = error instanceof RepodataError ? error.fault : 'internal';
    return { kind: 'failed', failure: { fault, message: errorMessage(error) } };
  }
}

async function readAndStore(request: SyncRequest, tools: SyncTools): Promise<SyncOutcome> {
  const { id } = request;
  const [{ files, repomd }, stored] = await Promise.all([
    openRepository(request.from, tools.get),
    tools.database.then((database) => database.get('headers', id)).catch(() => undefined),
  ]);
  const print = `${READER_VERSION}:${fingerprint(repomd)}`;
  let history: History | undefined;
  if (stored?.fingerprint === print && repomd.primary.checksum) {
    // other.xml goes first, so that the packages are not downloaded again while it still fails.
    if (repomd.other && shouldRetry(stored, request))
      history = await readHistory(files, repomd.other, tools);
    if (!history || history.changelogProblem)
      return { kind: 'unchanged', generation: stored.generation };
  }

  if (typeof request.from === 'string') {
    tools.database
      .then((database) => database.put('attempts', Date.now(), id))
      .catch(() => undefined);
  }
  tools.onProgress({ step: 'reading' });
  const repository = await readWithProgress(files, repomd, history, tools);
  tools.onProgress({ step: 'storing', share: 1 });
  const old = stored ?? (await earlierCopy(repository, request.namesakes ?? [], tools));
  const { source } = old ?? request;
  const { packages, changelogProblem } = repository;
  const changelogs =
    old && changelogProblem
      ? savedChangelogs(await savedPackages(await tools.database, old), packages)
      : repository.changelogs;
  const arch = source.kind === 'chum' ? source.arch : undefined;
  const entries = buildCatalogue({ packages, changelogs }, arch);
  const header = newHeader(old ?? request, print, entries.length, { changelogs, changelogProblem });
  const { list, parts } = buildParts(entries);
  tools.onProgress({ step: 'storing', share: 1, list: { header, json: list } });
  return store(header, parts, old, tools.database);
}

/** The saved repository, if any, that dropped files bring up to date. */
async function earlierCopy(
  repository: Repository,
  namesakes: readonly CatalogueHeader[],
  tools: SyncTools,
): Promise<CatalogueHeader | undefined> {
  if (namesakes.length === 0) return undefined;
  const database = await tools.database.catch(() => undefined);
  const dropped = buildCatalogue(repository).map(({ rpm }) => rpm);
  for (const { id } of namesakes) {
    const header = await database?.get('headers', id);
    if (!database || !header) continue;
    const saved = (await savedPackages(database, header)).map(({ rpm }) => rpm);
    if (isLaterCopy(dropped, saved)) return header;
  }
  return undefined;
}

async function openRepository(
  from: SyncRequest['from'],
  get: HttpGet,
): Promise<{ files: RepositoryFiles; repomd: Repomd }> {
  if (typeof from !== 'string') return openDropped(from);
  const files = httpFiles(from, get);
  try {
    return { files, repomd: await readRepomd(files) };
  } catch (error) {
    if (!(error instanceof RepodataError) || error.fault !== 'missing') throw error;
    throw new NoRepositoryError();
  }
}

async function readWithProgress(
  files: RepositoryFiles,
  repomd: Repomd,
  history: History | undefined,
  { codecs, onProgress }: SyncTools,
): Promise<Repository> {
  let share: number | undefined;
  const timer = setInterval(() => onProgress({ step: 'reading', share }), PROGRESS_INTERVAL_MS);
  const onBytes = (bytes: number, total: number): void => {
    if (total > 0) share = Math.min(bytes / total, 1);
  };
  try {
    return await readRepository(files, repomd, codecs, onBytes, history);
  } finally {
    clearInterval(timer);
  }
}

function shouldRetry({ changelogProblem }: CatalogueHeader, request: SyncRequest): boolean {
  return !!changelogProblem && (request.retryChangelogs || !isInFile(changelogProblem.fault));
}

function newHeader(
  { id, source }: Pick<CatalogueHeader, 'id' | 'source'>,
  print: string,
  packageCount: number,
  { changelogs, changelogProblem }: History,
): CatalogueHeader {
  return {
    id,
    source,
    generation: `${Date.now()}-${Math.random().toString(36).slice(2)}`,
    fingerprint: print,
    storedAt: Math.floor(Date.now() / 1000),
    packageCount,
    shardCount: shardCountFor(packageCount),
    changelogProblem,
    hasOlderChangelogs: changelogProblem !== null && changelogs.size > 0,
  };
}

async function store(
  header: CatalogueHeader,
  parts: Iterable<NamedPart>,
  old: CatalogueHeader | undefined,
  database: Promise<Database>,
): Promise<SyncOutcome> {
  try {
    const written = await writeGeneration(await database, { header, parts }, old?.generation);
    return { kind: written ? 'stored' : 'overtaken' };
  } catch (error) {
    const errorName = error instanceof Error ? error.name : 'Error';
    const failure: SyncFailure = { fault: 'storage', cause: storageFailureOf(error), errorName };
    return old
      ? { kind: 'failed', failure }
      : { kind: 'unsaved', generation: { header, parts: new Map(parts) }, failure };
  }
}
