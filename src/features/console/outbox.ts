import { msg } from '@lit/localize';
import type { Bytes, Output } from '../../io/transports/link.ts';
import { pause } from '../../platform/waiting.ts';
import { FULL_SPEED, nextPiece, type Pace, PieceLimit } from './pacing.ts';

/** A file is read this much at a time, so its size does not matter. */
const FILE_SLICE_BYTES = 1024 * 1024;
/** A device that takes no byte for this long is not reading. */
const STUCK_MS = 3000;
const DRAIN_CHECK_MS = 20;

/** Marks single keys, which show no progress. It is never shown. */
export const TYPING = 'Typing';

export interface Message {
  readonly content: Bytes | Blob;
  /** Such as "Pasting". */
  readonly label: string;
  readonly pace?: Pace;
  /** Sent in place of the rest, if the message is cancelled after it has begun. */
  readonly ending?: Bytes | undefined;
  /** Called just before each piece goes out. */
  readonly onPiece?: (piece: Bytes) => void;
}

export interface Progress {
  readonly label: string;
  /** The bytes that have left this computer. */
  readonly sent: number;
  readonly total: number;
}

interface Outgoing extends Message, Progress {
  /** The bytes that the link has been given, and may still hold. */
  written: number;
  sent: number;
}

/** The one queue of all that goes to a device, so that nothing overtakes or splits anything else. */
export class Outbox {
  /** A message stays until its last byte has left. */
  private messages: Outgoing[] = [];
  private cancelling = new AbortController();
  private isRunning = false;
  private movedAt = 0;

  constructor(
    private readonly output: Output,
    private readonly onFailure: (error: unknown) => void,
  ) {}

  /** The progress of the first paste or file, or else of keys. It changes too often to be watched. */
  get progress(): Progress | undefined {
    return this.messages.find(({ label }) => label !== TYPING) ?? this.messages[0];
  }

  /** Whether a paste or a file is being sent, as opposed to single keys. */
  get isSending(): boolean {
    return this.messages.some(({ label }) => label !== TYPING);
  }

  get isStuck(): boolean {
    return this.isWaitingForLink && Date.now() - this.movedAt > STUCK_MS;
  }

  send(message: Message): void {
    const { content } = message;
    const total = content instanceof Blob ? content.size : content.length;
    if (total > 0) this.messages.push({ ...message, total, written: 0, sent: 0 });
    if (!this.isRunning) void this.run();
  }

  /** Resolves once all has left or been cancelled, or the device has stopped reading. */
  async drain(): Promise<void> {
    while (this.messages.length > 0 && !this.isStuck) await pause(DRAIN_CHECK_MS);
  }

  /** Drops all that has not left, also what the link holds. */
  cancel(): void {
    const ending = this.messages.find((each) => each.ending && each.written > 0)?.ending;
    if (this.isWaitingForLink) this.output.discard?.();
    this.clear();
    if (ending) this.send({ content: ending, label: TYPING });
  }

  /** Forgets all messages without touching the link. Call it when the link has ended. */
  clear(): void {
    this.messages = [];
    this.cancelling.abort();
    this.cancelling = new AbortController();
  }

  private get isWaitingForLink(): boolean {
    return this.messages.some(({ written, sent }) => sent < written);
  }

  private async run(): Promise<void> {
    this.isRunning = true;
    for (let message; (message = this.messages.find(({ written }) => written === 0));) {
      const { signal } = this.cancelling;
      try {
        await this.transmit(message, signal);
      } catch (error) {
        if (signal.aborted) continue;
        this.onFailure(error);
        // The rest is cancelled, because it would mean something else without the lost piece.
        this.cancel();
      }
    }
    this.isRunning = false;
  }

  private async transmit(message: Outgoing, signal: AbortSignal): Promise<void> {
    const { content, total, pace = FULL_SPEED } = message;
    const limit = new PieceLimit();
    let rest = content instanceof Blob ? new Uint8Array(0) : content;
    while (message.written < total && !signal.aborted) {
      if (content instanceof Blob && rest.length === 0) {
        const slice = content.slice(message.written, message.written + FILE_SLICE_BYTES);
        rest = new Uint8Array(await slice.arrayBuffer());
        if (rest.length === 0) throw new Error(msg('The file has become shorter.'));
        continue;
      }
      const { length, pauseMs } = nextPiece(rest, pace, limit.bytes);
      await limit.time(this.write(message, rest.subarray(0, length)));
      rest = rest.subarray(length);
      if (pauseMs > 0 && message.written < total) await pause(pauseMs, signal);
    }
  }

  private write(message: Outgoing, piece: Bytes): Promise<void> {
    if (!this.isWaitingForLink) this.movedAt = Date.now();
    message.written += piece.length;
    message.onPiece?.(piece);
    return this.output.write(piece, (count) => {
      this.movedAt = Date.now();
      message.sent += count;
      if (message.sent === message.total)
        this.messages = this.messages.filter((other) => other !== message);
    });
  }
}
