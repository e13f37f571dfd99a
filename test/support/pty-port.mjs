// Chromium's own Web Serial, on a pty. In a test:
//
//   it.skipIf(!hasPtyPort)('…', async () => {
//     const { page, user, device } = await connectToPty({ run: 'bash --norc' });
//     await user.enter('echo $((6 * 7))');
//     await user.sees(/^42$/m);
//   });
//
// Without `run` the test plays the device, with `device.say(…)` and `device.heard`.
// All of it lives in a scratch folder, and ends with the test. A pty cannot be unplugged.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';
import { launchOptions } from '../../scripts/browser.mjs';
import { ConsoleUser } from './console-user.mjs';
import { startLauncher } from './launcher.mjs';
import { collectFaults } from './page-faults.mjs';

const PARTS = join(import.meta.dirname, 'pty-port');
const DRIVERS = '/proc/tty/drivers';
/** Chromium lists only a tty whose numbers are a serial driver's. It then opens it by its name. */
const [, MAJOR, MINOR] =
  /(\d+) +(\d+)\S* serial$/m.exec(existsSync(DRIVERS) ? readFileSync(DRIVERS, 'utf8') : '') ?? [];
const isInstalled = (command) => !spawnSync(command, ['--version']).error;

export const hasPtyPort = Boolean(MAJOR) && ['cc', 'python3', 'socat'].every(isInstalled);
if (!hasPtyPort)
  console.warn('Skipping Web Serial on a pty: it needs Linux, cc, python3 and socat.');

class Device {
  chunks = [];

  constructor(folder, bytesPerSecond) {
    this.folder = folder;
    writeFileSync(join(folder, 'lines'), '');
    this.wire = spawn('python3', [join(PARTS, 'wire.py'), folder, String(bytesPerSecond)], {
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    this.wire.stdin.on('error', () => {});
    this.wire.stdout.on('data', (chunk) => this.chunks.push(chunk));
  }

  /** All that the browser has sent, as a Buffer. */
  get heard() {
    return Buffer.concat(this.chunks);
  }

  /** Each state that the modem lines have been in, such as `DTR on, RTS off`. */
  get lines() {
    return readFileSync(join(this.folder, 'lines'), 'utf8').split('\n').slice(0, -1);
  }

  /** A string goes as UTF-8, and a Buffer as it is. */
  say(data) {
    this.wire.stdin.write(data);
  }

  /** Starts a command behind the port, on a terminal of its own, in the scratch folder. */
  run(command) {
    const script = join(this.folder, 'program');
    writeFileSync(script, `#!/bin/sh\n${command}\n`, { mode: 0o755 });
    this.program = spawn('socat', ['STDIO', `EXEC:${script},pty,setsid,ctty,stderr`], {
      cwd: this.folder,
      env: { PATH: process.env.PATH, HOME: this.folder, TERM: 'xterm', LANG: 'C.UTF-8' },
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    this.wire.stdout.pipe(this.program.stdin.on('error', () => {}));
    this.program.stdout.pipe(this.wire.stdin, { end: false });
  }

  /** Stops taking bytes, as a device does by flow control, or goes on. */
  hold(isHeld = true) {
    if (isHeld) writeFileSync(join(this.folder, 'held'), '');
    else rmSync(join(this.folder, 'held'), { force: true });
  }

  /** The browser's next write to the port fails with that error, such as `EIO`. */
  failNextWrite(code) {
    writeFileSync(join(this.folder, 'fail'), Buffer.of(constants.errno[code]));
  }

  stop() {
    rmSync(join(this.folder, 'draining'), { force: true });
    this.program?.kill();
    this.wire.kill();
  }
}

/** Writes what Chromium stores once its user has chosen the port for this origin. */
function grantPort(profile, origin) {
  const port = { name: 'Pty', vendor_id: 0x1d6b, product_id: 0x0104, serial_number: '1' };
  const serial_chooser_data = { [`${origin},*`]: { setting: { 'chosen-objects': [port] } } };
  mkdirSync(join(profile, 'Default'), { recursive: true });
  writeFileSync(
    join(profile, 'Default/Preferences'),
    JSON.stringify({ profile: { content_settings: { exceptions: { serial_chooser_data } } } }),
  );
}

/**
 * The console's first page, in a browser of its own that may open the pty. `bytesPerSecond` slows
 * what the browser sends, as a baud rate would. Other options are Playwright's, for the context.
 */
export async function openWithPty({ bytesPerSecond = 0, ...options } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'laituri-pty-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  const launcher = await startLauncher(['--offline']);
  onTestFinished(() => launcher.stop());
  const [driver, tty, profile] = ['driver.so', 'tty', 'profile'].map((name) => join(folder, name));
  execFileSync('cc', ['-shared', '-fPIC', '-o', driver, join(PARTS, 'driver.c')]);
  grantPort(profile, new URL(launcher.url).origin);

  const context = await chromium.launchPersistentContext(profile, {
    ...launchOptions(),
    viewport: { width: 1360, height: 860 },
    reducedMotion: 'reduce',
    serviceWorkers: 'block',
    ...options,
    env: {
      ...process.env,
      LD_PRELOAD: driver,
      PTY_PORT: folder,
      PTY_PORT_DEVNAME: tty,
      PTY_PORT_MAJOR: MAJOR,
      PTY_PORT_MINOR: MINOR,
      PTY_PORT_ID_VENDOR_ID: '1d6b',
      PTY_PORT_ID_MODEL_ID: '0104',
      PTY_PORT_ID_MODEL_ENC: 'Pty',
      PTY_PORT_ID_SERIAL_SHORT: '1',
    },
  });
  context.setDefaultTimeout(20_000);
  const faults = collectFaults(context);
  const device = new Device(folder, bytesPerSecond);
  onTestFinished(async () => {
    device.stop();
    await context.close();
    expect(faults).toEqual([]);
  });
  await expect.poll(() => existsSync(tty)).toBe(true);
  const [page] = context.pages();
  await page.goto(`${launcher.url}#/console`);
  return { context, page, device, user: new ConsoleUser(page), url: launcher.url };
}

/** Like `openWithPty`, and connected. `run` is a shell command, which starts then. */
export async function connectToPty({ run, ...options } = {}) {
  const opened = await openWithPty(options);
  await opened.user.connect('serial');
  if (run) opened.device.run(run);
  return opened;
}
