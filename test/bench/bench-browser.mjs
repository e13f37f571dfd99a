import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { launchOptions } from '../../scripts/browser.mjs';
import { installProbe } from './probe.mjs';
import { slowDown } from './slowdown.mjs';

const PHONE = { width: 390, height: 800 };

/** Runs `action` with a phone-sized Chromium, in a new profile on disk. */
export async function inNewProfile(slowdown, action) {
  const profile = mkdtempSync(join(tmpdir(), 'laituri-bench-'));
  const context = await chromium.launchPersistentContext(profile, {
    ...launchOptions(),
    viewport: PHONE,
  });
  const session = await context.browser().newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const endSlowing = slowDown(processInfo.find(({ type }) => type === 'browser').id, slowdown);
  try {
    await context.addInitScript(installProbe);
    return await action(context);
  } finally {
    await endSlowing();
    await context.close();
    rmSync(profile, { recursive: true, force: true });
  }
}
