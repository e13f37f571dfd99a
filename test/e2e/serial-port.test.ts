// What the console does to a port, with Chromium's own Web Serial on a pty.
import { describe, expect, it } from 'vitest';
import { connectToPty, hasPtyPort } from '../support/pty-port.mjs';

describe.skipIf(!hasPtyPort)('a serial port', () => {
  it('carries a shell', async () => {
    const { user, device } = await connectToPty({ run: 'bash --norc' });
    await user.sees(/[$#]$/);
    await user.enter('echo $((6 * 7))');
    await user.sees(/^42$/m);
    expect(device.heard.toString()).toBe('echo $((6 * 7))\r');
    expect(device.lines.at(-1)).toBe('DTR on, RTS on');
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
});
