import { setTimeout as sleep } from 'node:timers/promises';
import { inNewProfile } from './bench-browser.mjs';

/** Single letters, several words, a typo, and a word that nothing holds. */
const QUERIES = ['maps', 'a file browser', 'calender', 'xylophonist'];
/** Lets the browser finish its own start-up, or the last step's leftovers, on a small machine. */
const SETTLE_MS = 1200;

/** A first visit and a return visit in a new profile on disk, then typing. Times are in ms. */
export function measureVisits(url, dataUrls, slowdown) {
  return inNewProfile(slowdown, async (context) => {
    const first = await visit(context, url, slowdown);
    await first.page.evaluate(() => navigator.serviceWorker.ready);
    const firstTasks = await first.page.evaluate(() => window.probe.tasks);
    await first.page.close();

    const { page, marks } = await visit(context, url, slowdown);
    await sleep(SETTLE_MS * slowdown);
    for (const query of QUERIES) {
      await page.getByRole('searchbox').pressSequentially(query, { delay: 120 * slowdown });
      await page.keyboard.press('Escape');
    }
    const { tasks, keystrokes, searches } = await page.evaluate(() => window.probe);
    return {
      parse: first.marks.storing - first.marks.reading,
      firstSync: Math.max(first.marks.listPainted, first.marks.outcome) - first.marks.workerStarted,
      workerStart: first.marks.reading - first.marks.workerStarted,
      listing: first.marks.listRendered - first.marks.storing,
      storing: first.marks.outcome - first.marks.listRendered,
      firstVisit: first.marks.listPainted,
      returnVisit: marks.listPainted,
      inflate: await timeInflate(context, dataUrls),
      keystrokes,
      searches,
      longTasks: [...firstTasks, ...tasks],
      scripts: first.scripts,
    };
  });
}

/** The most that the sync worker's heap holds in a first visit, garbage included, in bytes. */
export function measureWorkerHeap(url) {
  return inNewProfile(1, async (context) => {
    await context.browser().startTracing(undefined, { categories: ['devtools.timeline'] });
    await visit(context, url, 1);
    const { traceEvents } = JSON.parse(await context.browser().stopTracing());
    const workers = traceEvents.filter(({ args }) => args?.name === 'DedicatedWorker thread');
    // A heap is at its fullest just before a collection.
    const sizes = traceEvents
      .filter(({ pid, tid }) => workers.some((worker) => worker.pid === pid && worker.tid === tid))
      .flatMap(({ args }) => args?.usedHeapSizeBefore ?? []);
    if (sizes.length === 0) throw new Error('The trace has no collection in the worker.');
    return Math.max(...sizes);
  });
}

async function visit(context, url, slowdown) {
  const page = await context.newPage();
  await sleep(SETTLE_MS * slowdown);
  await page.goto(url, { waitUntil: 'commit' });
  // Polling the page sooner would take processor time from what is being measured.
  await sleep(SETTLE_MS * slowdown);
  await page.waitForFunction(
    () => window.probe.marks.listPainted && window.probe.marks.outcome,
    undefined,
    { polling: 500 },
  );
  const { marks, scripts } = await page.evaluate(() => ({
    marks: window.probe.marks,
    scripts: performance
      .getEntriesByType('resource')
      .map(({ name }) => new URL(name).pathname)
      .filter((path) => path.endsWith('.js') && !/-worker-|\/sw\.js$/.test(path)),
  }));
  return { page, marks, scripts };
}

/** The floor: a new worker that fetches and inflates the same files, and throws the bytes away. */
async function timeInflate(context, urls) {
  const page = await context.newPage();
  // A page of the same origin without the app's policy, which allows no worker but its own.
  const blank = new URL('/blank/', urls[0]).href;
  await page.route(blank, (route) => route.fulfill({ contentType: 'text/html', body: '' }));
  await page.goto(blank);
  await page.unroute(blank);
  await sleep(SETTLE_MS / 2);
  const inflate = async ({ data }) => {
    const start = performance.now();
    const drain = async (url) => {
      const { body } = await fetch(url, { cache: 'no-store' });
      await body.pipeThrough(new DecompressionStream('gzip')).pipeTo(new WritableStream());
    };
    await Promise.all(data.map(drain));
    postMessage(performance.now() - start);
  };
  return page.evaluate(
    ([script, urls]) => {
      const worker = new Worker(URL.createObjectURL(new Blob([script])));
      worker.postMessage(urls);
      return new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data)));
    },
    [`onmessage = ${inflate}`, urls],
  );
}
