// The terminal, with a scripted serial port that says what no real device in the lab would.
import { expect, it } from 'vitest';
import { ConsoleUser } from '../support/console-user.mjs';
import { startLauncher } from '../support/launcher.mjs';
import { newProfile, running } from './harness.ts';

function scriptPort() {
  const port = {
    getInfo: () => ({}),
    open: async () => {},
    readable: new ReadableStream({
      start: (stream) =>
        (window.say = (text, times) =>
          stream.enqueue(new TextEncoder().encode(text.repeat(times)))),
    }),
    writable: new WritableStream({
      write: (bytes) => void (window.heard += new TextDecoder().decode(bytes)),
    }),
  };
  window.heard = '';
  if (navigator.serial) navigator.serial.getPorts = async () => [port];
}

async function connect() {
  const context = await newProfile({
    hasTouch: false,
    isMobile: false,
    viewport: { width: 320, height: 570 },
  });
  await context.addInitScript(scriptPort);
  const page = await context.newPage();
  await page.goto(`${(await running(startLauncher(['--offline']))).url}#/console`);
  const user = new ConsoleUser(page);
  await user.connect('serial');
  const say = (text, times = 1) => page.evaluate((words) => window.say(...words), [text, times]);
  // A toast goes away, so the wait for it starts before its cause.
  const toast = (text) => page.locator('silica-overlays').getByText(text).waitFor();
  return { page, user, say, toast };
}

it('lets a device neither title the page, run a link, type by a report, nor freeze it', async () => {
  const { page, user, say } = await connect();
  const [title, asked] = [await page.title(), []];
  page.on('dialog', (dialog) => (asked.push(dialog.message()), dialog.dismiss()));
  const link = (address, text) => `\x1b]8;;${address}\x07${text}\x1b]8;;\x07\r\n`;
  await say('\x1bc\x1b]0;reboot\x07\x1b[21t\x1b[20t\x1b]52;c;?\x07\x1bP$qreboot\x1b\\');
  await say(link('javascript:alert(1)', 'script') + link('http://127.0.0.1:1/real', 'disguised'));
  await say(
    `${[...'bLMSTIZ'].map((final) => `x\x1b[2147483647${final}`).join('')}\r\n<b>alive</b>`,
  );
  await user.sees(/^script\ndisguised\nx{7}\n<b>alive<\/b>$/);

  for (const hasText of ['script', 'disguised']) {
    const { x, y } = await page.locator('.xterm-rows > div', { hasText }).boundingBox();
    await page.mouse.move(x + 20, y + 6);
    if (hasText === 'disguised') await page.locator('.xterm-cursor-pointer').waitFor();
    await page.mouse.click(x + 20, y + 6);
  }
  await expect.poll(() => asked).toEqual([expect.stringContaining('http://127.0.0.1:1/real')]);
  expect(await page.title()).toBe(title);
  expect(await page.evaluate(() => window.heard)).not.toMatch(/reboot|52;/);
});

it('fits its scrollbar to a size that changed while it was out of the page', async () => {
  const { page, user } = await connect();
  await user.press('New connection');
  await page.setViewportSize({ width: 320, height: 900 });
  await user.rows('serial').waitFor();
  await page.locator('.console-tab-name').click();
  const heightOf = (selector) => page.locator(selector).evaluate((each) => each.clientHeight);
  await expect.poll(() => heightOf('.xterm-screen')).toBeGreaterThan(600);
  await expect
    .poll(() => heightOf('.xterm .scrollbar.vertical'))
    .toBe(await heightOf('.xterm-screen'));
});

it.each([
  ['letters', 'x'],
  ['combining marks', '\u0301'],
])('drops the start of one endless line of %s, and says so', async (_, unit) => {
  const { user, say, toast } = await connect();
  await Promise.all([toast('The terminal keeps its last 10,000 lines'), say(unit, 400_000)]);
  await say('\r\nlast');
  await user.sees(/last$/);

  await user.tool('Log');
  await user.isTold(/[48]00 kB so far\.$/m, user.panel);
});

it('says when one endless line has filled the log', async () => {
  const { user, say, toast } = await connect();
  const told = toast('The log keeps its last 16 MB');
  // A terminal draws nothing for NUL, which keeps this quick.
  for (let count = 0; count < 17; count++) await say('\0', 1_000_000);
  await told;
  await user.tool('Log');
  await user.isTold(/1[56] MB so far\. Its oldest part has been dropped/, user.panel);
});
