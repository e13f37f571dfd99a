import type { OnSent } from './link.ts';

/** Counts the bytes that a link has taken and that have not left yet, and tells their writers. */
export class UnsentBytes {
  length = 0;
  private writes: { count: number; readonly onSent: OnSent | undefined }[] = [];

  add(count: number, onSent: OnSent | undefined): void {
    this.length += count;
    this.writes.push({ count, onSent });
  }

  /** Records that up to this many of the oldest bytes have left. */
  markSent(count: number): void {
    for (let rest = count, oldest; rest > 0 && (oldest = this.writes[0]);) {
      const part = Math.min(rest, oldest.count);
      rest -= part;
      this.length -= part;
      if ((oldest.count -= part) === 0) this.writes.shift();
      oldest.onSent?.(part);
    }
  }

  clear(): void {
    [this.length, this.writes] = [0, []];
  }
}
