import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium } from 'playwright-core';
import { launchOptions } from '../../scripts/browser.mjs';
import { installProbe } from './probe.mjs';

/** Single letters, several words, a typo, and a word that nothing holds. */
const QUERIES = ['maps', 'a file browser', 'calender', 'xylophonist'];
/** Lets the browser finish its own start-up, or the last step's leftovers, on a small machine. */
const SETTLE_MS = 1200;

/** A first visit and a return visit in a new profile on disk, then typing. Times are in ms. */
export async function measureVisits(url, viewport) {
  const profile = mkdtempSync(join(tmpdir(), 'laituri-bench-'));
  const context = await chromium.launchPersistentContext(profile, { ...launchOptions(), viewport });
  try {
    await context.addInitScript(installProbe);
    const first = await visit(context, url);
    await first.page.evaluate(() => navigator.serviceWorker.ready);
    const firstTasks = await first.page.evaluate(() => window.probe.tasks);
    await first.page.close();

    const { page, marks } = await visit(context, url);
    await sleep(SETTLE_MS);
    for (const query of QUERIES) {
      await page.getByRole('searchbox').pressSequentially(query, { delay: 120 });
      await page.keyboard.press('Escape');
    }
    const { tasks, keystrokes } = await page.evaluate(() => window.probe);
    return {
      parse: first.marks.storing - first.marks.reading,
      firstSync: Math.max(first.marks.listPainted, first.marks.outcome) - first.marks.workerStarted,
      firstVisit: first.marks.listPainted,
      returnVisit: marks.listPainted,
      keystrokes,
      longTasks: [...firstTasks, ...tasks],
      scripts: first.scripts,
    };
  } finally {
    await context.close();
    rmSync(profile, { recursive: true, force: true });
  }
}

async function visit(context, url) {
  const page = await context.newPage();
  await sleep(SETTLE_MS);
  await page.goto(url, { waitUntil: 'commit' });
  // Polling the page sooner would take processor time from what is being measured.
  await sleep(SETTLE_MS);
  await page.waitForFunction(() => window.probe.marks.listPainted && window.probe.marks.outcome);
  const { marks, scripts } = await page.evaluate(() => ({
    marks: window.probe.marks,
    scripts: performance
      .getEntriesByType('resource')
      .map(({ name }) => new URL(name).pathname)
      .filter((path) => path.endsWith('.js') && !/-worker-|\/sw\.js$/.test(path)),
  }));
  return { page, marks, scripts };
}
