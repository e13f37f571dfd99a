// The console's features. They are the same over every link, so they are tried over the quickest.
import { randomBytes } from 'node:crypto';
import { beforeEach, describe, expect, it } from 'vitest';
import { storedDatabase } from '../support/stored.mjs';
import { sha256 } from './console-checks.ts';
import { itInFullRun } from './extent.ts';
import { ACCOUNT } from './rig/index.mjs';
import { expectBytes, print, takeTty } from './rig/raw-tty.mjs';
import { useUsbipPlace } from './usbip-place.ts';

const TTY = 'ttyGS0';
const place = useUsbipPlace();
let lab, user, page;

async function connect(options) {
  user = await place.visit('#/console', options);
  ({ lab } = place);
  ({ page } = user);
  await user.connect('usbip', 'acm');
}

async function downloadLog(format = 'Text') {
  await user.tool('Log');
  const log = String(await place.download(() => user.press(format)));
  await user.press('Close the panel');
  return log;
}

/** Resolves once exactly this has reached the device. */
async function arrives(text, action) {
  const digest = await expectBytes(lab, TTY, Buffer.byteLength(text));
  await action();
  expect(await digest()).toBe(sha256(text));
}

const clipboard = () => page.evaluate(() => navigator.clipboard.readText());

describe('at a shell', () => {
  beforeEach(async () => {
    await connect();
    await user.signIn(ACCOUNT);
  });

  it('stays connected on another page, and comes back with its output after a reload', async () => {
    await user.enter('sleep 1; echo meanwhile-$((2 + 3))');
    await page.evaluate(() => (location.hash = '#/settings'));
    await page.getByRole('radio', { name: 'Birch' }).check();
    await page.goBack();
    await user.sees('meanwhile-5');
    expect(await user.screen()).not.toContain('Disconnected');

    await page.reload();
    await user.sees(/meanwhile-5[^]*— Connected at/);
    const [header, ...events] = (await downloadLog('asciicast'))
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(header).toMatchObject({ version: 2, title: 'Lab gadget acm' });
    expect(events.map(([, kind, text]) => (kind === 'o' ? text : '')).join('')).toContain(
      'meanwhile-5\r\n',
    );
  });

  it('stores no password, not even one that the device echoes', async () => {
    await user.enter('printf "Pass%s: " phrase; read word; echo took ${#word}');
    await user.sees(/^Passphrase:$/m);
    await user.enter('open-sesame');
    await user.sees(/Passphrase: open-sesame\ntook 11/);
    expect(await downloadLog()).toMatch(/^Passphrase: \(hidden\)\ntook 11$/m);

    const stored = await page.evaluate(async () => {
      const result = (request) =>
        new Promise((done) => (request.onsuccess = () => done(request.result)));
      const database = await result(indexedDB.open('laituri-console'));
      const chunks = await result(database.transaction('chunks').objectStore('chunks').getAll());
      const output = chunks.map(({ bytes }) => new TextDecoder().decode(bytes)).join('');
      return (
        output +
        JSON.stringify([chunks, Object.values(localStorage), Object.values(sessionStorage)])
      );
    });
    expect(stored).toContain('took 11');
    const made = JSON.stringify((await storedDatabase(page, 'laituri-data'))?.stores ?? {});
    expect(stored + made).not.toMatch(new RegExp(`sesame|${ACCOUNT.password}`));
  });

  it('holds two ports of one device in tabs, and closes one without the other', async () => {
    await user.press('New connection');
    await user.connect('usbip', 'gser');
    await user.signIn(ACCOUNT);
    await user.enter('tty');
    await user.sees('/dev/ttyGS1');
    await user.closeTab();
    await user.enter('tty');
    await user.sees('/dev/ttyGS0');
    expect(await user.screen()).not.toContain('ttyGS1');
  });

  it.each([
    ['XMODEM', '--xmodem --with-crc sent.bin', 128 * 50],
    ['YMODEM', '--ymodem', 12_345],
  ])('sends a file to rz by %s', async (protocol, flags, size) => {
    const bytes = randomBytes(size);
    await user.enter(`rm -f sent.bin; rz ${flags}; echo status $?`);
    await user.sendFile(bytes, protocol);
    await user.sees('status 0');
    expect(sha256(await lab.get('/home/sailor/sent.bin'))).toBe(sha256(bytes));
  });

  it('keeps profiles and snippets', async () => {
    await user.set('Baud rate', 9600);
    await user.tool('Port');
    await user.panel.getByLabel('Name for this port').fill('Bench board');
    await user.press('Save as a profile');
    await user.tool('Send');
    await user.panel.getByLabel('What to send').fill('echo $((6 * 7))');
    await user.panel.getByLabel('Snippet’s name').fill('Answer');
    await user.press('Save as a snippet');
    await user.closeTab();

    await page.reload();
    await page.getByRole('button', { name: /^Bench board/ }).click();
    await user.isTold(/^Connected[^]*9600 8N1/, user.status);
    await user.signIn(ACCOUNT);
    await user.tool('Send');
    await user.panel.getByRole('button', { name: /^Answer/ }).click();
    await user.sees(/^42$/m);
  });
});

