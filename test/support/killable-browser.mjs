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

/** Chromium with its profile in `folder`. */
export async function killableBrowser(folder) {
  const context = await chromium.launchPersistentContext(folder, {
    ...launchOptions(),
    viewport: { width: 390, height: 800 },
    reducedMotion: 'reduce',
    serviceWorkers: 'block',
  });
  context.setDefaultTimeout(60_000);
  await context.addInitScript(countMoments);
  const browser = await context.browser().newBrowserCDPSession();

  async function killNow(page, processInfo) {
    processInfo ??= (await browser.send('SystemInfo.getProcessInfo')).processInfo;
    const crashed = once(page, 'crash');
    for (const { id } of processInfo.filter(({ type }) => type === 'renderer')) {
      try {
        process.kill(id, 'SIGKILL');
      } catch {
        // That of a tab which was closed earlier.
      }
    }
    await crashed;
    await page.close();
  }

  return {
    context,
    killNow,
    /**
     * Starts `act`, and sends SIGKILL to the page's process at that moment of its writes. With
     * `lateMs`, the page runs on for that long first, so that the kill can fall within a write.
     * Resolves false if the work ended without reaching that moment, and was killed after that.
     */
    async kill(page, act, moment, lateMs) {
      const { processInfo } = await browser.send('SystemInfo.getProcessInfo');
      const session = await context.newCDPSession(page);
      await session.send('Debugger.enable');
      await page.evaluate(
        (haltAt) => Object.assign(globalThis.moments, { passed: 0, haltAt }),
        moment,
      );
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
      await killNow(page, processInfo);
      await acting;
      return isHalted;
    },
  };
}
