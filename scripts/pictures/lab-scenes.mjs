// The scenes that need a device. It is the lab's phone: a real kernel, login and rpm, in QEMU.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ACCOUNT, startPhoneLab } from '../../test/lab/rig/index.mjs';
import { publish, tideFamily } from '../../test/lab/rig/phone-packages.mjs';
import { prepareLab } from '../../test/lab/rig/prepare.mjs';
import { ConsoleUser } from '../../test/support/console-user.mjs';
import { LAPTOP, visit } from './visitor.mjs';

/** An emulated processor is slow to answer. */
const PATIENCE_MS = 120_000;

const scene = (steps) => async (browser) => {
  await prepareLab();
  const chum = mkdtempSync(join(tmpdir(), 'laituri-chum-'));
  const lab = await startPhoneLab();
  try {
    publish(chum, tideFamily('1.0'));
    const flags = ['--upstream', chum, '--usbip', `127.0.0.1:${lab.usbipPort}`];
    await visit(browser, flags, LAPTOP, (user) => {
      user.page.setDefaultTimeout(PATIENCE_MS);
      return steps(user);
    });
  } finally {
    await lab.stop();
    rmSync(chum, { recursive: true, force: true });
  }
};

export const LAB_SCENES = {
  device: scene(async (user) => {
    await user.openSection('Tools');
    await user.follow('Set up a device');
    await user.shootForGuide('set-up');

    await user.openSection('Device');
    await user.connect('usbip');
    await user.sees('Architecture');
    await user.shootForGuide('device');

    await user.openSection('Apps');
    await user.page.locator('a[href="#/package/harbour-tide"]').first().click();
    await user.press('Install');
    await user.sees(/rpm -U/);
    await user.shootForGuide('install');
    await user.install();
    await user.isTold(/installed/i);
  }),

  console: scene(async (user) => {
    const terminal = new ConsoleUser(user.page);
    const awaitText = (text) => user.page.locator('.xterm-rows', { hasText: text }).waitFor();
    await user.openSection('Console');
    await terminal.open('usbip', 'acm');
    await terminal.waitForPhase('Connected');
    await terminal.enter();
    await awaitText(/login:\s*$/);
    await terminal.enter(ACCOUNT.user);
    await awaitText(/Password:\s*$/);
    await terminal.enter(ACCOUNT.password);
    await awaitText(/\$\s*$/);
    await terminal.enter('clear');
    await user.page.locator('.xterm-rows', { hasText: /^\S+ ~\]\$\s*$/ }).waitFor();
    await terminal.enter('uname -sr; ls /sys/class/udc /dev/ttyGS*');
    await awaitText(/vudc/);
    await terminal.tool('Port');
    await user.shootForGuide('console');
    await terminal.tool('Log');
    await user.download(() => terminal.press('Text'));
  }),
};
