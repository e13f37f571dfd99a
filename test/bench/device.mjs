// Times file transfers beside the raw link, and watches memory. See docs/development/performance.md.
import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ACCOUNT, startPhoneLab } from '../lab/rig/index.mjs';
import { ConsoleUser } from '../support/console-user.mjs';
import { DeviceUser } from '../support/device-user.mjs';
import { MB } from './flood.mjs';
import { startHostPage } from './host-page.mjs';
import { median, printTable, time } from './report.mjs';
import { measureRoundTrip } from './round-trip.mjs';

const ROUNDS = Number(process.env.ROUNDS ?? 3);
const SIZE = Number(process.env.FILE_MB ?? 10) * MB;
const LONG_SIZE = Number(process.env.LONG_RUN_MB ?? 100) * MB;
const ROUTES = { usbip: 'The gadget, over USB/IP', ssh: 'SSH' };

await measureRoundTrip(9);

const folder = mkdtempSync(join(tmpdir(), 'laituri-bench-'));
const lab = await startPhoneLab();
const { page, url, memory, stop } = await startHostPage([
  '--usbip',
  `127.0.0.1:${lab.usbipPort}`,
  '--ssh',
  `127.0.0.1:${lab.sshPort}`,
]);
const [user, terminal] = [new DeviceUser(page, ACCOUNT), new ConsoleUser(page)];
const path = join(folder, 'file');
// A locator looks only twice a second, which is too coarse for a transfer of a few seconds.
const until = (holds, argument) => page.waitForFunction(holds, argument, { polling: 20 });
const shows = (selector, text) =>
  until(
    ([where, what]) =>
      [...document.querySelectorAll(where)].some(({ textContent }) => textContent.includes(what)),
    [selector, text],
  );
const onScreen = (text) => shows('.xterm-rows', text);
let marks = 0;

async function jobEnds() {
  await until(() => !document.querySelector('device-job:not([data-phase=failed])'));
  if (await page.locator('device-job').count()) throw new Error('The job has failed.');
}

/** Each of these four resolves with its milliseconds. */
async function upload(run = time) {
  await user.go('#/device/files');
  await user.pick('Upload', path);
  await user.sees('Steps');
  return run(async () => {
    await user.press('Upload');
    await jobEnds();
  });
}

async function download(run = time) {
  await user.go('#/device/files');
  await user.button('Download file').waitFor();
  return run(async () => {
    await Promise.all([page.waitForEvent('download'), user.press('Download file')]);
    await jobEnds();
  });
}

/** Leaves the terminal raw, with `command` waiting for its first byte. */
async function startRaw(command) {
  await user.go('#/console');
  await user.focusTerminal();
  await terminal.enter(
    `stty raw -echo; echo raw-$((${++marks})); ${command}; stty sane; echo end-$((${marks}))`,
  );
  await onScreen(`raw-${marks}`);
  await terminal.tool('Send');
}

/** After raw bytes, only a new line tells Laituri that the prompt is empty. */
async function returnToPrompt() {
  await terminal.tool('Send');
  await user.focusTerminal();
  await terminal.enter();
}

async function rawUp() {
  await startRaw(`dd of=/dev/null bs=64k count=${SIZE} iflag=count_bytes,fullblock`);
  await terminal.panel.getByLabel('Choose a file').setInputFiles(path);
  return time(async () => {
    await terminal.press('Send the file');
    await onScreen(`end-${marks}`);
  }).finally(returnToPrompt);
}

async function rawDown() {
  await startRaw('read -n 1; dd if=file bs=64k status=none; read -n 1');
  await terminal.press('Start a capture');
  await user.focusTerminal();
  const took = await time(async () => {
    await terminal.type('x');
    await shows('console-status', `${SIZE.toLocaleString('en')} bytes`);
  });
  await terminal.press('Save');
  await terminal.type('x');
  await onScreen(`end-${marks}`);
  await returnToPrompt();
  return took;
}

async function sampleMemory(action) {
  const samples = [await memory()];
  const timer = setInterval(() => memory().then((sample) => samples.push(sample)), 1000);
  await action().finally(() => clearInterval(timer));
  const most = (part, column) =>
    `${Math.max(...part.map((sample) => parseFloat(sample[column])))} MB`;
  const halves = [samples.slice(0, samples.length / 2), samples.slice(samples.length / 2)];
  return [0, 1].flatMap((column) => halves.map((half) => most(half, column)));
}

try {
  await page.goto(`${url}#/device`);
  writeFileSync(path, randomBytes(SIZE));
  const rows = [['Link', 'Way', 'Raw, MB/s', 'Laituri, MB/s', 'Ratio']];
  for (const [route, title] of Object.entries(ROUTES)) {
    await user.go('#/device');
    if (route === 'ssh') await user.press('Another device');
    await user.connect(route);
    const rounds = [];
    while (rounds.length < ROUNDS)
      rounds.push([await upload(), await rawUp(), await download(), await rawDown()]);
    const rate = (at) => SIZE / 1000 / median(rounds.map((round) => round[at]));
    for (const [way, at] of [
      ['Up', 0],
      ['Down', 2],
    ])
      rows.push([
        title,
        way,
        ...[rate(at + 1), rate(at), rate(at) / rate(at + 1)].map((figure) => figure.toFixed(2)),
      ]);
  }
  printTable(rows);

  if (LONG_SIZE > 0) {
    writeFileSync(path, randomBytes(LONG_SIZE));
    printTable([
      [
        `${LONG_SIZE / MB} MB over SSH`,
        'Heap, first half',
        'Second half',
        'Resident, first half',
        'Second half',
      ],
      ['Up', ...(await upload(sampleMemory))],
      ['Down', ...(await download(sampleMemory))],
    ]);
  }
} catch (error) {
  console.error(await page.locator('body').innerText());
  throw error;
} finally {
  await Promise.all([stop(), lab.stop()]);
  rmSync(folder, { recursive: true });
}
