import { join } from 'node:path';
import { ACCOUNT } from '../../test/lab/rig/index.mjs';
import { DeviceUser } from '../../test/support/device-user.mjs';
import { ROOT, startLauncher } from '../../test/support/launcher.mjs';

/** manifest.webmanifest states the sizes that these two give. */
export const PHONE = {
  viewport: { width: 390, height: 800 },
  deviceScaleFactor: 1.5,
  hasTouch: true,
  isMobile: true,
};
export const DESKTOP = { viewport: { width: 1360, height: 860 } };
/** Small enough for its text to stay legible in a guide's column. */
export const LAPTOP = { viewport: { width: 1100, height: 640 }, colorScheme: 'light' };

/** Long enough for pictures to load and for what fades in. */
const SETTLING_MS = 1500;

class Visitor extends DeviceUser {
  openSection(name) {
    const frame = this.page.getByRole('navigation', { name: 'Sections' });
    return frame.getByRole('link', { name, exact: true }).click();
  }

  follow(name) {
    return this.shown.getByRole('link', { name }).first().click();
  }

  async fill(textsByLabel) {
    for (const [name, text] of Object.entries(textsByLabel))
      await this.shown.getByRole('textbox', { name, exact: true }).fill(text);
  }

  /** These ship with the app, for the manifest. The README and the guides show them too. */
  shootForManifest(name) {
    return this.#shoot(`public/screenshots/${name}.jpg`);
  }

  shootForGuide(name) {
    return this.#shoot(`docs/guides/pictures/${name}.jpg`);
  }

  async #shoot(path) {
    await this.page.mouse.move(0, 0);
    await this.page.waitForTimeout(SETTLING_MS);
    await this.page.screenshot({ path: join(ROOT, path), quality: 75 });
    console.log(path);
  }
}

/** Runs `steps` as a new visitor, on the first screen of a launcher with these flags. */
export async function visit(browser, flags, screen, steps) {
  const launcher = await startLauncher(flags);
  const page = await browser.newPage({
    colorScheme: 'dark',
    reducedMotion: 'reduce',
    serviceWorkers: 'block',
    ...screen,
  });
  try {
    await page.goto(launcher.url);
    await steps(new Visitor(page, ACCOUNT));
  } catch (error) {
    console.error(`The page says:\n${await page.locator('body').innerText()}`);
    throw error;
  } finally {
    await page.close();
    await launcher.stop();
  }
}
