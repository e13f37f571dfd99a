import fc from 'fast-check';
import { expect, it, onTestFinished, vi } from 'vitest';
import { bytesOf } from '../../../test/support/scripted-ports.ts';
import { filePace, nextPiece, PieceLimit, textPace } from './pacing.ts';
import { DEFAULT_SETTINGS } from './settings.ts';

function pieces(text, settings) {
  const found = [];
  for (let rest = bytesOf(text); rest.length > 0;) {
    const { length, pauseMs } = nextPiece(rest, textPace({ ...DEFAULT_SETTINGS, ...settings }));
    found.push([
      new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(rest.subarray(0, length)),
      pauseMs,
    ]);
    rest = rest.subarray(length);
  }
  return found;
}

it('holds text to the baud rate', () => {
  const pauses = pieces('x'.repeat(960), { baudRate: 9600 }).map(([, pause]) => pause);
  expect(pauses.reduce((sum, pause) => sum + pause)).toBeCloseTo(1000);
});

it('waits after each character and line, with CR LF as one', () => {
  expect(pieces('a€\r\nb', { baudRate: 1e9, characterDelayMs: 2, lineDelayMs: 30 })).toEqual([
    ['a', 2],
    ['€', 2],
    ['\r\n', 32],
    ['b', 2],
  ]);
});

it('never splits a character or loses one', () => {
  fc.assert(
    fc.property(
      fc.string({ unit: 'grapheme' }),
      fc.integer({ min: 1, max: 9600 }),
      (text, baudRate) => {
        expect(
          pieces(text, { baudRate })
            .map(([piece]) => piece)
            .join(''),
        ).toBe(text);
      },
    ),
  );
});

it('holds a file to the baud rate only where a delay has to reach the device', () => {
  const rateOf = (settings) => filePace({ ...DEFAULT_SETTINGS, ...settings }).bytesPerSecond;
  expect([rateOf({}), rateOf({ lineDelayMs: 5, parity: 'even', stopBits: 2 })]).toEqual([
    Infinity,
    9600,
  ]);
});

it.each([
  [960, 128],
  [10_000_000, 16_384],
])('writes pieces that a link of %i bytes a second soon takes', async (bytesPerSecond, most) => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const limit = new PieceLimit();
  const sizes = [];
  while (sizes.push(limit.bytes) < 20)
    await limit.time(vi.advanceTimersByTimeAsync((limit.bytes * 1000) / bytesPerSecond));
  expect(Math.max(...sizes.slice(10))).toBe(most);
});
