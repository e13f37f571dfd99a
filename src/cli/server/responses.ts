import { createReadStream, type ReadStream } from 'node:fs';
import { type IncomingHttpHeaders, IncomingMessage, type ServerResponse } from 'node:http';
import { basename, dirname, extname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { mimes } from 'mrmime';
import sirv from 'sirv';
import { hasUtf8RealPath } from '../utf8-names.ts';

export const OPAQUE_TYPE = 'application/octet-stream';

export function mediaType(path: string): string {
  const ending = extname(path).slice(1).toLowerCase();
  // mrmime's `lookup` would find Object's own members for an ending such as `.constructor`.
  const type = (Object.hasOwn(mimes, ending) && mimes[ending]) || OPAQUE_TYPE;
  // XML names its own encoding.
  return /^text\/(?!xml)/.test(type) ? `${type}; charset=utf-8` : type;
}

export function sendText(response: ServerResponse, status: number, sentence: string): void {
  response.writeHead(status, { 'content-type': 'text/plain; charset=utf-8' }).end(`${sentence}\n`);
}

/** Sends a file's own bytes, with ETag and Range. sirv follows links, so `path` must come from `findFile`. */
export async function sendFile(
  response: ServerResponse,
  path: string,
  type = mediaType(path),
): Promise<void> {
  response.setHeader('content-type', type);
  const name = basename(path);
  // sirv goes by an address and an absolute path, and for these files either would name another one.
  if (/[?#]/.test(name) || !hasUtf8RealPath(path)) {
    await pipeline(createReadStream(path), response);
    return;
  }
  // sirv labels a .gz file as gzip-encoded, and a browser would unpack it. An empty list sends no header.
  response.setHeader('content-encoding', []);
  // sirv does not watch its stream: a read error would end the process, and a dropped request leak the file.
  response.on('pipe', (file: ReadStream) => {
    file.on('error', () => response.destroy());
    response.on('close', () => file.destroy());
  });
  const request = new IncomingMessage(response.req.socket);
  request.url = `/${encodeURI(name)}`;
  request.headers = usableHeaders(response.req.headers);
  sirv(dirname(path), { dev: true, etag: true, extensions: [] })(request, response);
}

/** sirv misreads any range but one of `FROM-` or `FROM-TO`, and ignores If-Range. Those get the whole file. */
function usableHeaders(headers: IncomingHttpHeaders): IncomingHttpHeaders {
  const [range, from, to] = /^bytes=(\d+)-([1-9]\d*)?$/.exec(headers.range ?? '') ?? [];
  const isUsable = Number(from) <= Number(to ?? from) && headers['if-range'] === undefined;
  return { 'if-none-match': headers['if-none-match'], range: isUsable ? range : undefined };
}
