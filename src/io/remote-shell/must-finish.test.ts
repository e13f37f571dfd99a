import { spawn, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { lacksShell } from '../../../test/support/real-shell.ts';
import { sh } from '../../core/text/shell-quote.ts';
import { unstoppable } from './must-finish.ts';

const WORKING = '[ "$1 $2" = "--scope --quiet" ] && shift 2 && SCOPE=own exec "$@"';
const NOT_INIT = 'echo System has not been booted with systemd >&2; exit 1';
const NOT_FOUND = 'exit 127';

describe.each(['busybox sh', 'dash', 'bash'])('a command that must finish, in %s', (program) => {
  const test = it.skipIf(lacksShell(program));

  /** What `spawn` takes. `id` is a function, since a BusyBox may prefer its own to the PATH's. */
  function call(script, { userId = 0, systemdRun = WORKING } = {}) {
    const cwd = mkdtempSync(join(tmpdir(), 'laituri-finish-'));
    onTestFinished(() => rmSync(cwd, { recursive: true, force: true }));
    writeFileSync(join(cwd, 'systemd-run'), `#!/bin/sh\n${systemdRun}`, { mode: 0o755 });
    const [name, ...words] = program.split(' ');
    const text = `id() { echo ${userId}; }; ${unstoppable(script).text}`;
    const env = { PATH: `${cwd}:${process.env.PATH}`, TMPDIR: cwd };
    return [name, [...words, '-c', text], { cwd, env, encoding: 'utf8', input: 'fed' }];
  }

  test.each([
    ['as root, in a scope of its own', {}, 'own'],
    ['with no scope where systemd is not the init', { systemdRun: NOT_INIT }, 'none'],
    ['with no scope where there is no systemd', { systemdRun: NOT_FOUND }, 'none'],
    ['with no scope for a user, whom polkit would ask', { userId: 1000 }, 'none'],
  ])('runs once %s, with its input, outputs and status', (_, device, scope) => {
    const words = call(
      sh`echo "\${SCOPE:-none}"; cat; echo ${"it's $$"} >&2; exit 7 # end`,
      device,
    );
    expect(spawnSync(...words)).toMatchObject({ stdout: `${scope}\nfedit's $$\n`, status: 7 });
    expect(readdirSync(words[2].cwd)).toEqual(['systemd-run']);
  });

  test('finishes while the line takes none of its output', async () => {
    const words = call(sh`seq 500000 && touch finished`);
    const child = spawn(...words);
    await expect.poll(() => existsSync(join(words[2].cwd, 'finished'))).toBe(true);
    let output = '';
    for await (const piece of child.stdout) output += piece;
    expect(output.slice(-14)).toBe('499999\n500000\n');
  });
});
