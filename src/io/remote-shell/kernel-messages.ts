import type { Bytes } from '../transports/link.ts';
import { concatBytes } from '../../core/text/bytes.ts';

const [LF, OPENING_BRACKET, CLOSING_BRACKET, ESCAPE] = [0x0a, 0x5b, 0x5d, 0x1b];
const [SPACE, NINE] = [0x20, 0x39];
const TIMESTAMP = /^\[ {0,4}\d{1,8}\.\d{6}\]/;
const TIMESTAMP_SO_FAR = /^\[ {0,4}(?:\d{1,8}(?:\.\d{0,6})?)?$/;
const TIMESTAMP_BYTES = 21;

/** A run of bytes that is all of a kernel's message, or all of something else. */
export interface Stretch {
  readonly bytes: Bytes;
  readonly isMessage: boolean;
}

/**
 * Tells apart the lines that a kernel prints to its console, such as `[   12.345678] usb 1-1: …`.
 * They can land anywhere, also in the middle of a mark.
 */
export class KernelMessageFilter {
  private held: Bytes = new Uint8Array(0);
  private isInMessage = false;

  split(more: Bytes): Stretch[] {
    const bytes = concatBytes([this.flush(), more]);
    const stretches: Stretch[] = [];
    for (let at = 0; at < bytes.length - this.held.length;) {
      const isMessage = this.isInMessage;
      const end = isMessage ? this.endOfMessage(bytes, at) : this.nextMessage(bytes, at);
      if (end > at) stretches.push({ bytes: bytes.subarray(at, end), isMessage });
      at = end;
    }
    return stretches;
  }

  /** Returns the bytes that were held back as the possible start of a message. */
  flush(): Bytes {
    const { held } = this;
    this.held = new Uint8Array(0);
    return held;
  }

  private nextMessage(bytes: Bytes, from: number): number {
    for (let at = from; (at = bytes.indexOf(OPENING_BRACKET, at)) >= 0; at++) {
      const next = bytes[at + 1] ?? SPACE;
      if (next < SPACE || next > NINE) continue;
      const head = String.fromCharCode(...bytes.subarray(at, at + TIMESTAMP_BYTES));
      if (TIMESTAMP_SO_FAR.test(head)) this.held = bytes.slice(at);
      this.isInMessage = TIMESTAMP.test(head);
      if (this.isInMessage || this.held.length > 0) return at;
    }
    return bytes.length;
  }

  /** A command's own output can look like a message and lack the line end. A mark then ends it. */
  private endOfMessage(bytes: Bytes, from: number): number {
    for (let at = from; at < bytes.length; at++) {
      if (bytes[at] === ESCAPE && at === bytes.length - 1) this.held = bytes.slice(at);
      if (bytes[at] === LF || (bytes[at] === ESCAPE && bytes[at + 1] === CLOSING_BRACKET)) {
        this.isInMessage = false;
        return bytes[at] === LF ? at + 1 : at;
      }
    }
    return bytes.length - this.held.length;
  }
}
