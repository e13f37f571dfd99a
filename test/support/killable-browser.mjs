import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium } from 'playwright-core';
import { launchOptions } from '../../scripts/browser.mjs';

const LONGEST_WORK_MS = 5000;

/** Counts the moments before and after each write to storage, and can halt the page at one. */
function countMoments() {
  const moments = (globalThis.moments = { passed: 0, haltAt: -1 });
  const pass = () => {
    // eslint-disable-next-line no-debugger -- it holds the page until the kill
    if (moments.passed++ === moments.haltAt) debugger;
  };
  const WRITES = {
    Storage: ['setItem', 'removeItem'],
    IDBObjectStore: ['put', 'delete'],
    IDBTransaction: ['commit'],
  };
  for (const [type, methods] of Object.entries(WRITES)) {
    const { prototype } = globalThis[type];
    for (const method of methods) {
      const real = prototype[method];
      prototype[method] = function (...words) {
        pass();
        const result = real.apply(this, words);
        pass();
        // The browser goes on with a transaction by itself, so its end is a moment too.
        result?.transaction.addEventListener('complete', pass);
        return result;
      };
    }
  }
}

/**
 * Chromium with its profile in `folder`. After a kill it is started again on the same profile, and
 * `context` is the new one's. `prepare` is given each context.
 */
export async function killableBrowser(folder, prepare = () => {}) {
  let context;
  let processId;

  async function launch() {
    context = await chromium.launchPersistentContext(folder, {
      ...launchOptions(),
      viewport: { width: 390, height: 800 },
      reducedMotion: 'reduce',
      serviceWorkers: 'block',
    });
    context.setDefaultTimeout(60_000);
    await context.addInitScript(countMoments);
    await prepare(context);
    const session = await context.browser().newBrowserCDPSession();
    const { processInfo } = await session.send('SystemInfo.getProcessInfo');
    processId = processInfo.find(({ type }) => type === 'browser').id;
  }

  async function killNow() {
    const closed = once(context, 'close');
    // Playwright makes the browser the leader of a process group, which holds all its processes.
    process.kill(-processId, 'SIGKILL');
    await closed;
    await context.close();
    await launch();
  }

  await launch();
  return {
    get context() {
      return context;
    },
    killNow,
    /**
     * Starts `act`, and kills the browser at that moment of the page's writes. With
     * `lateMs`, the page runs on for that long first, so that the kill can fall within a write.
     * Resolves false if the work ended without reaching that moment, and was killed after that.
     */
    async kill(page, act, moment, lateMs) {
      const session = await context.newCDPSession(page);
      await session.send('Debugger.enable');
      const arm = (haltAt) => Object.assign(globalThis.moments, { passed: 0, haltAt });
      await page.evaluate(arm, moment);
      // For an act that loads the app. The scripts of a page run after those of its context.
      await page.addInitScript(arm, moment);
      const halted = once(session, 'Debugger.paused');
      // It fails with the page, or is over before that.
      const acting = act().catch(() => undefined);
      // Other writes, such as the catalogue's, may have been among the moments that were counted.
      const over = acting.then(() => sleep(LONGEST_WORK_MS, false, { ref: false }));
      const isHalted = Boolean(await Promise.race([halted, over]));
      if (isHalted && lateMs !== undefined) {
        await session.send('Debugger.resume');
        await sleep(lateMs);
      }
      await killNow();
      await acting;
      return isHalted;
    },
  };
}
