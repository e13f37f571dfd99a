import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';

export const ROOT = join(import.meta.dirname, '../..');
export const LAITURI = join(ROOT, 'dist/cli/laituri.js');

/** Starts the built `laituri serve` on a free port. It never gets to contact Chum's own server. */
export async function startLauncher(flags, command = [process.execPath, LAITURI]) {
  if (!flags.includes('--offline') && !flags.includes('--upstream')) {
    throw new Error('Pass --offline or --upstream.');
  }
  const [program, ...words] = command;
  const child = spawn(program, [...words, 'serve', '--port', '0', ...flags], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const [output] = await Promise.race([once(child.stdout, 'data'), exited]);
  const url = /http:\S+/.exec(String(output))?.[0];
  if (!url) throw new Error('The launcher printed no address.');
  return {
    url,
    async stop() {
      child.kill();
      await exited;
    },
  };
}

/**
 * Runs the built command to its end. `input` is its standard input. `shell` is a bash script to run
 * instead, in which "$@" is the command. The promise has the process as `child`.
 */
export function laituri(
  words,
  { nodeFlags = [], cwd = ROOT, input, shell, script = LAITURI } = {},
) {
  const [program, ...rest] = [
    ...(shell ? ['bash', '-c', shell, 'bash'] : []),
    ...[process.execPath, ...nodeFlags, script, ...words],
  ];
  let child;
  const result = new Promise((resolve) => {
    child = execFile(program, rest, { cwd, maxBuffer: 2 ** 28 }, (error, stdout, stderr) =>
      resolve({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
    if (input !== undefined) child.stdin.on('error', () => {}).end(input);
  });
  return Object.assign(result, { child });
}
