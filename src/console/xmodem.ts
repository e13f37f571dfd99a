// Sends a file by XMODEM or YMODEM, which is how boot loaders take one. The receiver leads.
import type { Bytes } from '../link/link.ts';
import { ignore, pause } from '../platform/waiting.ts';
import { concatBytes, viewOf } from '../text/bytes.ts';

const [SOH, STX, EOT, ACK, NAK, CAN, PADDING] = [0x01, 0x02, 0x04, 0x06, 0x15, 0x18, 0x1a];
/** In place of NAK, it asks for a CRC rather than a sum. */
const WANTS_CRC = 0x43;
const [SHORT_BLOCK, LONG_BLOCK] = [128, 1024];
const START_TIMEOUT_MS = 60_000;
const REPLY_TIMEOUT_MS = 10_000;
const MAX_TRIES = 10;

export type ModemProtocol = 'xmodem' | 'ymodem';

export class ModemSender {
  sent = 0;
  /** Until a receiver asks for the file, the device's output is for the user to read. */
  hasStarted = false;
  private replies: Bytes = new Uint8Array(0);
  private arrival = new AbortController();
  private isCancelled = false;
  private usesCrc = true;

  constructor(
    readonly file: File,
    private readonly protocol: ModemProtocol,
    private readonly write: (bytes: Bytes) => Promise<void>,
  ) {}

  receive(bytes: Bytes): void {
    this.replies = concatBytes([this.replies, bytes]);
    this.arrival.abort();
  }

  cancel(): void {
    this.isCancelled = true;
    this.arrival.abort();
  }

  /** What the device has sent after its last reply. */
  get rest(): Bytes {
    return this.replies;
  }

  /** Rejects with a sentence. */
  async run(): Promise<void> {
    const { file } = this;
    try {
      await this.awaitStart();
      this.hasStarted = true;
      if (this.protocol === 'ymodem') {
        await this.sendHeader(`${file.name}\0${file.size}`);
        await this.awaitStart();
      }
      for (let number = 1; this.sent < file.size; number++) {
        // A receiver that knows only the sum is too old for long blocks.
        const size =
          this.usesCrc && file.size - this.sent > 7 * SHORT_BLOCK ? LONG_BLOCK : SHORT_BLOCK;
        const data = new Uint8Array(await file.slice(this.sent, this.sent + size).arrayBuffer());
        if (data.length === 0) throw new Error('The file has become shorter.');
        await this.deliver(this.block(number, data, size, PADDING));
        this.sent += data.length;
      }
      await this.deliver(Uint8Array.of(EOT));
      if (this.protocol === 'ymodem') {
        await this.awaitStart();
        await this.sendHeader('');
      }
    } catch (error) {
      // Not awaited: a device that has stopped reading would hold the failure back.
      this.write(new Uint8Array(5).fill(CAN)).catch(ignore);
      throw error;
    }
  }

  private async awaitStart(): Promise<void> {
    for (const deadline = Date.now() + START_TIMEOUT_MS; ;) {
      const reply = await this.nextOf([WANTS_CRC, NAK], deadline);
      if (reply === undefined) throw new Error('No receiver asked for the file within a minute.');
      this.usesCrc = reply === WANTS_CRC;
      // With more behind it, that was a letter in some message.
      if (this.replies.length === 0) return;
    }
  }

  private sendHeader(text: string): Promise<void> {
    const data = new TextEncoder().encode(text);
    return this.deliver(
      this.block(0, data, data.length < SHORT_BLOCK ? SHORT_BLOCK : LONG_BLOCK, 0),
    );
  }

  private async deliver(packet: Bytes): Promise<void> {
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      this.replies = new Uint8Array(0);
      // A failed write ends the link, and that cancels this.
      this.write(packet).catch(ignore);
      if ((await this.nextOf([ACK, NAK], Date.now() + REPLY_TIMEOUT_MS)) === ACK) return;
    }
    throw new Error(`The receiver did not accept a block in ${MAX_TRIES} tries.`);
  }

  private async nextOf(wanted: readonly number[], deadline: number): Promise<number | undefined> {
    for (let previous = 0; !this.isCancelled;) {
      const byte = this.replies[0];
      this.replies = this.replies.subarray(1);
      if (byte === undefined) {
        if (Date.now() >= deadline) return undefined;
        await pause(deadline - Date.now(), (this.arrival = new AbortController()).signal);
      } else if (wanted.includes(byte)) return byte;
      else if (byte === CAN && previous === CAN) throw new Error('The receiver cancelled it.');
      else previous = byte;
    }
    throw new Error('It was cancelled.');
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
