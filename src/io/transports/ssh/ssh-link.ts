import { msg } from '@lit/localize';
import './global-buffer.ts';
import {
  BaseStream,
  ChannelRequestMessage,
  SessionRequestMessage,
  type SshChannel,
  type SshClientSession,
  type SshDataWriter,
} from '@microsoft/dev-tunnels-ssh';
import type { Buffer } from 'buffer/index.js';
import { ignore, pause } from '../../../platform/waiting.ts';
import { concatBytes } from '../../../core/text/bytes.ts';
import {
  type Bytes,
  type Exec,
  type Link,
  LinkError,
  type OnSent,
  type Size,
  toLinkError,
} from '../link.ts';
import type { RelaySocket } from '../relay.ts';
import { UnsentBytes } from '../unsent-bytes.ts';
import { asBuffer } from './buffer.ts';
import { execute } from './exec.ts';
import { createSession, type SignIn, signIn } from './sign-in.ts';

/** A pulled cable closes no TCP connection, so a silent server is asked, and in the end given up. */
const SILENCE = { tickMs: 5000, mostTicks: 4 };
const DRAIN_MS = 100;
const TERMINAL_TYPE = 'xterm-256color';

/** Signs in and starts a shell on a terminal. It closes the socket if that fails. */
export async function openSshLink(
  socket: RelaySocket,
  options: SignIn & { readonly size: Size },
): Promise<Link> {
  const session = createSession();
  const stream = new RelayStream(socket, session);
  const exec: Exec = async (command, options) => {
    const result = await stream.unlessEnded(execute(session, command, options));
    // The library closes the channels of a lost connection before the loss is told.
    if (result.status === undefined && stream.isLost) throw new LinkError('absent');
    return result;
  };
  const open = async (): Promise<Link> => {
    await session.connect(stream);
    await signIn(session, options);
    const channel = await session.openChannel();
    const link = new SshLink(channel, stream, exec);
    const isStarted =
      (await channel.request(new SizeRequest('pty-req', options.size))) &&
      (await channel.request(new ChannelRequestMessage('shell', true)));
    if (!isStarted) throw new LinkError('ssh-failed', msg('It gives this user no terminal.'));
    return link;
  };
  try {
    return await stream.unlessEnded(open());
  } catch (error) {
    await stream.close();
    throw toLinkError(error, 'ssh-failed');
  }
}

class SshLink implements Link {
  private readonly received: Bytes[] = [];
  private readonly unsent = new UnsentBytes();
  private isConfirming = false;
  private isOver = false;
  private hasExited = false;
  private wake: () => void = ignore;

  constructor(
    private readonly channel: SshChannel,
    private readonly stream: RelayStream,
    readonly exec: Exec,
  ) {
    const end = (): void => {
      this.isOver = true;
      this.wake();
    };
    channel.onDataReceived((data) => {
      // The bytes are copied, because the library reuses its buffer.
      if (data.length > 0) this.received.push(new Uint8Array(data));
      this.wake();
    });
    channel.onClosed(({ exitStatus }) => {
      this.hasExited = exitStatus !== undefined;
      end();
    });
    stream.onEnded(end);
  }

  async read(): Promise<Bytes | undefined> {
    while (this.received.length === 0) {
      if (this.hasExited) throw new LinkError('ssh-exited');
      if (this.isOver) return undefined;
      await new Promise<void>((resolve) => (this.wake = resolve));
    }
    const bytes = concatBytes(this.received.splice(0));
    // Acknowledging the bytes only now makes the server wait for a slow reader.
    this.channel.adjustWindow(bytes.length);
    return bytes;
  }

  async write(bytes: Bytes, onSent?: OnSent): Promise<void> {
    // To the library, no bytes means the end of the input.
    if (bytes.length === 0) return;
    await this.stream.unlessEnded(this.channel.send(asBuffer(bytes))).catch((error: unknown) => {
      throw this.isOver ? new LinkError('absent') : toLinkError(error, 'transfer-failed');
    });
    this.unsent.add(bytes.length, onSent);
    if (!this.isConfirming) this.confirmWrites().catch(ignore);
  }

  resize(size: Size): void {
    this.channel.request(new SizeRequest('window-change', size)).catch(ignore);
  }

  close(): Promise<void> {
    return this.stream.close();
  }

  /** The browser and the relay hold megabytes. The server answers a request after all that came before it. */
  private async confirmWrites(): Promise<void> {
    this.isConfirming = true;
    for (let count; (count = this.unsent.length) > 0;) {
      await this.stream.ping();
      this.unsent.markSent(count);
    }
    this.isConfirming = false;
  }
}

/** The library's end of the relay. */
class RelayStream extends BaseStream {
  isLost = false;
  private readonly endListeners = new Set<(reason: LinkError) => void>();
  private ending: LinkError | undefined;
  private silentTicks = 0;

  constructor(
    private readonly socket: RelaySocket,
    private readonly session: SshClientSession,
  ) {
    super();
    void this.pump();
  }

  onEnded(listener: (reason: LinkError) => void): void {
    if (this.ending) listener(this.ending);
    else this.endListeners.add(listener);
  }

  /** The library leaves some of its promises open when the connection goes. */
  unlessEnded<T>(promise: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.onEnded(reject);
      void promise.then(resolve, reject).finally(() => this.endListeners.delete(reject));
    });
  }

  /** Resolves once the server has answered, also if with a refusal. */
  async ping(): Promise<void> {
    const fields = { requestType: 'keepalive@openssh.com', wantReply: true };
    await this.session.request(Object.assign(new SessionRequestMessage(), fields));
  }

  write(data: Buffer): Promise<void> {
    this.socket.write(data);
    return Promise.resolve();
  }

  close(): Promise<void> {
    this.socket.close();
    return Promise.resolve();
  }

  private async pump(): Promise<void> {
    const ticker = setInterval(() => this.tick(), SILENCE.tickMs);
    let hasSpoken = false;
    try {
      for (;;) {
        this.onData(asBuffer(await this.socket.readSome()));
        hasSpoken = true;
        this.silentTicks = 0;
      }
    } catch (error) {
      clearInterval(ticker);
      this.isLost = true;
      this.onEnd();
      // What came before the end is still being decrypted, and may be the shell's last words.
      const reason = toLinkError(error, 'absent');
      // A server that hangs up before its first word is only away, which the library would call a fault.
      if (reason.code === 'absent' && hasSpoken) await pause(DRAIN_MS);
      this.ending = reason;
      for (const listener of this.endListeners) listener(reason);
      this.session.dispose();
    }
  }

  private tick(): void {
    if (++this.silentTicks > SILENCE.mostTicks) this.socket.close();
    else if (this.silentTicks > 1) this.ping().catch(ignore);
  }
}

/** RFC 4254, sections 6.2 and 6.7. */
class SizeRequest extends ChannelRequestMessage {
  constructor(
    private readonly kind: 'pty-req' | 'window-change',
    private readonly size: Size,
  ) {
    super(kind, kind === 'pty-req');
  }

  protected override onWrite(writer: SshDataWriter): void {
    super.onWrite(writer);
    if (this.kind === 'pty-req') writer.writeString(TERMINAL_TYPE, 'ascii');
    for (const number of [this.size.columns, this.size.rows, 0, 0]) writer.writeUInt32(number);
    if (this.kind === 'pty-req') writer.writeString('\0', 'ascii');
  }
}
