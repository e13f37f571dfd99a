// Where a first sync's processor time goes, by thread, from Chromium's trace.
import { setTimeout as sleep } from 'node:timers/promises';
import { inNewProfile } from './bench-browser.mjs';
import { median, printTable } from './report.mjs';

const CATEGORIES = ['toplevel', 'blink.user_timing'];
const SETTLE_MS = 1500;
/** The first that matches "process/thread" takes a thread. */
const GROUPS = [
  ['The worker', /DedicatedWorker/],
  ['The page', /^Renderer\/CrRendererMain/],
  ['The renderer’s helpers: compiling, collecting, drawing', /^Renderer\//],
  ['Compositing, in software', /^GPU/],
  ['Network', /Network/],
  ['The browser’s main thread, with its toolbar', /^Browser\/(CrBrowserMain|Compositor)/],
  ['The rest, with the database', /./],
];

export async function reportProfile(url, rounds, peerMs) {
  const profiles = [];
  for (let round = 0; round < rounds; round++) profiles.push(timesByGroup(await traceVisit(url)));
  printTable([
    [`Processor time in a first sync, medians of ${rounds}`, 'Time', '× repo2solv'],
    ...Object.keys(profiles[0]).map((label) => {
      const time = median(profiles.map((profile) => profile[label]));
      return [label, `${time.toFixed(0)} ms`, (time / peerMs).toFixed(2)];
    }),
  ]);
}

function traceVisit(url, categories = CATEGORIES) {
  return inNewProfile(1, async (context) => {
    const page = await context.newPage();
    await context.browser().startTracing(undefined, { categories });
    await sleep(SETTLE_MS);
    await page.goto(url, { waitUntil: 'commit' });
    await sleep(SETTLE_MS);
    const isDone = () => window.probe.marks.listPainted && window.probe.marks.outcome;
    await page.waitForFunction(isDone, undefined, { polling: 500 });
    await page.evaluate(() => {
      const { workerStarted, listPainted, outcome } = window.probe.marks;
      performance.mark('sync-start', { startTime: workerStarted });
      performance.mark('sync-end', { startTime: Math.max(listPainted, outcome) });
    });
    return JSON.parse(await context.browser().stopTracing()).traceEvents;
  });
}

function timesByGroup(events) {
  const [start, end] = ['sync-start', 'sync-end'].map(
    (mark) => events.find(({ name }) => name === mark).ts,
  );
  const namesOf = (kind, key) =>
    new Map(events.filter(({ name }) => name === kind).map((each) => [each[key], each.args.name]));
  const [processes, threads] = [namesOf('process_name', 'pid'), namesOf('thread_name', 'tid')];
  const times = Object.fromEntries([...GROUPS.map(([label]) => [label, 0]), ['All', 0]]);
  const busyUntil = new Map();
  const tasks = events.filter(({ tdur, ts }) => tdur && ts >= start && ts < end);
  for (const { pid, tid, ts, dur, tdur } of tasks.sort((a, b) => a.ts - b.ts || b.dur - a.dur)) {
    // A task within another has been counted with it.
    if (ts < (busyUntil.get(tid) ?? 0)) continue;
    busyUntil.set(tid, ts + dur);
    const thread = `${processes.get(pid)}/${threads.get(tid)}`;
    for (const label of [GROUPS.find(([, pattern]) => pattern.test(thread))[0], 'All'])
      times[label] += tdur / 1000;
  }
  return times;
}
