export type ByteSink = (bytes: Uint8Array) => void;

/**
 * Hands unpacked bytes to a sink. Await each call before the next. Damage, and whatever the sink
 * throws, comes out of `write` or `end`.
 */
export interface Decompressor {
  write(bytes: Uint8Array): Promise<void> | void;
  /** Fails if the input was cut short. */
  end(): Promise<void> | void;
  /** Releases a native codec's stream or process, for a caller that stops before `end`. */
  close?(): void;
}

export type Codec = (sink: ByteSink) => Decompressor;

/** Unpacking would take too much memory. The message completes "The file needs …". */
export class MemoryLimitError extends Error {}
