import type { Bytes } from '../../io/transports/link.ts';

/** A receiver asks for a file with NAK, or with `C` if it wants a CRC rather than a sum. */
export const [NAK, WANTS_CRC] = [0x15, 0x43];
/** Longer than the gaps inside a word such as "GCC", and shorter than receivers take to ask again. */
const REPEAT_MS = 200;
/** Within a word, the next letter comes within this time. A request is followed by silence. */
export const SETTLE_MS = 50;
/** What lrzsz's rx and rb print just before they ask. They take 13 s to ask again. */
const ANNOUNCEMENT = /(?:ready to receive .+\r?\n|waiting to receive\.)[^]$/;
const TAIL_BYTES = 320;

export const isRequest = (byte: number | undefined): boolean => byte === NAK || byte === WANTS_CRC;

/**
 * Tells a waiting XMODEM receiver from text such as "45 C" and from line noise: only a receiver
 * announces itself, or asks again after a while with nothing in between.
 */
export class ReceiverWatch {
  /** The request that the output ends in, once it is known to be one. */
  request: number | undefined;
  private firstAt: number | undefined;
  private tail = '';
  private isEchoDue = false;

  output(bytes: Bytes): void {
    const last = bytes[bytes.length - 1];
    if (last === undefined) return;
    this.tail = (this.tail + String.fromCharCode(...bytes.subarray(-TAIL_BYTES))).slice(
      -TAIL_BYTES,
    );
    const isEcho = this.isEchoDue;
    this.isEchoDue = false;
    if (isEcho || !bytes.every(isRequest)) this.reset();
    if (!isRequest(last) || (isEcho && bytes.every(isRequest))) return;
    const now = Date.now();
    this.firstAt ??= now;
    if (now - this.firstAt >= REPEAT_MS || ANNOUNCEMENT.test(this.tail)) this.request = last;
  }

  /** Call as the user's keys go out, since the echo of a C is no request. */
  typed(keys: Bytes): void {
    this.reset();
    this.isEchoDue = keys.some(isRequest);
  }

  reset(): void {
    this.firstAt = this.request = undefined;
  }
}
