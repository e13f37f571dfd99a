import { pause } from '../../platform/waiting.ts';
import type { OnSent } from './link.ts';
import { UnsentBytes } from './unsent-bytes.ts';

const TICK_MS = 50;
/** Adapters leave gaps between bytes, and their clocks are a little off. */
const SHARE_OF_BAUD_RATE = 0.9;
/** Linux's cdc-acm holds the most: 16 transfers of 20 packets, 160 KiB at high speed. */
const MOST_DRIVER_BYTES = 192 * 1024;

export interface EstimatedPort {
  readonly bytesPerSecond: number;
  /** How much the browser takes before a write has to wait. */
  readonly bufferBytes: number;
  /** False while flow control holds the line. */
  isClearToSend(): Promise<boolean>;
}

/**
 * Works out how much has left a Web Serial port, where a write only fills the browser's buffer.
 * Closing the writer would tell, but Chromium then waits for the device on a thread that the whole
 * browser needs: a device that is not reading freezes every tab.
 */
export class SendEstimate {
  private readonly unsent = new UnsentBytes();
  /** This is counted from when the buffer was last empty. */
  private burst = { startedAt: 0, written: 0, bytesPerSecond: 0 };
  private isWriting = false;
  private isTicking = false;

  constructor(private readonly port: EstimatedPort) {}

  /** Follows one write, which resolves once the browser has taken all its bytes. */
  async follow(writing: Promise<void>, count: number, onSent: OnSent | undefined): Promise<void> {
    const { unsent, port } = this;
    if (unsent.length === 0) {
      const bytesPerSecond = port.bytesPerSecond * SHARE_OF_BAUD_RATE;
      this.burst = { startedAt: performance.now(), written: 0, bytesPerSecond };
    }
    unsent.add(count, onSent);
    this.burst.written += count;
    if (!this.isTicking) void this.tick();
    this.isWriting = true;
    await writing.finally(() => (this.isWriting = false));
    this.countOverflow();
  }

  confirm(): void {
    this.unsent.markSent(this.unsent.length);
  }

  clear(): void {
    this.unsent.clear();
  }

  /**
   * Bytes beyond what any buffer holds must have left. This reveals a gadget, which ignores its
   * baud rate.
   */
  private countOverflow(): void {
    const { unsent, burst, port } = this;
    const mostHeld = port.bufferBytes + MOST_DRIVER_BYTES;
    if (unsent.length <= mostHeld) return;
    unsent.markSent(unsent.length - mostHeld);
    const seconds = Math.max(performance.now() - burst.startedAt, TICK_MS) / 1000;
    // Only half of the rate is assumed, because the rest may go more slowly than the start did.
    const measured = (burst.written - mostHeld) / seconds / 2;
    burst.bytesPerSecond = Math.max(measured, port.bytesPerSecond * SHARE_OF_BAUD_RATE);
  }

  private async tick(): Promise<void> {
    const { unsent, port } = this;
    this.isTicking = true;
    for (let due = 0, last = performance.now(); unsent.length > 0;) {
      await pause(TICK_MS);
      const isClear = await port.isClearToSend();
      const now = performance.now();
      const elapsed = now - Math.max(last, this.burst.startedAt);
      last = now;
      if (isClear) due += (this.burst.bytesPerSecond * elapsed) / 1000;
      // A write that waits shows that the buffer is still full, whatever the clock says.
      const most = unsent.length - (this.isWriting ? port.bufferBytes : 0);
      unsent.markSent(Math.min(Math.floor(due), most));
      due %= 1;
    }
    this.isTicking = false;
  }
}
