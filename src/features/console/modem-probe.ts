/** A probe comes at once, so only the start of the output is looked at. */
const WATCHED_BYTES = 2048;
const ECHOED_PROBE = /(?:^|\n|login: |[#$] )AT(?:\+[A-Z]+|E\d(?: E0)?)?\r/;

/** Notices the device echoing AT commands that the user did not type. */
export class ModemProbeWatch {
  private seen: string | undefined = '';

  /** Returns true once, for the bytes that complete a probe. */
  notices(bytes: Uint8Array): boolean {
    if (this.seen === undefined) return false;
    this.seen += String.fromCharCode(...bytes.subarray(0, WATCHED_BYTES - this.seen.length));
    const isProbe = ECHOED_PROBE.test(this.seen);
    if (isProbe || this.seen.length >= WATCHED_BYTES) this.stop();
    return isProbe;
  }

  stop(): void {
    this.seen = undefined;
  }
}
