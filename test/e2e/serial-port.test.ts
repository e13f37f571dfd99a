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
});
