import { baseName } from '../../text/path.ts';
import { normaliseLineEnds } from '../../text/source-text.ts';
import { fileUrl } from '../../text/web-url.ts';
import { RepodataError } from './error.ts';
import { type ByteStream, readWhole, type RepositoryFiles } from './source.ts';

/** A mobile link can stall for a while and recover. Longer than this, it seldom does. */
const SILENCE_LIMIT_SECONDS = 30;

/** The part of `fetch` that is needed here. It must not answer from a cache. */
export type HttpGet = (url: string, signal: AbortSignal) => Promise<HttpResponse>;

export interface HttpResponse {
  readonly status: number;
  readonly headers?: { get(name: string): string | null };
  readonly body: { getReader(): { read(): Promise<{ value?: Uint8Array }> } } | null;
}

/** The server says that it is failing. `retryAfter` is its header of that name. */
export class ServerError extends RepodataError {
  constructor(
    message: string,
    readonly retryAfter: string | undefined,
  ) {
    super('unavailable', message);
  }
}

/** The files under a folder's address. */
export function httpFiles(folderUrl: string, get: HttpGet): RepositoryFiles {
  return { open: (path) => openUrl(fileUrl(folderUrl, path), shortName(path), get) };
}

/** A small text file, whole. `noun` is what messages call it, such as "list of releases". */
export async function fetchText(
  url: string,
  noun: string,
  limitBytes: number,
  get: HttpGet,
): Promise<string> {
  const bytes = await readWhole(await openUrl(url, noun, get), `The ${noun}`, limitBytes);
  return normaliseLineEnds(new TextDecoder().decode(bytes));
}

/** `noun` is what messages call the file: its name, or words such as "list of releases". */
export async function openUrl(url: string, noun: string, get: HttpGet): Promise<ByteStream> {
  const label = noun.includes(' ') ? `the ${noun}` : noun;
  const request = new AbortController();
  const close = (): void => {
    request.abort();
  };
  const answer = async <T>(step: Promise<T>, failure: RepodataError): Promise<T> => {
    const timer = setTimeout(close, SILENCE_LIMIT_SECONDS * 1000);
    try {
      return await step;
    } catch {
      if (!request.signal.aborted) throw failure;
      const silence = `The server sent nothing of ${label} for ${SILENCE_LIMIT_SECONDS} seconds.`;
      throw new RepodataError(failure.fault === 'cut' ? 'cut' : 'unavailable', silence);
    } finally {
      clearTimeout(timer);
    }
  };

  const { status, headers, body } = await answer(
    get(url, request.signal),
    new RepodataError('unreachable', `The server could not be reached for ${label}.`),
  );
  if (status !== 200) {
    close();
    const isMissing = status === 404 || status === 410;
    throw isMissing
      ? new RepodataError('missing', `The server has no ${noun}.`)
      : statusError(status, label, headers?.get('retry-after') ?? undefined);
  }
  const reader = body?.getReader();
  const cut = new RepodataError('cut', `The connection was cut while ${label} was downloading.`);
  return { read: async () => reader && (await answer(reader.read(), cut)).value, close };
}

function statusError(status: number, label: string, retryAfter?: string): RepodataError {
  if (status === 401 || status === 403) {
    return new RepodataError('refused', `The server refuses access to ${label} (HTTP ${status}).`);
  }
  // The launcher answers these when it cannot reach Chum.
  const reason = status >= 502 && status <= 504 ? 'could not be reached for' : 'failed to deliver';
  return new ServerError(`The server ${reason} ${label} (HTTP ${status}).`, retryAfter);
}

/** Without the checksum that createrepo puts in front. */
export function shortName(path: string): string {
  return baseName(path).replace(/^[\da-f]{32,}-/, '');
}
