import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { SendEstimate } from './send-estimate.ts';

let sent, isClear, estimate;
const later = (milliseconds) => vi.advanceTimersByTimeAsync(milliseconds);
const write = (count, writing = Promise.resolve()) =>
  estimate.follow(writing, count, (more) => (sent += more));

beforeEach(() => {
  vi.useFakeTimers();
  [sent, isClear] = [0, true];
  estimate = new SendEstimate({
    bytesPerSecond: 10_000,
    bufferBytes: 262_144,
    isClearToSend: async () => isClear,
  });
});
afterEach(() => vi.useRealTimers());

it('counts a little behind the baud rate, and not while flow control holds the line', async () => {
  await write(200_000);
  await later(10_000);
  expect(sent).toBe(90_000);
  isClear = false;
  await later(60_000);
  expect(sent).toBe(90_000);
  isClear = true;
  await later(13_000);
  expect(sent).toBe(200_000);
});

it('counts nothing that a full buffer must still hold', async () => {
  await write(262_144);
  void write(1000, new Promise(() => {}));
  await later(60_000);
  expect(sent).toBe(1000);
});

it('keeps up with a port that is faster than its baud rate', async () => {
  for (let count = 0; count < 100; count++) await write(50_000, later(10));
  await later(300);
  expect(sent).toBe(5_000_000);
});

it('counts all once the device has answered, and nothing that was dropped', async () => {
  await write(100_000);
  estimate.confirm();
  await write(100_000);
  estimate.clear();
  await later(60_000);
  expect(sent).toBe(100_000);
});
