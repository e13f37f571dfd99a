// Loaded into a command with `--import`. Just before its Nth change to the disk, the process sends
// itself a real signal: `signal-at-step.mjs?signal=SIGKILL&step=N`. `&only=CALL` counts one call.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';

const { signal, step, only } = Object.fromEntries(new URL(import.meta.url).searchParams);
const CHANGES = 'appendFile copyFile cp mkdir mkdtemp rename rm rmdir unlink writeFile'.split(' ');

let left = Number(step);
for (const call of only ? [only] : CHANGES)
  for (const [owner, name] of [
    [fs, `${call}Sync`],
    [fs.promises, call],
  ]) {
    const original = owner[name];
    owner[name] = (...values) => {
      if (--left === 0) process.kill(process.pid, signal);
      return original(...values);
    };
  }
syncBuiltinESMExports();
