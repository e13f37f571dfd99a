import { bytesPerSecond } from '../../core/usb/cdc.ts';
import { CR, LF } from './line-ends.ts';
import type { PortSettings } from './settings.ts';

/** Shorter pauses than this are beyond a browser's timers. */
const SLICE_MS = 20;
const PIECE = { leastBytes: 64, mostBytes: 16 * 1024, aimMs: 100 };

export interface Pace {
  readonly bytesPerSecond: number;
  readonly characterDelayMs: number;
  readonly lineDelayMs: number;
}

export const FULL_SPEED: Pace = { bytesPerSecond: Infinity, characterDelayMs: 0, lineDelayMs: 0 };

/** A gadget ignores its baud rate, so text is held to that rate here, as a real line would. */
export function textPace(settings: PortSettings): Pace {
  const { characterDelayMs, lineDelayMs } = settings;
  return { bytesPerSecond: bytesPerSecond(settings), characterDelayMs, lineDelayMs };
}

/** A delay reaches the device only if the bytes before it are not still waiting in a buffer. */
export function filePace(settings: PortSettings): Pace {
  return settings.characterDelayMs + settings.lineDelayMs > 0 ? textPace(settings) : FULL_SPEED;
}

/** A USB transfer cannot be taken back, so a piece stays small enough that a cancel takes effect soon. */
export class PieceLimit {
  bytes = 4 * PIECE.leastBytes;

  async time(writing: Promise<void>): Promise<void> {
    const startedAt = Date.now();
    await writing;
    const factor = Date.now() - startedAt < PIECE.aimMs ? 2 : 0.5;
    this.bytes = Math.max(PIECE.leastBytes, Math.min(this.bytes * factor, PIECE.mostBytes));
  }
}

/** How many of these bytes to send next, and how long to wait after them. */
export function nextPiece(
  bytes: Uint8Array,
  pace: Pace,
  mostBytes = PIECE.mostBytes,
): { length: number; pauseMs: number } {
  const slice = Math.ceil((pace.bytesPerSecond * SLICE_MS) / 1000);
  const most = pace.characterDelayMs > 0 ? 1 : Math.min(slice, mostBytes);
  let length = Math.min(most, bytes.length);
  if (pace.lineDelayMs > 0) length = bytes.subarray(0, length).findIndex(isLineEnd) + 1 || length;
  // A character and a CR LF stay whole, so that a cancel leaves no half of one.
  for (const limit = length + 3; length < limit && isContinuation(bytes[length]);) length++;
  if (bytes[length - 1] === CR && bytes[length] === LF) length++;
  const lineDelayMs = isLineEnd(bytes[length - 1]) ? pace.lineDelayMs : 0;
  const sendingMs = (length * 1000) / pace.bytesPerSecond;
  return { length, pauseMs: Math.max(sendingMs, pace.characterDelayMs) + lineDelayMs };
}

function isLineEnd(byte: number | undefined): boolean {
  return byte === CR || byte === LF;
}

function isContinuation(byte = 0): boolean {
  return (byte & 0xc0) === 0x80;
}
