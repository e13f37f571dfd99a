// Files over Chromium's own Web Serial, with a real shell and real receivers behind a pty.
import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { connectToPty, hasPtyPort } from '../support/pty-port.mjs';
import { lacks } from '../support/shared-data.mjs';

const lacksReceivers = lacks(
  spawnSync('rb', ['--version']).status === 0,
  'real XMODEM and YMODEM receivers',
  'lrzsz',
);

async function atShell() {
  const connected = await connectToPty({ run: 'PS1="$ " exec bash --norc' });
  await connected.user.sees(/\$$/);
  return connected;
}

describe.skipIf(!hasPtyPort || lacksReceivers)('a file protocol', () => {
  it.each([
    ['XMODEM', 'rx sent.bin'],
    ['YMODEM', 'rb'],
  ])(
    'waits out a stray C, leaves the keys working, and sends by %s to %s',
    async (protocol, receiver) => {
      const { user, device } = await atShell();
      const file = Buffer.concat([
        Buffer.from('\ntouch ran\n'),
        randomBytes(20_468),
        Buffer.from('!'),
      ]);
      await user.sendFile(file, protocol);
      const stray = String.raw`printf '45 \103'; sleep 0.5; printf '\n\25'; sleep 0.5; echo $((6 * 7))`;
      await user.enter(stray);
      await user.sees(/^45 C\n42\n\$$/m);
      expect(device.heard.toString()).toBe(`${stray}\r`);

      // Behind pipes, since lrzsz flushes a terminal as it ends, and a pty then loses its last reply.
      await user.enter(`stty raw -echo; cat | ${receiver} | cat`);
      await user.sees('Sent sent.bin, 20 kB');
      expect(readFileSync(join(device.folder, 'sent.bin')).equals(file)).toBe(true);
    },
  );
});

describe.skipIf(!hasPtyPort)('a board that reboots during a download', () => {
  const BOOT = [
    '[  812.000001] Kernel panic - not syncing: Fatal exception',
    'DDR ok',
    'U-Boot 2023.01 (Jan 01 2026)',
    'Starting kernel ...',
    '[    0.000000] Linux version 6.12.0',
    'Welcome to the board',
    'board login:',
  ];

  it('shows and logs all that it prints, and none of the file', async () => {
    const { page, user, device, url } = await atShell();
    writeFileSync(join(device.folder, 'notes.txt'), 'private words\r\n'.repeat(20_000));
    await page.goto(`${url}#/device/files`);
    const download = page.getByRole('button', { name: 'Download notes.txt' });
    await download.waitFor();

    // The shell is cut off in the middle of the first block.
    const { stdout } = device.program;
    let passed = 0;
    stdout
      .unpipe()
      .on('data', function cut(bytes) {
        device.say(bytes.subarray(0, 10_000 - passed));
        if ((passed += bytes.length) < 10_000) return;
        stdout.off('data', cut);
        device.say(`${BOOT.join('\r\n')} `);
      })
      .resume();
    await download.click();
    await expect.poll(() => passed).toBeGreaterThanOrEqual(10_000);

    await page.goto(`${url}#/console`);
    await user.sees(/board login:$/);
    await user.tool('Log');
    const [saved] = await Promise.all([page.waitForEvent('download'), user.press('Text')]);
    for (const text of [await user.screen(), readFileSync(await saved.path(), 'utf8')])
      expect(
        text
          .split(/Laituri used this shell.*\n/)
          .at(-1)
          .trim(),
      ).toBe(BOOT.join('\n'));
  });
});
