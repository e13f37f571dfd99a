// fzstd allocates whatever window a frame's header asks for, and a file may hold many frames. So the
// headers are read ahead of it here: RFC 8878, section 3.1.
import { MemoryLimitError } from './decompressor.ts';

/** What `zstd --long` uses. */
const MAX_WINDOW_MB = 128;
const FRAME_MAGIC = 0xfd2fb528;
const RUN_LENGTH_BLOCK = 1;

/** Yields how many bytes to skip, and is resumed with the byte after them. */
type Reader<Result> = Generator<number, Result, number>;

/** Give the function a stream's pieces in order. It throws at a frame whose window is too large. */
export function zstdWindowGuard(): (bytes: Uint8Array) => void {
  const reader = readFrames();
  let next = reader.next().value;
  return (bytes) => {
    while (next < bytes.length) next += 1 + reader.next(bytes[next] ?? 0).value;
    next -= bytes.length;
  };
}

function* readFrames(): Reader<never> {
  for (let rest = 0; ;) {
    // Anything else is a skippable frame, or damage that the decoder reports.
    const isFrame = (yield* readNumber(4, rest)) === FRAME_MAGIC;
    rest = yield* isFrame ? readFrame() : readNumber(4);
  }
}

/** Reads up to the last block's header, and returns how many of the frame's bytes are left. */
function* readFrame(): Reader<number> {
  const descriptor = yield* readNumber(1);
  const dictionaryBytes = [0, 1, 2, 4][descriptor & 3] ?? 0;
  const sizeBytes = 2 ** (descriptor >> 6);
  let rest = 0;
  if (descriptor & 0x20) {
    // A single-segment frame's window is its whole content.
    expectWithinLimit(yield* readNumber(sizeBytes, dictionaryBytes));
  } else {
    const window = yield* readNumber(1);
    expectWithinLimit(2 ** (10 + (window >> 3)) * (1 + (window & 7) / 8));
    rest = dictionaryBytes + (sizeBytes > 1 ? sizeBytes : 0);
  }
  for (;;) {
    const header = yield* readNumber(3, rest);
    rest = ((header >> 1) & 3) === RUN_LENGTH_BLOCK ? 1 : header >> 3;
    const [isLast, hasChecksum] = [header & 1, descriptor & 4];
    if (isLast) return rest + (hasChecksum ? 4 : 0);
  }
}

function* readNumber(length: number, skip = 0): Reader<number> {
  let value = 0;
  for (let at = 0; at < length; at++) value += (yield at === 0 ? skip : 0) * 256 ** at;
  return value;
}

function expectWithinLimit(windowBytes: number): void {
  if (windowBytes > MAX_WINDOW_MB * 2 ** 20)
    throw new MemoryLimitError(`a zstd window over the limit of ${MAX_WINDOW_MB} MB`);
}
