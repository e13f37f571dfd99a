// The console without a device. The lab tries it with one.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT, startLauncher } from '../support/launcher.mjs';
import { newProfile, openApp, openSection, running, shows, tcpServer, top } from './harness.ts';

const launcher = () => running(startLauncher(['--offline']));

it('names the ways forward in a browser with neither Web Serial nor WebUSB', async () => {
  const context = await newProfile();
  await context.addInitScript('delete Navigator.prototype.serial; delete Navigator.prototype.usb');
  const page = await context.newPage();
  await page.goto(`${(await launcher()).url}#/console`);
  await shows(top(page), /has no Web Serial or WebUSB[^]*Chromium[^]*laituri serve --usbip/);
});

it('keeps the SSH row in place when a slow USB/IP server answers', async () => {
  const waiting = [];
  const { name: target } = await tcpServer((socket) => waiting.push(socket));
  const { url } = await running(startLauncher(['--offline', '--usbip', target, '--ssh', target]));
  const page = await openApp(`${url}#/console`);
  const row = await page.locator('[data-transport=ssh] .port-row').elementHandle();
  const before = await row.boundingBox();
  await expect.poll(() => waiting.length).toBe(1);
  // A reply that lists no device.
  waiting[0].end(Buffer.from('011100050000000000000000', 'hex'));
  await shows(top(page), 'offers no serial port now');
  expect(await row.boundingBox()).toEqual(before);
  expect(await row.innerText()).toContain('As defaultuser');
});

it('keeps trying an SSH server that hangs up before its greeting', async () => {
  const server = await tcpServer((socket) => socket.end());
  const { url } = await running(startLauncher(['--offline', '--ssh', server.name]));
  const page = await openApp(`${url}#/console`);
  await page.locator('[data-transport=ssh] .port-row').click();
  await shows(top(page), 'Laituri keeps trying.');
  await expect.poll(() => server.visits).toBeGreaterThan(1);
});

it('shows the set-up script in full, and downloads the same', async () => {
  const script = readFileSync(join(ROOT, 'src/features/console/setup/laituri-serial.sh'), 'utf8');
  const page = await openApp((await launcher()).url);
  await openSection(page, 'Tools');
  await page.getByRole('link', { name: 'Set up a device' }).click();
  expect(await page.getByRole('region', { name: 'The script' }).textContent()).toBe(script);
  await shows(top(page), 'has not been tried on a phone');
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Download the script' }).click(),
  ]);
  expect(readFileSync(await file.path(), 'utf8')).toBe(script);
});

it('breaks no word of the settings’ row at 200% zoom on a phone', async () => {
  const viewport = { width: 195, height: 400 };
  const page = await openApp(`${(await launcher()).url}#/console`, { viewport });
  const lines = await page.getByText('Settings for new connections').evaluate((label) => {
    const text = [...label.childNodes].find(({ data }) => data?.includes('connections'));
    const word = new Range();
    word.setStart(text, text.data.indexOf('connections'));
    word.setEnd(text, text.length);
    return word.getClientRects().length;
  });
  expect(lines).toBe(1);
});

it('passes over damaged profiles, and waits for the port of a good one', async () => {
  const { url } = await launcher();
  const page = await openApp(url);
  const good = {
    name: '<b>Board',
    address: { route: 'serial', vendorId: 1, productId: 2 },
    settings: { baudRate: -1 },
  };
  await page.evaluate(
    (stored) => localStorage.setItem('laituri.console.profiles', stored),
    JSON.stringify([null, { name: 'Bad' }, good]),
  );
  await page.goto(`${url}#/console`);
  await page.reload();
  await page.getByRole('button', { name: '<b>Board Web Serial, 0001:0002, 115200 8N1' }).click();
  await shows(top(page), 'The device is not plugged in. Laituri keeps trying.');
});
