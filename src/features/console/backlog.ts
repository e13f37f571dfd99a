/**
 * xterm.js throws data away past 50 MB. Far less is held, because all that is held must be drawn
 * before Ctrl+C can be seen to work.
 */
const HIGH_BYTES = 256 * 1024;
/** Not zero, so that the terminal has work while the next read is under way. */
const LOW_BYTES = 64 * 1024;

/** Counts what a terminal has been given and has not yet taken in. */
export class Backlog {
  /** Present while the backlog is too large. It resolves once the backlog is small again. */
  relief: Promise<void> | undefined;
  private bytes = 0;
  private relieve: (() => void) | undefined;

  add(bytes: number): void {
    this.bytes += bytes;
    if (this.bytes > HIGH_BYTES) this.relief ??= new Promise((resolve) => (this.relieve = resolve));
  }

  remove(bytes: number): void {
    this.bytes -= bytes;
    if (this.bytes > LOW_BYTES) return;
    this.relieve?.();
    this.relief = this.relieve = undefined;
  }

  clear(): void {
    this.remove(this.bytes);
  }
}
