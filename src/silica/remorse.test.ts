import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { Remorse } from './remorse.ts';

let remorse, done;
beforeEach(() => {
  vi.useFakeTimers();
  remorse = new Remorse();
  done = [];
  remorse.start('First', () => done.push('first'));
});
afterEach(() => vi.useRealTimers());

it('acts after four seconds, once', () => {
  vi.advanceTimersByTime(3999);
  expect(done).toEqual([]);
  vi.advanceTimersByTime(1);
  remorse.commit();
  expect(done).toEqual(['first']);
});

it('never acts once undone', () => {
  remorse.undo();
  vi.runAllTimers();
  expect(done).toEqual([]);
});

it('stops the clock while paused', () => {
  vi.advanceTimersByTime(3000);
  remorse.setPaused(true);
  vi.advanceTimersByTime(60_000);
  remorse.setPaused(false);
  vi.advanceTimersByTime(999);
  expect(done).toEqual([]);
  vi.advanceTimersByTime(1);
  expect(done).toEqual(['first']);
});

it('carries out a waiting action when another starts', () => {
  remorse.start('Second', () => done.push('second'));
  expect(done).toEqual(['first']);
});
