import { expect, it } from 'vitest';
import { isShellPrompt, isSignInPrompt, promptKind } from './prompts.ts';

it('takes a doubtful prompt for a shell’s in the log, but never types at it', () => {
  expect([promptKind('> '), isShellPrompt('> ')]).toEqual(['shell', false]);
});

it('tells a login prompt from the report of the last login', () => {
  const lines = ['phone login: ai', 'Username: ', 'Password: ', 'Last login: Mon'];
  expect(lines.map(isSignInPrompt)).toEqual([true, true, true, false]);
});
