// Chromium runs in the guest, on the real navigator.serial and navigator.usb.
import { afterAll, afterEach, beforeAll, describe, expect } from 'vitest';
import { ConsoleUser } from '../support/console-user.mjs';
import { collectFaults } from '../support/page-faults.mjs';
import { checkBytes, checkShell, checkUnplugs } from './console-checks.ts';
import { IS_SHORT } from './extent.ts';
import { checkFailures } from './failure-checks.ts';
import { checkGadgetTests } from './gadget-tests-checks.ts';
import { startBrowserLab } from './rig/index.mjs';

// Less than the 640 kB past which an outpaced cdc_acm loses bytes: see the traps in docs/development/lab.md.
const SERIAL_BURST_BYTES = 500_000;

let faults;
const place = {
  lab: undefined,
  user: undefined,
  async download(action) {
    const { lab } = place;
    await lab.sh(`rm -f ${lab.downloadFolder}/*`);
    await action();
    const done = `ls ${lab.downloadFolder} | grep -E '\\.(log|bin)$'`;
    const name = await lab.sh(`until ${done}; do sleep 0.3; done`, { timeoutMs: 120_000 });
    return lab.get(`${lab.downloadFolder}/${name.trim()}`);
  },
  openPorts: async () =>
    Number(
      await place.lab.sh(
        'ls -l /proc/[0-9]*/fd 2>/dev/null | grep -cE "/dev/(ttyACM|bus/usb)" || true',
      ),
    ),
};

beforeAll(async () => {
  const lab = (place.lab = await startBrowserLab());
  faults = collectFaults(lab.context);
  place.user = new ConsoleUser(lab.page);
  await lab.page.goto(`${lab.url}#/console`);
});
afterEach(() => expect(faults.splice(0)).toEqual([]));
afterAll(() => place.lab?.stop());

describe.skipIf(IS_SHORT)('failures', () => checkFailures(place));

// Both functions go through one WebUSB driver, so one of them takes most unplugs.
const LINKS = [
  ['acm over Web Serial', 'serial', '1d6b:0104', 'ttyGS0', 'true', 20],
  ['acm over WebUSB', 'usb', 'acm', 'ttyGS0', 'rmmod cdc_acm', 3],
  ['gser over WebUSB', 'usb', 'gser', 'ttyGS1', 'true', 20],
];

describe.each(IS_SHORT ? [LINKS[0], LINKS[2]] : LINKS)(
  '%s',
  (_, route, row, tty, prepare, unplugs) => {
    beforeAll(async () => {
      await place.lab.sh(prepare);
      await place.lab.setFunctions(['acm.0', 'gser.0']);
      await place.user.open(route, row);
    });
    afterAll(() => place.user.closeTab());

    checkShell(place, tty);
    if (IS_SHORT) return;
    checkBytes(place, tty, route === 'serial' ? SERIAL_BURST_BYTES : undefined);
    checkUnplugs(place, tty, unplugs);
  },
);

describe.skipIf(IS_SHORT)('the workbench’s tests', () => checkGadgetTests(place));
