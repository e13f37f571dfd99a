// What the console does to a port, with Chromium's own Web Serial on a pty.
import { randomBytes } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { connectToPty, hasPtyPort, openWithPty } from '../support/pty-port.mjs';

const [ON, OFF] = ['DTR on, RTS on', 'DTR off, RTS off'];
/** A quarter more than a real line carries, which leaves room for a busy machine. */
const BYTES_AT_115200 = 14_400;

async function setBaudRate(user, rate) {
  await user.set('Baud rate', rate);
  await user.isTold(new RegExp(`^Connected[^]*${rate} 8N1`), user.status);
}

describe.skipIf(!hasPtyPort)('a serial port', () => {
  it('carries a shell', async () => {
    const { user, device } = await connectToPty({ run: 'bash --norc' });
    await user.sees(/[$#]$/);
    await user.enter('echo $((6 * 7))');
    await user.sees(/^42$/m);
    expect(device.heard.toString()).toBe('echo $((6 * 7))\r');
    expect(device.lines.at(-1)).toBe(ON);
  });

  it('has the browser ask before its tab is closed, but only while it is connected', async () => {
    const { page, user, device } = await connectToPty();
    const asking = page.waitForEvent('dialog');
    await page.close({ runBeforeUnload: true });
    const question = await asking;
    expect(question.type()).toBe('beforeunload');
    await question.dismiss();
    device.say('still here');
    await user.sees('still here');

    await user.tool('Disconnect');
    await user.phaseIs('Disconnected');
    page.on('dialog', (dialog) => dialog.dismiss());
    await Promise.all([page.waitForEvent('close'), page.close({ runBeforeUnload: true })]);
  });

  it('has sent a whole file by the time that it says so, and is closed', async () => {
    const { user, device } = await connectToPty({ bytesPerSecond: BYTES_AT_115200 * 4 });
    const file = randomBytes(200_000);
    await setBaudRate(user, 460_800);
    await user.sendFile(file);
    await user.isTold(/ 200 kB out/, user.status);
    await user.tool('Disconnect');
    await user.phaseIs('Disconnected');
    await expect.poll(() => device.heard.length).toBe(200_000);
    expect(device.heard.equals(file)).toBe(true);
  });

  it('lets a file leave before it is closed', async () => {
    const { user, device } = await connectToPty({ bytesPerSecond: BYTES_AT_115200 });
    await user.sendFile(randomBytes(40_000));
    await user.tool('Disconnect');
    await user.phaseIs('Disconnected');
    await expect.poll(() => device.heard.length).toBe(40_000);
    expect(await user.notices.innerText()).toBe('');
  });

  it('counts nothing while flow control holds a file back, and says so as it is closed', async () => {
    const { user, device } = await connectToPty();
    await user.set('Flow control', 'RTS/CTS');
    await expect.poll(() => device.lines.length).toBe(2);
    await user.phaseIs('Connected');
    device.hold();
    await user.sendFile(randomBytes(200_000));
    await user.isTold('The device is not reading: 0 B of 200 kB', user.status);
    await user.tool('Disconnect');
    await user.phaseIs('Disconnected');
    await user.isTold('Sending sent.bin stopped after 0 B of 200 kB. The connection ended.');
  });

  it.each([200_000, 2_000_000])(
    'drops the rest of %i bytes at Ctrl+C and at Cancel',
    async (size) => {
      const { page, user, device } = await connectToPty();
      const stops = [
        ['\x03', () => page.keyboard.press('Control+c')],
        ['q', () => user.press('Cancel', user.status).then(() => user.type('q'))],
      ];
      for (const [key, stop] of stops) {
        device.hold();
        await user.sendFile(Buffer.alloc(size, 'x'));
        await user.isTold(/: [1-9][\d.]* k?B of /, user.status);
        await stop();
        await user.isTold(/ out\b/, user.status);
        device.hold(false);
        await expect.poll(() => device.heard.toString().at(-1)).toBe(key);
      }
      // A pty cannot take back the 4 kB that have reached its other end.
      expect(device.heard.length).toBeLessThan(2 * 5000);
    },
  );

  it('tells of a write that failed, and goes on', async () => {
    const { user, device } = await connectToPty();
    device.failNextWrite('ENOMEM');
    await user.type('a');
    await user.isTold(
      'The last of what you sent did not reach the device. An unknown system error',
    );
    await user.type('b');
    await expect.poll(() => device.heard.toString()).toBe('b');
    await user.phaseIs('Connected');
  });

  it('is opened again after a write that the browser takes for an unplug', async () => {
    const { user, device } = await connectToPty();
    device.failNextWrite('EIO');
    await user.type('a');
    await user.sees(/— Unplugged at [^]*— Connected at/);
    await user.type('b');
    await expect.poll(() => device.heard.toString()).toBe('b');
  });

  it('keeps DTR and RTS off through a new baud rate, a reconnect and a reload', async () => {
    const { page, user, device } = await connectToPty();
    await user.set('DTR', false);
    await user.set('RTS', false);
    await expect.poll(() => device.lines.at(-1)).toBe(OFF);
    const reopenings = [
      () => setBaudRate(user, 9600),
      () => user.tool('Disconnect').then(() => user.tool('Connect')),
      () => page.reload(),
    ];
    for (const reopen of reopenings) {
      const known = device.lines.length;
      await reopen();
      // Linux raises both as it opens a port. RTS goes first, as it resets some boards when alone.
      await expect.poll(() => device.lines.slice(known)).toEqual([ON, 'DTR on, RTS off', OFF]);
    }
  });

  it('opens with the lines that were set for new connections, and keeps them in a profile', async () => {
    const { page, user, device } = await openWithPty();
    const setDefault = async (isOn) => {
      await page.getByText('Settings for new connections').click();
      await page.getByRole('switch', { name: 'DTR' }).setChecked(isOn);
    };
    await setDefault(false);
    await user.connect('serial');
    await expect.poll(() => device.lines.at(-1)).toBe('DTR off, RTS on');
    await user.tool('Port');
    await user.press('Save as a profile');
    await user.closeTab();
    await setDefault(true);
    const known = device.lines.length;
    await page.getByRole('button', { name: /^Linux gadget Web Serial.*115200/ }).click();
    await expect.poll(() => device.lines.slice(known).at(-1)).toBe('DTR off, RTS on');
  });
});
