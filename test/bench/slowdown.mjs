// Chromium's own CPU throttling leaves workers alone, and cannot slow a peer. This stops and
// continues a whole process group, many times within a frame.
import { once } from 'node:events';
import { isMainThread, Worker, workerData } from 'node:worker_threads';

const RUN_MS = 1;

/** Lets the group that `pid` leads run for one part in `factor`. Returns a function that ends this. */
export function slowDown(pid, factor) {
  if (factor === 1) return async () => undefined;
  const ended = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(import.meta.filename, { workerData: { pid, factor, ended } });
  const exited = once(worker, 'exit');
  return async () => {
    Atomics.store(ended, 0, 1);
    await exited;
  };
}

if (!isMainThread) {
  const { pid, factor, ended } = workerData;
  try {
    while (Atomics.load(ended, 0) === 0) {
      const start = performance.now();
      Atomics.wait(ended, 0, 0, RUN_MS);
      process.kill(-pid, 'SIGSTOP');
      Atomics.wait(ended, 0, 0, (performance.now() - start) * (factor - 1));
      process.kill(-pid, 'SIGCONT');
    }
  } catch (error) {
    if (error.code !== 'ESRCH') throw error;
  }
}
