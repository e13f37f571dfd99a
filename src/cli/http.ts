// Downloads that keep a file's own bytes. `fetch` cannot: it always undoes Content-Encoding.
import { once } from 'node:events';
import * as http from 'node:http';
import { pipeline, type Transform } from 'node:stream';
import { ReadableStream } from 'node:stream/web';
import * as zlib from 'node:zlib';
import type { HttpResponse } from '../core/rpm/repodata/http-files.ts';
import { compressionOf } from '../core/text/sniff.ts';
import { webUrl } from '../core/text/web-url.ts';
import { codeOf } from './system-error.ts';

const REQUEST_HEADERS = { 'accept-encoding': 'identity', 'user-agent': 'laituri' };

const MAX_REDIRECTS = 20;
const REDIRECTS = [301, 302, 303, 307, 308];
const GZIP_NAME = /\.t?gz(?:$|[?#])/i;
/** Enough of a gzip stream to unpack its first bytes. */
const HEAD_BYTES = 4096;
const DECODERS = new Map<string, () => Transform>([
  ['gzip', zlib.createGunzip],
  ['x-gzip', zlib.createGunzip],
  ['deflate', zlib.createInflate],
  ['br', zlib.createBrotliDecompress],
]);

export interface Download extends HttpResponse {
  readonly headers: { get(name: string): string | null };
  readonly body: ReadableStream<Uint8Array>;
}

/** A redirect that is not followed. */
export class RedirectError extends Error {}

/** Follows the redirects that `mayFollow` allows. Aborting `signal` lets go of the connection. */
export async function httpGet(
  url: string,
  signal: AbortSignal,
  mayFollow: (address: string) => boolean = () => true,
): Promise<Download> {
  let address: string | undefined = url;
  for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
    const response = await ask(address, signal);
    const { statusCode: status = 0, headers } = response;
    if (!REDIRECTS.includes(status) || headers.location === undefined) {
      return {
        status,
        headers: { get: (name) => headers[name]?.toString() ?? null },
        body: ReadableStream.from(ownBytes(response, GZIP_NAME.test(url))),
      };
    }
    response.destroy();
    address = webUrl(headers.location, address);
    if (!address || !mayFollow(address))
      throw new RedirectError('it redirects to an address that may not be used');
  }
  throw new RedirectError(`it redirects more than ${MAX_REDIRECTS} times`);
}

async function ask(url: string, signal: AbortSignal): Promise<http.IncomingMessage> {
  const { get } = /^https:/i.test(url) ? await import('node:https') : http;
  const request = get(url, { headers: REQUEST_HEADERS });
  const close = (): void => void request.destroy();
  signal.addEventListener('abort', close);
  request.on('close', () => signal.removeEventListener('abort', close));
  // An error after the answer has begun also reaches the body's reader.
  request.on('error', () => undefined);
  try {
    return ((await once(request, 'response', { signal })) as [http.IncomingMessage])[0];
  } catch (error) {
    close();
    // A server may close an idle connection just as it is used again.
    if (request.reusedSocket && codeOf(error) === 'ECONNRESET' && !signal.aborted)
      return ask(url, signal);
    throw error;
  }
}

/** Some servers label a .gz file with the encoding that it has by itself. Others pack it again. */
async function* ownBytes(
  response: http.IncomingMessage,
  isGzipFile: boolean,
): AsyncGenerator<Uint8Array> {
  const decoder = DECODERS.get(response.headers['content-encoding']?.toLowerCase() ?? '');
  const chunks = response[Symbol.asyncIterator]() as AsyncIterableIterator<Buffer>;
  let head = Buffer.alloc(0);
  while (decoder && head.length < HEAD_BYTES) {
    const next = await chunks.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* sent(): AsyncGenerator<Buffer> {
    yield head;
    yield* chunks;
  }
  const isLabel = isGzipFile && decoder === zlib.createGunzip && !isGzippedTwice(head);
  yield* decoder && !isLabel ? pipeline(sent, decoder(), () => undefined) : sent();
}

function isGzippedTwice(head: Buffer): boolean {
  const options = { finishFlush: zlib.constants.Z_SYNC_FLUSH };
  return compressionOf(zlib.gunzipSync(head.subarray(0, HEAD_BYTES), options)) === 'gzip';
}
