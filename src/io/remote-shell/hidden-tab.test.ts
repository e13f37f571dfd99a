// The page's own timers never fire here, so only the worker's can move anything on.
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { bytesOf } from '../../../test/support/scripted-ports.ts';
import { keepTimeWhileHidden } from '../../platform/timers.ts';
import { sh } from '../../core/text/shell-quote.ts';
import { Commands } from './commands.ts';
import { Loop } from './loop.ts';
import { PromptWatch } from './prompt-watch.ts';

let waiting;
const worker = { postMessage: (timer) => waiting.push(timer) };

/** Fires the worker's timers that are no longer than this. */
async function pass(milliseconds) {
  await new Promise(setImmediate);
  for (const [id, length] of [...waiting])
    if (length <= milliseconds) worker.onmessage({ data: id });
  await new Promise(setImmediate);
}

beforeEach(() => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  [waiting, worker.onmessage] = [[], undefined];
  keepTimeWhileHidden({ hidden: true }, () => worker);
});
afterEach(() => vi.useRealTimers());

it('sees a prompt in a hidden tab', async () => {
  const watch = new PromptWatch(() => {});
  watch.output(bytesOf('$ '));
  expect(watch.current).toBe('none');
  await pass(1000);
  expect(watch.current).toBe('shell');
});

it('shows an open line, times out and gives up a silent loop in a hidden tab', async () => {
  const [written, shown, faults] = [[], [], []];
  const loop = new Loop(
    { write: async (bytes) => void written.push(Buffer.from(bytes).toString()) },
    (bytes) => shown.push(bytes),
    () => {},
  );
  new Commands(loop, new AbortController().signal)
    .read(sh`sleep 60`)
    .catch(({ fault }) => faults.push(fault));
  loop.receive(bytesOf('Debian 12\r\nbox login: '));
  await pass(1000);
  expect(Buffer.concat(shown).toString()).toBe('Debian 12\r\nbox login: ');
  await pass(30_000);
  expect([written.slice(1), faults]).toEqual([['\x03'], []]);
  await pass(3000);
  expect(faults).toEqual(['timeout']);
});
