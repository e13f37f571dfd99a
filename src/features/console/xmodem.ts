// Sends a file by XMODEM or YMODEM, which is how boot loaders take one. The receiver leads.
import { msg, str } from '@lit/localize';
import type { Bytes, Output } from '../../io/transports/link.ts';
import { ignore, pause } from '../../platform/waiting.ts';
import { concatBytes, viewOf } from '../../core/text/bytes.ts';
import { LF } from './line-ends.ts';
import { isRequest, NAK, type ReceiverWatch, SETTLE_MS, WANTS_CRC } from './receiver-watch.ts';

const [SOH, STX, EOT, ACK, CAN, PADDING] = [0x01, 0x02, 0x04, 0x06, 0x18, 0x1a];
const [SHORT_BLOCK, LONG_BLOCK] = [128, 1024];
const START_TIMEOUT_MS = 60_000;
const REPLY_TIMEOUT_MS = 10_000;
/** lrzsz, for one, may end before its last reply has gone out. */
const LAST_REPLY_TIMEOUT_MS = 1000;
const MAX_TRIES = 10;

export type ModemProtocol = 'xmodem' | 'ymodem';

/** No reply came, but text did: whatever reads the line now would take a block for keys. */
class ReceiverGone extends Error {}

export class ModemSender {
  sent = 0;
  /** Until a receiver asks for the file, the line is the user's. */
  hasStarted = false;
  private replies: Bytes = new Uint8Array(0);
  private arrival = new AbortController();
  private cancellation: Error | undefined;
  private usesCrc = true;

  constructor(
    readonly file: File,
    private readonly protocol: ModemProtocol,
    private readonly output: Output,
    private readonly receiver: ReceiverWatch,
  ) {}

  receive(bytes: Bytes): void {
    if (this.hasStarted) this.replies = concatBytes([this.replies, bytes]);
    this.arrival.abort();
  }

  cancel(reason = msg('It was cancelled.')): void {
    this.cancellation = new Error(reason);
    this.arrival.abort();
  }

  /** Sends the file. If it rejects, the error's message is for the user. */
  async run(): Promise<void> {
    await this.awaitRequest(START_TIMEOUT_MS);
    this.hasStarted = true;
    try {
      await this.sendFile();
    } catch (error) {
      this.output.discard?.();
      // Not awaited: a device that has stopped reading would hold the failure back.
      if (!(error instanceof ReceiverGone))
        this.output.write(new Uint8Array(5).fill(CAN)).catch(ignore);
      throw error;
    }
    // The file is whole by now, whatever becomes of this.
    if (this.protocol === 'ymodem') await this.endBatch().catch(ignore);
  }

  private async sendFile(): Promise<void> {
    const { file } = this;
    if (this.protocol === 'ymodem') {
      await this.deliver(this.header(`${file.name}\0${file.size}`));
      await this.awaitRequest(START_TIMEOUT_MS);
    }
    for (let number = 1; this.sent < file.size; number++) {
      // A receiver that knows only the checksum, and not CRC, is too old for long blocks.
      const size =
        this.usesCrc && file.size - this.sent > 7 * SHORT_BLOCK ? LONG_BLOCK : SHORT_BLOCK;
      const data = new Uint8Array(await file.slice(this.sent, this.sent + size).arrayBuffer());
      if (data.length === 0) throw new Error(msg('The file has become shorter.'));
      await this.deliver(this.block(number, data, size, PADDING));
      this.sent += data.length;
    }
    await this.deliver(Uint8Array.of(EOT));
  }

  private async endBatch(): Promise<void> {
    await this.awaitRequest(REPLY_TIMEOUT_MS);
    this.replies = new Uint8Array(0);
    this.output.write(this.header('')).catch(ignore);
    await this.nextReply(LAST_REPLY_TIMEOUT_MS);
  }

  /** Once the receiver has answered a block, a single request on a line of its own will do. */
  private async awaitRequest(timeoutMs: number): Promise<void> {
    const deadline = Date.now() + timeoutMs;
    const heard = (): number | undefined => {
      const line = this.replies.subarray(this.replies.lastIndexOf(LF) + 1);
      return line.length > 0 && line.every(isRequest) ? line[0] : this.receiver.request;
    };
    for (;;) {
      if (heard()) await pause(SETTLE_MS);
      this.stopIfCancelled();
      const request = heard();
      if (request) {
        this.usesCrc = request === WANTS_CRC;
        return;
      }
      if (Date.now() >= deadline)
        throw new Error(msg('No receiver asked for the file within a minute.'));
      await this.nextArrival(deadline - Date.now());
    }
  }

  private async deliver(packet: Bytes): Promise<void> {
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      this.replies = new Uint8Array(0);
      // A failed write gets no reply, and so another try.
      this.output.write(packet).catch(ignore);
      if ((await this.nextReply(REPLY_TIMEOUT_MS)) !== ACK) continue;
      this.output.confirm?.();
      this.receiver.reset();
      return;
    }
    throw new Error(msg(str`The receiver did not accept a block in ${MAX_TRIES} tries.`));
  }

  /** ACK or NAK, or nothing after a silence. */
  private async nextReply(timeoutMs: number): Promise<number | undefined> {
    for (const deadline = Date.now() + timeoutMs; ;) {
      this.stopIfCancelled();
      const { replies } = this;
      const at = replies.findIndex((byte) => byte === ACK || byte === NAK);
      if (at >= 0) {
        this.replies = replies.subarray(at + 1);
        return replies[at];
      }
      if (Date.now() < deadline) await this.nextArrival(deadline - Date.now());
      else if (replies.every(isRequest)) return undefined;
      else throw new ReceiverGone(msg('The device printed text in place of a reply.'));
    }
  }

  private stopIfCancelled(): void {
    if (this.cancellation) throw this.cancellation;
    if (this.replies.some((byte, at, all) => byte === CAN && all[at + 1] === CAN))
      throw new ReceiverGone(msg('The receiver cancelled it.'));
  }

  private nextArrival(timeoutMs: number): Promise<void> {
    return pause(timeoutMs, (this.arrival = new AbortController()).signal);
  }

  private header(text: string): Bytes {
    const data = new TextEncoder().encode(text);
    return this.block(0, data, data.length < SHORT_BLOCK ? SHORT_BLOCK : LONG_BLOCK, 0);
  }

  private block(number: number, data: Uint8Array, size: number, padding: number): Bytes {
    const block = new Uint8Array(3 + size + (this.usesCrc ? 2 : 1)).fill(padding);
    block.set([size === LONG_BLOCK ? STX : SOH, number, ~number]);
    block.set(data, 3);
    const body = block.subarray(3, 3 + size);
    if (this.usesCrc) viewOf(block).setUint16(3 + size, crc16(body));
    else block[3 + size] = body.reduce((sum, byte) => sum + byte, 0);
    return block;
  }
}

function crc16(bytes: Uint8Array): number {
  let crc = 0;
  for (const byte of bytes) {
    crc ^= byte << 8;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? 0x1021 : 0)) & 0xffff;
  }
  return crc;
}
