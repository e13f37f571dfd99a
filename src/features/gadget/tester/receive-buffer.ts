import type { Bytes, Link } from '../../../io/transports/link.ts';
import { Watched, when } from '../../../platform/watched.ts';
import { concatBytes } from '../../../core/text/bytes.ts';

/** More than any test asks for. A port that floods loses its oldest bytes. */
const MAX_BYTES = 256 * 1024;
const LF = 0x0a;

/** Reads a link from the start, so that the device's writes never block, and keeps what comes. */
export class ReceiveBuffer {
  private bytes: Bytes = new Uint8Array(0);
  private readonly changes = new Watched(0);
  private ending: Error | undefined;

  constructor(link: Pick<Link, 'read'>) {
    void this.fill(link);
  }

  /** The bytes that have arrived and have not been taken. */
  get held(): Bytes {
    return this.bytes;
  }

  /** Drops everything up to the end of the first line that ends in `word`. */
  async skipPast(word: string): Promise<void> {
    while (!(await this.line()).endsWith(word));
  }

  async line(): Promise<string> {
    await this.until(() => this.bytes.includes(LF));
    return new TextDecoder().decode(this.cut(this.bytes.indexOf(LF) + 1)).trim();
  }

  async take(count: number): Promise<Bytes> {
    await this.until(() => this.bytes.length >= count);
    return this.cut(count);
  }

  private cut(count: number): Bytes {
    const taken = this.bytes.subarray(0, count);
    this.bytes = this.bytes.subarray(count);
    return taken;
  }

  private async until(isThere: () => boolean): Promise<void> {
    await when(this.changes, () => isThere() || this.ending !== undefined);
    if (this.ending && !isThere()) throw this.ending;
  }

  private async fill(link: Pick<Link, 'read'>): Promise<void> {
    try {
      for (let more; (more = await link.read());) {
        this.bytes = concatBytes([this.bytes, more]).subarray(-MAX_BYTES);
        this.changes.set(this.changes.value + 1);
      }
      this.ending = new Error('The device was unplugged.');
    } catch (error) {
      this.ending = error as Error;
    }
    this.changes.set(-1);
  }
}
