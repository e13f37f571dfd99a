import type { ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { writeReleaseIndex } from '../../core/chum/release-index.ts';
import { CHANNEL_PATHS, folderName } from '../../core/chum/releases.ts';
import { REPOMD_PATH } from '../../core/rpm/repodata/repomd.ts';
import { fileUrl, withTrailingSlash } from '../../core/text/web-url.ts';
import { httpGet, RedirectError } from '../http.ts';
import { findFile } from '../local-files.ts';
import { isWithin, readIndex, type Upstream } from '../upstream.ts';
import { mediaType, OPAQUE_TYPE, sendFile, sendText } from './responses.ts';

/** A first visit waits this long before it falls back to the sample. */
const ANSWER_LIMIT_MS = 8000;
const HTML = 'text/html; charset=utf-8';

/** Hands on one of the upstream's files. No header of the browser's, and no query, goes with it. */
export async function passThrough(
  response: ServerResponse,
  upstream: Upstream | undefined,
  path: string,
): Promise<void> {
  // These files share the app's origin, so none of them may run as a page of it.
  response.setHeader('content-security-policy', "sandbox allow-downloads; default-src 'none'");
  response.setHeader('cache-control', 'no-cache');
  const channel = path.startsWith(CHANNEL_PATHS.testing) ? 'testing' : 'main';
  const rest = path.slice(CHANNEL_PATHS[channel].length);
  if (!upstream) sendText(response, 503, 'The launcher was started with --offline.');
  else if ('folder' in upstream.main)
    await fromFolder(response, upstream.main.folder, path, rest === '');
  else if ('url' in upstream[channel]) await fromServer(response, upstream[channel].url, rest);
}

async function fromFolder(
  response: ServerResponse,
  root: string,
  path: string,
  isIndex: boolean,
): Promise<void> {
  const file = await findFile(root, isIndex ? `${path}index.html` : path);
  if (file) await sendFile(response, file, dataType(file));
  else if (!isIndex) sendText(response, 404, 'The upstream has no such file.');
  else {
    const index = await readIndex({ folder: withTrailingSlash(root) + path });
    // The channel's folder may itself be a link that leads out.
    const served = await Promise.all(
      index.targets.map((target) => findFile(root, `${path}${folderName(target)}/${REPOMD_PATH}`)),
    );
    const targets = index.targets.filter((_, at) => served[at]);
    response.writeHead(200, { 'content-type': HTML }).end(writeReleaseIndex({ ...index, targets }));
  }
}

async function fromServer(
  response: ServerResponse,
  folderUrl: string,
  path: string,
): Promise<void> {
  const request = new AbortController();
  const abort = (): void => request.abort();
  response.on('close', abort);
  const isFolder = path === '' || path.endsWith('/');
  const url = isFolder ? withTrailingSlash(fileUrl(folderUrl, path)) : fileUrl(folderUrl, path);

  const timer = setTimeout(abort, ANSWER_LIMIT_MS);
  const mayFollow = (address: string): boolean => isWithin(folderUrl, address);
  const answer = await httpGet(url, request.signal, mayFollow).catch((error: unknown) =>
    error instanceof RedirectError
      ? 'The upstream redirects to outside its folder.'
      : 'The upstream cannot be reached.',
  );
  clearTimeout(timer);
  if (typeof answer === 'string') sendText(response, 502, answer);
  else if (answer.status !== 200) {
    // 401 and 407 would make the browser ask for a password.
    const status = [403, 404, 410].includes(answer.status) ? answer.status : 502;
    sendText(response, status, `The upstream answered HTTP ${answer.status}.`);
  } else {
    const length = answer.headers.get('content-encoding')
      ? null
      : answer.headers.get('content-length');
    if (length !== null) response.setHeader('content-length', length);
    response.writeHead(200, { 'content-type': isFolder ? HTML : dataType(path) });
    await pipeline(Readable.fromWeb(answer.body), response);
  }
}

/** The app's policy trusts its own origin for scripts and styles, so these are never served as such. */
function dataType(path: string): string {
  const type = mediaType(path);
  return /script|css|xsl|wasm/.test(type) ? OPAQUE_TYPE : type;
}
