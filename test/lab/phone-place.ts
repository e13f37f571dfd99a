// The host's Chromium and launcher, a folder as Chum, and the lab's phone by its gadget or by SSH.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launchOptions } from '../../scripts/browser.mjs';
import { DeviceUser } from '../support/device-user.mjs';
import { startLauncher } from '../support/launcher.mjs';
import { collectFaults } from '../support/page-faults.mjs';
import { repodata, writeFiles } from '../support/repodata.mjs';
import { ACCOUNT, startPhoneLab } from './rig/index.mjs';
import { publish, tideFamily } from './rig/phone-packages.mjs';

export function usePhonePlace() {
  let browser, launcher, context, chum;
  let faults = [];
  const place = {
    lab: undefined,
    user: undefined,
    route: undefined,
    /** With a new browser profile. */
    async visit(options = {}) {
      await context?.close();
      await place.lab.sh('gadget unplug; gadget plug');
      context = await browser.newContext({
        viewport: { width: 1280, height: 900 },
        reducedMotion: 'reduce',
        serviceWorkers: 'block',
        ...options,
      });
      context.setDefaultTimeout(60_000);
      faults = collectFaults(context);
      place.user = new DeviceUser(await context.newPage(), ACCOUNT);
      await place.user.page.goto(`${launcher.url}#/device`);
      return place.user;
    },
    async connect(route, options) {
      place.route = route;
      const user = await place.visit(options);
      try {
        await user.connect(route);
        await user.sees('Architecture');
      } catch (cause) {
        throw new Error(`Not connected. The page says:\n${await user.shown.innerText()}`, {
          cause,
        });
      }
    },
    /** Publishes the packages, and has the catalogue read them. */
    async publish(rpms) {
      const { user } = place;
      publish(chum, rpms);
      await user.go('#/');
      await user.page.getByRole('button', { name: 'Menu' }).click();
      await user.page.getByRole('button', { name: 'Refresh' }).first().click();
    },
    chumFolder: () => chum,
    /** Pulls the cable that the route runs over, as soon as a test in the guest holds. */
    cut: (when = 'true') =>
      place.lab.sh(
        `until ${when}; do sleep 0.05; done; ${place.route === 'ssh' ? 'ssh-off' : 'gadget unplug'}`,
      ),
    async reconnect() {
      await (place.route === 'ssh' ? place.lab.sh('ssh-on') : place.lab.plug());
      await place.user.signIn(place.route);
    },
    installed: async () =>
      (await place.lab.sh("rpm -qa --qf '%{NAME}-%{VERSION}\\n' | sort")).trim().split('\n'),
  };

  beforeAll(async () => {
    chum = mkdtempSync(join(tmpdir(), 'laituri-chum-'));
    writeFiles(join(chum, '5.1_aarch64'), repodata([{ name: 'for-another-phone' }]));
    publish(chum, tideFamily('1.0'));
    const lab = (place.lab = await startPhoneLab());
    launcher = await startLauncher([
      '--upstream',
      chum,
      '--usbip',
      `127.0.0.1:${lab.usbipPort}`,
      '--ssh',
      `127.0.0.1:${lab.sshPort}`,
    ]);
    browser = await chromium.launch(launchOptions([]));
  });
  afterEach(async ({ task }) => {
    if (task.result.state === 'fail') console.error(await place.user?.shown.innerText());
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    await Promise.all([browser?.close(), launcher?.stop(), place.lab?.stop()]);
    rmSync(chum, { recursive: true, force: true });
  });
  return place;
}
