import type { Bytes } from '../link/link.ts';
import { concatBytes } from '../text/bytes.ts';

const [LF, OPENING_BRACKET, CLOSING_BRACKET, ESCAPE] = [0x0a, 0x5b, 0x5d, 0x1b];
const TIMESTAMP = /^\[ {0,4}\d{1,8}\.\d{6}\]/;
const TIMESTAMP_SO_FAR = /^\[ {0,4}(?:\d{1,8}(?:\.\d{0,6})?)?$/;
const TIMESTAMP_BYTES = 21;

/**
 * Takes out the lines that a kernel prints to its console, such as `[   12.345678] usb 1-1: …`.
 * They can land anywhere, also in the middle of a mark.
 */
export class KernelMessageFilter {
  private held: Bytes = new Uint8Array(0);
  private isInMessage = false;

  filter(more: Bytes): Bytes {
    const bytes = this.held.length > 0 ? concatBytes([this.held, more]) : more;
    const kept: Bytes[] = [];
    let at = 0;
    this.held = new Uint8Array(0);
    while (at < bytes.length) {
      if (this.isInMessage) {
        at = this.skipMessage(bytes, at);
        continue;
      }
      const bracket = bytes.indexOf(OPENING_BRACKET, at);
      const start = bracket < 0 ? bytes.length : bracket;
      kept.push(bytes.subarray(at, start));
      const head = String.fromCharCode(...bytes.subarray(start, start + TIMESTAMP_BYTES));
      if (TIMESTAMP_SO_FAR.test(head)) {
        this.held = bytes.slice(start);
        break;
      }
      this.isInMessage = TIMESTAMP.test(head);
      if (!this.isInMessage) kept.push(bytes.subarray(start, start + 1));
      at = start + 1;
    }
    return concatBytes(kept);
  }

  /** A command's own output can look like a message and lack the line end. A mark then ends it. */
  private skipMessage(bytes: Bytes, from: number): number {
    for (let at = from; at < bytes.length; at++) {
      if (bytes[at] === ESCAPE && at === bytes.length - 1) this.held = bytes.slice(at);
      if (bytes[at] === LF || (bytes[at] === ESCAPE && bytes[at + 1] === CLOSING_BRACKET)) {
        this.isInMessage = false;
        return bytes[at] === LF ? at + 1 : at;
      }
    }
    return bytes.length;
  }
}
