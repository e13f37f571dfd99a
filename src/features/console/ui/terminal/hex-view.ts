import type { Bytes } from '../../../../io/transports/link.ts';
import { concatBytes } from '../../../../core/text/bytes.ts';
import { bytesPerRow, HexDump } from '../../hex-dump.ts';
import type { Pane } from './pane.ts';

/** How far back the view reaches when it is opened or resized. */
const RECENT_BYTES = 32 * 1024;
/** Redraws start at a multiple of the widest row, so that offsets stay round. */
const ALIGNMENT = 32;
const RESET_AND_HIDE_CURSOR = '\x1bc\x1b[?25l';

/** Shows the received bytes as a hex dump, in a pane that exists only while the view is open. */
export class HexView {
  pane: Pane | undefined;
  private dump: HexDump | undefined;
  private recent: Bytes[] = [];
  private recentBytes = 0;
  private totalBytes = 0;

  open(pane: Pane): void {
    this.pane = pane;
    pane.terminal.onResize(() => this.redraw(pane));
    this.redraw(pane);
  }

  close(): void {
    this.pane?.dispose();
    this.pane?.element.remove();
    this.pane = this.dump = undefined;
  }

  add(bytes: Bytes): void {
    this.recent.push(bytes);
    this.recentBytes += bytes.length;
    this.totalBytes += bytes.length;
    while (this.recentBytes - (this.recent[0]?.length ?? 0) > RECENT_BYTES + ALIGNMENT) {
      this.recentBytes -= this.recent.shift()?.length ?? 0;
    }
    if (this.dump) this.pane?.write(this.dump.format(bytes));
  }

  private redraw(pane: Pane): void {
    const start = Math.floor(Math.max(0, this.totalBytes - RECENT_BYTES) / ALIGNMENT) * ALIGNMENT;
    const bytes = concatBytes(this.recent).subarray(this.recentBytes - (this.totalBytes - start));
    this.dump = new HexDump(bytesPerRow(pane.terminal.cols), start);
    pane.write(RESET_AND_HIDE_CURSOR + this.dump.format(bytes));
  }
}
