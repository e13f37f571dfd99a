import { once } from 'node:events';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';
import { launchOptions } from '../../scripts/browser.mjs';
import { ConsoleUser } from '../support/console-user.mjs';
import { DeviceUser } from '../support/device-user.mjs';
import { itInFullRun } from './extent.ts';
import { spawnBound } from './rig/qemu.mjs';

itInFullRun(
  '`npm run lab` prints an address and an account that work, and stops on Ctrl+C',
  async () => {
    const command = [join(import.meta.dirname, 'serve.mjs'), '--port', '0'];
    const lab = spawnBound(process.execPath, command, { stdio: ['pipe', 'pipe', 'inherit'] });
    onTestFinished(() => void lab.kill());
    let output = '';
    lab.stdout.on('data', (text) => (output += text));
    await expect.poll(() => output, { timeout: 180_000 }).toContain('Ctrl+C');
    const [, url, name, password] = /(http:\S+)\nLog in as (\w+) with the password (\w+)/.exec(
      output,
    );

    const browser = await chromium.launch(launchOptions([]));
    onTestFinished(() => browser.close());
    const user = new ConsoleUser(await browser.newPage());
    await user.page.goto(url);
    await user.signIn({ user: name, password });
    const owner = new DeviceUser(user.page);
    await owner.go('#/device');
    await owner.sees('Architecture');
    await owner.go('#/package/harbour-tide');
    await owner.button('Install').waitFor();
    await owner.go('#/console');
    lab.stdin.write('u\n');
    await user.phaseIs('Waiting');
    lab.stdin.write('u\n');
    await user.phaseIs('Connected');

    lab.kill('SIGINT');
    expect(await once(lab, 'exit')).toEqual([0, null]);
    await user.isTold('The launcher that relays USB/IP does not answer');
  },
);
