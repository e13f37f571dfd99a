import type { IMarker } from '@xterm/xterm';
import { clockTime } from '../../../../platform/clock.ts';
import type { PortSettings } from '../../settings.ts';
import type { Pane } from './pane.ts';

type Format = PortSettings['timestamps'];

/** Marks the last line that one read reached. Lines from before timestamps were on have no time. */
interface Stamp {
  readonly marker: IMarker;
  readonly time: number | undefined;
}

/**
 * Shows when each line came, beside the terminal. Times written into the stream would be copied
 * along with the text, and would put every editor's cursor in the wrong place.
 */
export class TimeGutter {
  readonly element: HTMLElement;
  private format: Format = 'off';
  private stamps: Stamp[] = [];
  private firstTime: number | undefined;

  constructor(private readonly pane: Pane) {
    this.element = pane.element.ownerDocument.createElement('pre');
    this.element.className = 'time-gutter';
    this.element.hidden = true;
    pane.terminal.onRender(() => this.draw());
  }

  setFormat(format: Format): void {
    const wasOff = this.format === 'off';
    this.format = format;
    this.element.hidden = format === 'off';
    if (format === 'off') {
      for (const { marker } of this.stamps.splice(0)) marker.dispose();
      this.firstTime = undefined;
    } else if (wasOff) this.stamp(undefined);
    this.draw();
  }

  /** Call once the terminal has taken in what was read at that time. */
  stamp(time: number | undefined): void {
    const { terminal } = this.pane;
    const { type, baseY, cursorX, cursorY } = terminal.buffer.active;
    if (this.format === 'off' || type === 'alternate') return;
    const offset = cursorX > 0 ? 0 : -1;
    const line = baseY + cursorY + offset;
    if (line <= (this.stamps[this.stamps.length - 1]?.marker.line ?? -1)) return;
    const marker = terminal.registerMarker(offset);
    this.stamps.push({ marker, time });
    this.firstTime ??= time;
    marker.onDispose(() => {
      const at = this.stamps.findIndex((stamp) => stamp.marker === marker);
      if (at >= 0) this.stamps.splice(at, 1);
    });
  }

  private draw(): void {
    if (this.format === 'off') return;
    const { terminal, rowHeight } = this.pane;
    const buffer = terminal.buffer.active;
    const labels = Array.from(
      { length: buffer.type === 'normal' ? terminal.rows : 0 },
      (_, row) => {
        const line = buffer.viewportY + row;
        return buffer.getLine(line)?.isWrapped ? '' : this.label(line);
      },
    );
    this.element.textContent = labels.join('\n');
    this.element.style.lineHeight = `${rowHeight}px`;
    this.element.style.fontSize = `${(terminal.options.fontSize ?? 0) * 0.85}px`;
  }

  private label(line: number): string {
    const time = this.timeOf(line);
    if (time === undefined) return '';
    if (this.format === 'clock') return clockTime(time);
    const since = (this.format === 'gap' ? this.timeOf(line - 1) : this.firstTime) ?? time;
    return (this.format === 'gap' ? '+' : '') + ((time - since) / 1000).toFixed(3);
  }

  private timeOf(line: number): number | undefined {
    let [low, high] = [0, this.stamps.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.stamps[middle]?.marker.line ?? 0) < line) low = middle + 1;
      else high = middle;
    }
    return this.stamps[low]?.time;
  }
}
