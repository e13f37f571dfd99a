import * as v from 'valibot';
import { readAs } from '../../platform/schema.ts';
import { ignore } from '../../platform/waiting.ts';
import type { Watchable } from '../../platform/watched.ts';
import {
  RELAY_PATH,
  type RelayService,
  TARGET_UNREACHABLE,
  TOKEN_PARAMETER,
} from '../../core/text/relay.ts';
import { type Bytes, LinkError } from './link.ts';

export interface RelayHost {
  readonly appUrl: string;
  readonly token: Watchable<string>;
  readonly fetch: typeof fetch;
  readonly WebSocket: typeof WebSocket;
}

/** The launcher's relay, through which a page has a TCP connection to one fixed target. */
export class Relay {
  constructor(private readonly host: RelayHost) {}

  /** Its `HOST:PORT`, or nothing if the launcher relays no such service. */
  async target(service: RelayService): Promise<string | undefined> {
    const { fetch } = this.host;
    const response = await fetch(this.url(''), { cache: 'no-store' }).catch(() => {
      throw new LinkError('relay-down');
    });
    if (response.status === 403) throw new LinkError('relay-refused');
    const targets = v.object({ [service]: v.string() });
    return readAs(targets, await response.json().catch(ignore))?.[service];
  }

  async connect(service: RelayService): Promise<RelaySocket> {
    const socket = new this.host.WebSocket(this.url(service).replace(/^http/, 'ws'));
    const connection = new RelaySocket(socket);
    const isOpen = await new Promise((resolve) => {
      socket.addEventListener('open', () => resolve(true));
      socket.addEventListener('close', () => resolve(false));
    });
    if (isOpen) return connection;
    // A WebSocket does not say why it failed, but a plain request does.
    await this.target(service);
    throw new LinkError('relay-down');
  }

  private url(service: string): string {
    const url = new URL(RELAY_PATH + service, this.host.appUrl);
    url.searchParams.set(TOKEN_PARAMETER, this.host.token.value);
    return url.href;
  }
}

export class RelaySocket {
  private readonly received: Bytes[] = [];
  private ending: LinkError | undefined;
  private wake: () => void = ignore;

  constructor(private readonly socket: WebSocket) {
    socket.binaryType = 'arraybuffer';
    socket.addEventListener('message', ({ data }: MessageEvent<ArrayBuffer>) => {
      this.received.push(new Uint8Array(data));
      this.wake();
    });
    socket.addEventListener('close', ({ code, reason }) => {
      this.end(
        new LinkError(code === TARGET_UNREACHABLE ? 'target-unreachable' : 'absent', reason),
      );
    });
  }

  /** Exactly that many bytes. One call at a time; it rejects if the connection ends first. */
  async read(length: number): Promise<Bytes> {
    const bytes = new Uint8Array(length);
    for (let filled = 0; filled < length;) {
      const next = this.received.shift() ?? (await this.readSome());
      const taken = next.subarray(0, length - filled);
      if (taken.length < next.length) this.received.unshift(next.subarray(taken.length));
      bytes.set(taken, filled);
      filled += taken.length;
    }
    return bytes;
  }

  /** Like `read`, for whatever comes next. */
  async readSome(): Promise<Bytes> {
    for (;;) {
      const next = this.received.shift();
      if (next) return next;
      if (this.ending) throw this.ending;
      await new Promise<void>((resolve) => (this.wake = resolve));
    }
  }

  write(bytes: Bytes): void {
    if (this.socket.readyState === this.socket.OPEN) this.socket.send(bytes);
  }

  /** A read that is waiting rejects with `reason`. */
  close(reason = new LinkError('absent')): void {
    this.end(reason);
    this.socket.close();
  }

  private end(reason: LinkError): void {
    this.ending ??= reason;
    this.wake();
  }
}
