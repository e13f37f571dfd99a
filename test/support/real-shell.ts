import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { when } from '../../src/platform/watched.ts';
import { Shell } from '../../src/io/remote-shell/shell.ts';
import { lacks } from './shared-data.mjs';

export const lacksShell = (program) =>
  lacks(
    spawnSync('sh', ['-c', `command -v ${program.split(' ')[0]} && script --version`]).status === 0,
    `a real ${program}`,
    'it and util-linux’s script',
  );

/** A `Shell` on a real terminal. `line.spoil` can alter what comes from it, and `line.writeError` fails the next write. */
export async function openShell(program = 'busybox sh', prompt = '[me@box dir]$ ') {
  const home = mkdtempSync(join(tmpdir(), 'laituri-shell-'));
  let child;
  const line = {
    home,
    screen: '',
    writes: [],
    spoil: (bytes) => [bytes],
    shell: new Shell({
      write(bytes, onSent) {
        const { writeError } = line;
        line.writeError = undefined;
        if (writeError) return Promise.reject(writeError);
        line.writes.push(Buffer.from(bytes));
        return new Promise((resolve) =>
          child.stdin.write(bytes, () => resolve(onSent?.(bytes.length))),
        );
      },
      show: (bytes) => (line.screen += Buffer.from(bytes)),
      note: () => {},
      isSending: () => false,
    }),
    type(keys) {
      line.shell.giveWay(() => {
        line.shell.typed(keys);
        child.stdin.write(keys);
      });
    },
    stateIs: (state) => when(line.shell.state, (now) => now === state),
    plug() {
      const env = {
        PATH: `${home}:${process.env.PATH}`,
        HOME: home,
        TERM: 'xterm',
        SHELL: '/bin/sh',
        PROMPT: prompt,
      };
      child = spawn('script', ['-qfc', `PS1=$PROMPT exec ${program} -i`, '/dev/null'], {
        cwd: home,
        env,
      });
      child.stdin.on('error', () => {});
      child.stdout.on('data', (bytes) => {
        for (const piece of line.spoil(bytes))
          if (!line.shell.takes(new Uint8Array(piece))) line.screen += piece;
      });
      line.shell.opened();
    },
    unplug() {
      child.stdout.removeAllListeners('data');
      child.kill('SIGKILL');
      line.shell.ended();
    },
  };
  onTestFinished(() => {
    line.unplug();
    rmSync(home, { recursive: true, force: true, maxRetries: 3 });
  });
  line.plug();
  await line.stateIs('ready');
  return line;
}
