import { randomBytes, timingSafeEqual } from 'node:crypto';
import { type IncomingMessage, type ServerResponse, STATUS_CODES } from 'node:http';
import { connect } from 'node:net';
import type { Duplex } from 'node:stream';
import { type WebSocket, WebSocketServer } from 'ws';
import {
  RELAY_PATH,
  type RelayService,
  TARGET_UNREACHABLE,
  TOKEN_PARAMETER,
} from '../../core/text/relay.ts';
import { formatTarget, type Target } from '../target.ts';
import { hasOwnOrigin, isLoopbackHost } from './loopback.ts';
import { sendText } from './responses.ts';

const CONNECT_TIMEOUT_MS = 8000;
/** Notices a target that lost power, and so never closed the connection. */
const KEEP_ALIVE_MS = 5000;
/** Far more than the page sends at once. */
const MAX_MESSAGE_BYTES = 1024 * 1024;
const NO_TOKEN = 'The token is missing or wrong. Open the address that "laituri serve" printed.';

export type RelayTargets = ReadonlyMap<RelayService, Target>;

/**
 * Carries bytes between the app's own pages and the targets named on the command line.
 * Nothing in a request can name another target.
 */
export class Relay {
  readonly token = randomBytes(18).toString('base64url');
  private readonly sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });

  constructor(private readonly targets: RelayTargets) {}

  /** Tells the page what there is to connect to. */
  describe(request: IncomingMessage, response: ServerResponse): void {
    if (this.targets.size > 0 && !this.hasToken(request)) {
      sendText(response, 403, NO_TOKEN);
      return;
    }
    const named = Array.from(this.targets, ([service, target]) => [service, formatTarget(target)]);
    response.writeHead(200, { 'content-type': 'application/json', 'cache-control': 'no-store' });
    response.end(JSON.stringify(Object.fromEntries(named)));
  }

  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    const { headers } = request;
    const [path] = (request.url ?? '').split('?', 1);
    const [, target] = [...this.targets].find(([name]) => path === `/${RELAY_PATH}${name}`) ?? [];
    // Any site may open a WebSocket to any address: no same-origin rule stands in its way.
    if (!isLoopbackHost(headers.host) || !hasOwnOrigin(headers)) {
      refuse(socket, 403, 'The relay answers only to Laituri’s own pages.');
    } else if (!this.hasToken(request)) refuse(socket, 403, NO_TOKEN);
    else if (!target) refuse(socket, 404, 'Nothing is relayed here.');
    else this.sockets.handleUpgrade(request, socket, head, (page) => carry(page, target));
  }

  private hasToken({ url = '' }: IncomingMessage): boolean {
    const query = new URLSearchParams(url.slice(url.indexOf('?') + 1));
    const given = Buffer.from(query.get(TOKEN_PARAMETER) ?? '');
    const expected = Buffer.from(this.token);
    return given.length === expected.length && timingSafeEqual(given, expected);
  }
}

function refuse(socket: Duplex, status: number, sentence: string): void {
  socket.on('error', () => socket.destroy());
  socket.end(
    `HTTP/1.1 ${status} ${STATUS_CODES[status] ?? ''}\r\nconnection: close\r\n` +
      `content-type: text/plain; charset=utf-8\r\n\r\n${sentence}\n`,
    () => socket.destroy(),
  );
}

/** Each side is paused while the other is behind, so that nothing piles up here. */
function carry(page: WebSocket, target: Target): void {
  const tcp = connect({
    ...target,
    noDelay: true,
    keepAlive: true,
    keepAliveInitialDelay: KEEP_ALIVE_MS,
    timeout: CONNECT_TIMEOUT_MS,
  });
  let failure: string | undefined = 'ETIMEDOUT';
  tcp.on('connect', () => {
    failure = undefined;
    tcp.setTimeout(0);
  });
  tcp.on('timeout', () => tcp.destroy());
  tcp.on('error', ({ code }: NodeJS.ErrnoException) => (failure &&= code ?? failure));
  tcp.on('close', () => {
    // A paused WebSocket would never read the page's reply to the close frame.
    page.resume();
    if (failure) page.close(TARGET_UNREACHABLE, failure);
    else page.close();
  });
  tcp.on('data', (bytes) => {
    tcp.pause();
    page.send(bytes, () => tcp.resume());
  });
  tcp.on('drain', () => page.resume());
  page.on('message', (bytes: Buffer) => {
    if (tcp.writable && !tcp.write(bytes)) page.pause();
  });
  page.on('error', () => tcp.destroy());
  page.on('close', () => tcp.destroySoon());
}
