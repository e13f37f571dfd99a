import { expect, it } from 'vitest';
import { inCursorMode, isReply, withModifiers } from './keys.ts';

it.each([
  ['c', { ctrl: true }, '\x03'],
  [' ', { ctrl: true }, '\0'],
  ['ä', { ctrl: true }, 'ä'],
  ['x', { ctrl: true, alt: true }, '\x1b\x18'],
  ['\x1bOD', { ctrl: true }, '\x1b[1;5D'],
])('sends %j with %j as %j', (key, modifiers, sent) =>
  expect(withModifiers(key, modifiers)).toBe(sent),
);

it('gives a full-screen program its own form of the arrows', () => {
  expect([inCursorMode('\x1b[A', true), inCursorMode('\x1b[A', false)]).toEqual([
    '\x1bOA',
    '\x1b[A',
  ]);
});

it('tells the terminal’s answers from keys', () => {
  const data = ['\x1b[12;40R', '\x1b[?1;2c', '\x1b[<0;3;4M', '\x1b[A', '\x1b[5~', '\x1b', 'R'];
  expect(data.filter(isReply)).toEqual(data.slice(0, 3));
});
