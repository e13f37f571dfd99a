import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { Watched } from '../../platform/watched.ts';
import { Remorse } from './remorse.ts';

let remorse, done, stack, visible, said;
beforeEach(() => {
  vi.useFakeTimers();
  [stack, visible, said] = [new Watched(['#/', '#/favourites']), new Watched(true), []];
  remorse = new Remorse({ stack, visible, toasts: { say: (text) => said.push(text) } });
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

it('is cancelled, and says so, when the page is left', () => {
  stack.set(['#/']);
  vi.runAllTimers();
  expect([done, said]).toEqual([[], ['Cancelled: First']]);
});

it('waits while the tab is hidden, and then starts over', () => {
  vi.advanceTimersByTime(3000);
  visible.set(false);
  vi.advanceTimersByTime(60_000);
  visible.set(true);
  vi.advanceTimersByTime(3999);
  expect(done).toEqual([]);
  vi.advanceTimersByTime(1);
  expect(done).toEqual(['first']);
});

it('holds a waiting action back with the next one, and then carries out both', () => {
  vi.advanceTimersByTime(3000);
  remorse.start('Second', () => done.push('second'));
  vi.advanceTimersByTime(3999);
  expect([done, remorse.pending.value.label]).toEqual([[], 'Second, and 1 more']);
  vi.advanceTimersByTime(1);
  expect(done).toEqual(['first', 'second']);
});

it('can still be undone after a double tap', () => {
  remorse.start('First', () => done.push('first'));
  expect(remorse.pending.value.label).toBe('First');
  remorse.undo();
  vi.runAllTimers();
  expect(done).toEqual([]);
});
