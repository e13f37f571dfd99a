// What the console shows and logs, with Chromium's own Web Serial on a pty.
import { generateKeyPairSync } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { connectToPty, hasPtyPort } from '../support/pty-port.mjs';

const BASH = "PS1='$ ' exec bash --norc";

async function download(user, format = 'Text') {
  await user.tool('Log');
  const [file] = await Promise.all([user.page.waitForEvent('download'), user.press(format)]);
  await user.press('Close the panel');
  return readFileSync(await file.path(), 'utf8');
}

/** The bytes in the database, once they hold the text. */
async function storedWith(page, text) {
  const read = () =>
    page.evaluate(async () => {
      const done = (request) =>
        new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      // Opening it before the app has would make an empty one.
      if (!(await indexedDB.databases()).some(({ name }) => name === 'laituri-console')) return '';
      const database = await done(indexedDB.open('laituri-console'));
      const chunks = await done(database.transaction('chunks').objectStore('chunks').getAll());
      database.close();
      return new Blob(chunks.map(({ bytes }) => bytes)).text();
    });
  await expect.poll(read).toContain(text);
  return read();
}

async function inBash() {
  const opened = await connectToPty({ run: BASH });
  const { user } = opened;
  await user.sees(/\$$/);
  const [, columns, rows] = /(\d+)×(\d+)/.exec(await user.status.innerText());
  await user.enter(`stty cols ${columns} rows ${rows}; echo sized`);
  await user.sees(/^sized\n\$$/m);
  return opened;
}

describe.skipIf(!hasPtyPort)('the screen and the log', () => {
  it('have a character that is split between reads, and a mark for each bad byte', async () => {
    const { user, device } = await connectToPty();
    device.say(Buffer.from('a\xe2\x80', 'latin1'));
    await user.sees(/a$/);
    device.say(Buffer.from('\x93 l\xe4mp\xf6', 'latin1'));
    await user.sees(/^a– l\ufffdmp\ufffd$/m);
    expect(await download(user)).toMatch(/^a– l\ufffdmp\ufffd$/m);
  });

  it('agree on a command that wraps and is edited, and on wide letters', async () => {
    const { page, user } = await inBash();
    const word = 'abcdefghij'.repeat(20);
    await user.type(`echo ${word}`);
    await page.keyboard.press('Home');
    await user.enter('X=1 ');
    await user.sees(/j\n\$$/);
    await user.type('echo 日本語');
    await page.keyboard.press('Backspace');
    await page.keyboard.press('Backspace');
    await user.enter('x');
    await user.sees(/^日x\n\$$/m);
    expect(await download(user)).toContain(`$ X=1 echo ${word}\n${word}\n$ echo 日x\n日x\n$\n`);
  });

  it('keep a panic inside vi and the boot after it, for Find too', async () => {
    const { page, user, device } = await connectToPty({ run: 'exec busybox vi notes' });
    await user.sees(/notes/);
    const boot = Array.from({ length: 200 }, (_, at) => `[    0.${100000 + at}] boot ${at}`);
    const panic = '[   71.200000] Kernel panic - not syncing: Fatal exception';
    device.say(`\r\n${panic}\r\n\x1bP\r\n\x1bc\x1b[2J${boot.join('\r\n')}\r\nlogin: `);
    await user.sees(/login:$/);
    await user.tool('Find');
    await page.getByLabel('Find in the terminal').fill('Kernel panic');
    await user.isTold('1 of 1', page.locator('console-find'));
    const log = await download(user);
    expect(log).toContain(`\n${panic}\n^[P\n`);
    expect(log).toContain(`\n${boot.join('\n')}\nlogin:\n`);
  });

  it.each([
    ['Reset', (user) => user.tool('Reset')],
    [
      'a reconnect',
      async (user) => {
        await user.tool('Disconnect');
        await user.phaseIs('Disconnected');
        await user.tool('Connect');
        await user.phaseIs('Connected');
      },
    ],
  ])('forget a dead program’s modes at %s', async (_, reset) => {
    const { page, user, device } = await connectToPty();
    device.say('before\x1b(0\x1b[?2004h\x1b[?1003;1006h\r\nqqq');
    await user.sees(/───$/);
    await reset(user);
    device.say('Password: ');
    await user.sees(/^Password:$/m);
    await page.locator('.xterm-screen').click();
    await user.paste('s3cret');
    await expect.poll(() => String(device.heard)).toBe('s3cret');
  });
});

describe.skipIf(!hasPtyPort)('the stored log', () => {
  it('lacks a password that was typed ahead, and has commands that speak of one', async () => {
    const { page, user, device } = await inBash();
    await user.enter(
      'until [ -e go ]; do sleep 0.1; done; read -sp "Password: " a; echo; echo ${#a}',
    );
    await user.sees(/\{#a\}$/);
    await page.keyboard.type('hunter2\n');
    await user.sees(/^hunter2$/m);
    expect(await storedWith(page, '(hidden)')).not.toContain('hunter2');
    writeFileSync(join(device.folder, 'go'), '');
    await user.sees(/^7\n\$$/m);
    await page.keyboard.type('cat /etc/passwd > f\ngrep -ci password f\n');
    await user.sees(/^\d+\n\$$/m);
    expect(await storedWith(page, 'grep -ci password f')).not.toContain('hunter2');
    await expect
      .poll(() => download(user))
      .toMatch(
        /\n\(hidden\)\nPassword:\n7\n\$ cat \/etc\/passwd > f\n[^]*\$ grep -ci password f\n/,
      );
  });

  it('lacks ssu’s key and password, which the screen shows', async () => {
    const { page, user, device } = await inBash();
    const key = generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey.export({
      type: 'sec1',
      format: 'pem',
    });
    writeFileSync(join(device.folder, 'key'), key);
    writeFileSync(
      join(device.folder, 'ssu.ini'),
      `privateKey="@ByteArray(${key.replaceAll('\n', '\\n')})"\n[credentials-store]\npassword=two words\nusername=me\n`,
    );
    await user.enter('cat key ssu.ini');
    await user.sees(/^password=two words\nusername=me\n\$$/m);
    const everything = [
      await storedWith(page, 'username=me'),
      await download(user, 'asciicast'),
      await download(user, 'Text with times'),
    ].join();
    for (const secret of ['two words', ...key.trim().split('\n')])
      expect(everything).not.toContain(secret);
    expect(await download(user)).toContain(
      'privateKey="(hidden)"\n[credentials-store]\npassword=(hidden)\nusername=me\n',
    );
  });

  it('outlasts 21 openings of its port', async () => {
    const { page, user, device, url } = await connectToPty();
    device.say('the only output');
    await storedWith(page, 'the only output');
    for (let count = 0; count < 21; count++) {
      await user.closeTab();
      await user.connect('serial');
    }
    await user.closeTab();
    await page.goto(`${url}#/console/logs`);
    await user.isTold(/, 15 (B|bytes)/, page.locator('.log-row').last());
  });
});