describe('with a raw tty', () => {
  beforeEach(async () => {
    await connect();
    await takeTty(lab, TTY);
    await print(lab, TTY, String.raw`printf '\033cready\r\n'`);
    await user.sees(/^ready$/);
  });

  it('draws colours, opens a link, finds and copies', async () => {
    const link = `${new URL(page.url()).origin}/licenses.txt`;
    await print(
      lab,
      TTY,
      String.raw`printf '${link}\r\n\033[38;2;255;200;10mamber \033[31mred\033[m <b>needle</b> needle\r\n'`,
    );
    await user.sees('<b>needle</b>');
    const colourOf = (hasText) =>
      page
        .locator('.xterm-rows span', { hasText })
        .evaluate((cell) => getComputedStyle(cell).color);
    await page.emulateMedia({ colorScheme: 'dark' });
    await expect.poll(() => colourOf('red')).toBe('rgb(255, 122, 118)');
    expect(await colourOf('amber')).toBe('rgb(255, 200, 10)');

    const { x, y } = await page.locator('.xterm-rows > div', { hasText: link }).boundingBox();
    await page.mouse.move(x + 40, y + 6);
    await page.locator('.xterm-cursor-pointer').waitFor();
    const [opened] = await Promise.all([
      page.context().waitForEvent('page'),
      page.mouse.click(x + 40, y + 6),
    ]);
    await opened.waitForURL(link);
    await opened.close();

    await page.keyboard.press('Control+Shift+F');
    await page.getByLabel('Find in the terminal').fill('needle');
    await user.isTold('2 of 2', page.locator('console-find'));
    await user.tool('Copy');
    await expect.poll(clipboard).toBe('needle');
  });

  it('shows hex, timestamps and local echo, and maps line ends', async () => {
    await user.set('Timestamps', 'Time of day');
    await user.set('Device ends lines with', 'LF');
    await user.set('Enter sends', 'CR LF');
    await user.set('Local echo', true);
    await print(lab, TTY, String.raw`printf 'one\ntwo\n'`);
    await user.sees(/^one\ntwo$/m);
    await user.isTold(/(\d\d:\d\d:\d\d\.\d{3}\n){2}/, page.locator('.time-gutter'));
    await arrives('typed\r\n', () => user.enter('typed'));
    await user.sees(/two\ntyped$/);
    await user.tool('Hex');
    await user.sees(/6f\s+6e\s+65\s+0a|74\s+77\s+6f\s+0a/);
  });

  it('shows the device’s modem lines, and says that a gadget takes no break', async () => {
    await user.tool('Port');
    await user.isTold(
      /DCD\s+on\s+DSR\s+on\s+RI\s+off/,
      user.panel.getByLabel('Lines from the device'),
    );
    await user.panel.getByRole('switch', { name: 'DTR' }).click();
    await expect
      .poll(() => user.panel.getByRole('switch', { name: 'DTR' }).isChecked())
      .toBe(false);
    await user.press('Break');
    await user.isTold('does not take a break signal');
  });

  it('pastes a long text whole, and stops one that is cancelled', async () => {
    const text = 'Päivää, a line of text\r'.repeat(600);
    await page.evaluate(
      (copied) => navigator.clipboard.writeText(copied),
      text.replaceAll('\r', '\n'),
    );
    await arrives(text, () => page.keyboard.press('Control+Shift+V'));

    await lab.sh(`cat /dev/${TTY} >/tmp/pasted &`);
    await user.paste('x'.repeat(5_000_000));
    await user.isTold('Pasting', user.status);
    await user.press('Cancel');
    await user.type('!');
    await expect.poll(() => lab.sh('cat /tmp/pasted')).toMatch(/^x{1,1000000}!$/);
  });

  itInFullRun('drops nothing of a flood that a slowed page cannot keep up with', async () => {
    const lines = 300_000;
    const session = await page.context().newCDPSession(page);
    await session.send('Emulation.setCPUThrottlingRate', { rate: 6 });
    await print(lab, TTY, String.raw`seq ${lines} | sed 's/$/\r/'`);
    await user.sees(new RegExp(`${lines}$`));
    await session.send('Emulation.setCPUThrottlingRate', { rate: 1 });
    const expected = Array.from({ length: lines }, (_, at) => `${at + 1}\n`).join('');
    expect(sha256((await downloadLog()).split('ready\n')[1])).toBe(sha256(expected));
  });
});

it('sends the keys of a phone’s key row', async () => {
  await connect({ viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true });
  await takeTty(lab, TTY);
  await arrives('\x1b\t\x1b[A\x04d', async () => {
    for (const name of ['Esc', 'Tab', 'Up', 'Ctrl'])
      await page.getByRole('button', { name, exact: true }).tap();
    await user.type('d');
    await user.type('d');
  });
});

// Last, since a gadget with rndis cannot be made many times.
it('finds acm behind RNDIS, and opens it from the lab’s address', async () => {
  user = await place.visit('#/console?open=usbip', { functions: ['rndis.0', 'acm.0'] });
  await user.phaseIs('Connected');
  await user.signIn(ACCOUNT);
  await user.enter('tty');
  await user.sees('/dev/ttyGS0');
});
