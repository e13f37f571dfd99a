// Renders the app's PNG icons from its SVG, and the manifest's and the README's screenshots from the built app.
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { ROOT, startLauncher } from '../test/support/launcher.mjs';
import { launchOptions } from './browser.mjs';

const PHONE = {
  viewport: { width: 390, height: 800 },
  deviceScaleFactor: 1.5,
  hasTouch: true,
  isMobile: true,
};
const DESKTOP = { viewport: { width: 1360, height: 860 } };
/** A step is a link's address or a button's name. */
const SCREENSHOTS = [
  ['desktop', DESKTOP, 'dark', ['#/all', '#/package/harbour-tide']],
  ['desktop-studio', DESKTOP, 'dark', ['#/packaging', /^Silica app/]],
  ['desktop-gadget', DESKTOP, 'light', ['#/gadget', /^Console with network/]],
  ['phone-home', PHONE, 'dark', []],
  ['phone-package', PHONE, 'light', ['#/package/harbour-saa']],
  ['phone-statistics', PHONE, 'dark', ['#/statistics']],
];

const browser = await chromium.launch(launchOptions());
await renderIcons();
await takeScreenshots();
await browser.close();

async function renderIcons() {
  const plain = readFileSync(join(ROOT, 'public/icons/laituri.svg'), 'utf8');
  // A launcher may cut a maskable icon down to a circle of 80% of its width.
  const maskable = plain
    .replace(/(id="ground" d=")[^"]*/, '$1M0 0h86v86H0z')
    .replace('id="mark"', 'transform="translate(8.6 8.6) scale(.8)"');
  for (const [name, svg] of Object.entries({ laituri: plain, maskable })) {
    for (const size of [192, 512]) {
      const page = await browser.newPage({ viewport: { width: size, height: size } });
      await page.goto(`data:image/svg+xml,${encodeURIComponent(svg)}`);
      await page.screenshot({
        path: join(ROOT, `public/icons/${name}-${size}.png`),
        omitBackground: true,
      });
    }
  }
}

async function takeScreenshots() {
  const launcher = await startLauncher(['--offline']);
  mkdirSync(join(ROOT, 'public/screenshots'), { recursive: true });
  for (const [name, device, colorScheme, steps] of SCREENSHOTS) {
    const page = await browser.newPage({ ...device, colorScheme, reducedMotion: 'reduce' });
    await page.goto(`${launcher.url}#/repository`);
    await page.getByRole('button', { name: 'Show the sample' }).click();
    await page.locator('.cover').waitFor();
    const shown = page.locator('[data-place=shown]');
    for (const step of steps) {
      const control =
        typeof step === 'string'
          ? shown.locator(`a[href="${step}"]`)
          : shown.getByRole('button', { name: step });
      await control.first().click();
    }
    await page.mouse.move(0, 0);
    await page.waitForTimeout(1500);
    await page.screenshot({ path: join(ROOT, `public/screenshots/${name}.jpg`), quality: 88 });
  }
  await launcher.stop();
}
