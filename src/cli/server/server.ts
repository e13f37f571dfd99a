import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { RELAY_PATH } from '../../core/text/relay.ts';
import { staysInFolder } from '../../core/text/web-url.ts';
import { findFile } from '../local-files.ts';
import type { Upstream } from '../upstream.ts';
import { isFromOtherSite, isLoopbackHost } from './loopback.ts';
import { passThrough } from './pass-through.ts';
import type { Relay } from './relay.ts';
import { sendFile, sendText } from './responses.ts';

const CHUM_PREFIX = 'chum/';

export interface Site {
  readonly appFolder: string;
  /** Absent with --offline, when nothing is fetched. */
  readonly upstream: Upstream | undefined;
  readonly relay: Relay;
}

/** Serves the app's files, the upstream's under `/chum/`, and the relay. */
export function createAppServer(site: Site): Server {
  const server = createServer((request, response) => {
    response.setHeader('x-content-type-options', 'nosniff');
    response.setHeader('referrer-policy', 'no-referrer');
    response.setHeader('cross-origin-resource-policy', 'same-origin');
    answer(request, response, site).catch(() => {
      // Ending the response cleanly would pass off half a file as the whole.
      response.destroy();
    });
  });
  return server.on('upgrade', (request, socket, head) => site.relay.upgrade(request, socket, head));
}

async function answer(
  request: IncomingMessage,
  response: ServerResponse,
  { appFolder, upstream, relay }: Site,
): Promise<void> {
  const { method, url = '', headers } = request;
  const path = relativePath(url);
  const isChum = path?.startsWith(CHUM_PREFIX) ?? false;
  if (!isLoopbackHost(headers.host)) {
    sendText(response, 403, 'Laituri answers only to localhost and 127.0.0.1.');
  } else if (isFromOtherSite(headers)) {
    sendText(response, 403, 'Laituri answers only to its own pages.');
  } else if (method !== 'GET' && (method !== 'HEAD' || isChum)) {
    response.setHeader('allow', isChum ? 'GET' : 'GET, HEAD');
    sendText(response, 405, 'Only GET is allowed.');
  } else if (path === undefined) sendText(response, 400, 'This path is not allowed.');
  else if (path === RELAY_PATH) relay.describe(request, response);
  else if (isChum) await passThrough(response, upstream, path.slice(CHUM_PREFIX.length));
  else await sendAppFile(response, appFolder, path || 'index.html');
}

/** The decoded path without its first slash, unless it could lead out of a folder. */
function relativePath(url: string): string | undefined {
  try {
    const path = decodeURIComponent(url.split(/[?#]/, 1)[0] ?? '').slice(1);
    // An upstream that decodes twice would find separators and dots in what is left encoded.
    const hidesMore = /%(2e|2f|5c|25)|\.\.;|\p{Cc}/iu.test(path);
    return url.startsWith('/') && staysInFolder(path) && !hidesMore ? path : undefined;
  } catch {
    return undefined;
  }
}

async function sendAppFile(
  response: ServerResponse,
  appFolder: string,
  path: string,
): Promise<void> {
  const file = await findFile(appFolder, path);
  if (!file) {
    sendText(response, 404, 'There is no such file.');
    return;
  }
  // The page carries the rest of its policy itself, for any server. This part needs a header.
  response.setHeader('content-security-policy', "frame-ancestors 'none'");
  response.setHeader(
    'cache-control',
    path.startsWith('assets/') ? 'max-age=31536000, immutable' : 'no-cache',
  );
  await sendFile(response, file);
}
