import {
  CancellationToken,
  ChannelMessage,
  ChannelRequestMessage,
  type SshChannel,
  type SshClientSession,
  type SshDataWriter,
} from '@microsoft/dev-tunnels-ssh';
import { ignore } from '../../../platform/waiting.ts';
import { concatBytes } from '../../../core/text/bytes.ts';
import type { Bytes, ExecOptions, ExecResult } from '../link.ts';
import { asBuffer } from './buffer.ts';

const PIECE_BYTES = 256 * 1024;
/** Twice a transfer's largest block. A command that says more is not the one that was asked for. */
const MAX_OUTPUT_BYTES = 8 * 1024 * 1024;

/** Runs one command on a channel of its own. */
export async function execute(
  session: SshClientSession,
  command: Bytes,
  { input = new Uint8Array(0), onProgress, signal }: ExecOptions,
): Promise<ExecResult> {
  const [output, errors]: [Bytes[], Bytes[]] = [[], []];
  const channel = await session.openChannel().catch(ignore);
  if (!channel) return { status: undefined, output: concatBytes([]), errors: concatBytes([]) };
  let isEndedHere = false;
  const end = (): void => {
    isEndedHere = true;
    channel.dispose();
  };
  let received = 0;
  const keep = (parts: Bytes[], data: Uint8Array): void => {
    // The bytes are copied, because the library reuses its buffer.
    parts.push(new Uint8Array(data));
    channel.adjustWindow(data.length);
    if ((received += data.length) > MAX_OUTPUT_BYTES) end();
    if (input.length === 0) onProgress?.(received);
  };
  channel.onDataReceived((data) => keep(output, data));
  channel.onExtendedDataReceived(({ data }) => keep(errors, data));
  const closed = new Promise<number | undefined>((resolve) => {
    channel.onClosed(({ exitStatus }) => {
      // The library does not answer a server's close, and OpenSSH allows ten channels that await one.
      if (!isEndedHere) session.sendMessage(new CloseMessage(channel)).catch(ignore);
      resolve(exitStatus);
    });
  });
  const start = async (): Promise<void> => {
    if (signal.aborted || !(await channel.request(new ExecRequest(command)))) throw new Error();
    for (let at = 0; at < input.length; at += PIECE_BYTES) {
      await channel.send(asBuffer(input.subarray(at, at + PIECE_BYTES)), whileOpen(channel));
      onProgress?.(Math.min(input.length, at + PIECE_BYTES));
    }
    // To the library, no bytes means the end of the input.
    await channel.send(asBuffer(new Uint8Array(0)));
  };
  signal.addEventListener('abort', end);
  // A command that ends early leaves a send waiting for ever, so only the channel's end is awaited.
  start().catch(end);
  const status = await closed;
  signal.removeEventListener('abort', end);
  return { status, output: concatBytes(output), errors: concatBytes(errors) };
}

/**
 * Stops a send between two packets, as a server hangs up on data for a channel that has been closed.
 * It fires no event, which would leave the library's lock on sending taken for good.
 */
function whileOpen(channel: SshChannel): CancellationToken {
  return {
    get isCancellationRequested() {
      return channel.isClosed;
    },
    onCancellationRequested: CancellationToken.None.onCancellationRequested,
  };
}

/** RFC 4254, section 5.3. The library does not export its own. */
class CloseMessage extends ChannelMessage {
  constructor(channel: SshChannel) {
    super();
    this.recipientChannel = channel.remoteChannelId;
  }

  get messageType(): number {
    return 97;
  }
}

/** RFC 4254, section 6.5. The library's own takes only UTF-8, and a file's name may be any bytes. */
class ExecRequest extends ChannelRequestMessage {
  constructor(private readonly command: Bytes) {
    super('exec', true);
  }

  protected override onWrite(writer: SshDataWriter): void {
    super.onWrite(writer);
    writer.writeBinary(asBuffer(this.command));
  }
}
