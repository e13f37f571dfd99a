// What Laituri leaves behind in the user's shell.
import { describe, expect, it } from 'vitest';
import { lacksShell, openShell } from '../../../test/support/real-shell.ts';
import { sh } from '../../core/text/shell-quote.ts';

describe.skipIf(lacksShell('busybox sh'))('the user’s shell', () => {
  it('has one short line in its history, however often it was borrowed', async () => {
    const line = await openShell();
    for (let count = 0; count < 3; count++) {
      await line.shell.use((commands) => commands.check(sh`true`));
      line.shell.release();
    }
    line.type('history; echo $((6 * 7))\r');
    await expect.poll(() => line.screen).toMatch(/^42\r$/m);
    expect(line.screen.match(/^ +\d+ .*$/gm).map((entry) => entry.trim())).toEqual([
      `0  sh -c 'read -r l;eval "$l"' Laituri`,
      '1 history; echo $((6 * 7))',
    ]);
  });

  it('is logged out through a shell on top of it, but never by a key to a running program', async () => {
    const line = await openShell(`sh -c 'busybox sh -i; printf "login: "; cat' --`);
    line.type('busybox sh; echo back\r');
    await line.stateIs('occupied');
    await line.stateIs('ready');
    line.type('echo $((6 * 7)); cat\r');
    await expect.poll(() => line.screen).toContain('42');
    expect(await line.shell.logOut()).toBe(true);
    line.type('\x04');
    await line.stateIs('ready');
    expect(await line.shell.logOut()).toBe(false);
    await line.stateIs('login');
  });
});
