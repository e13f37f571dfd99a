// A hidden tab's timers are slow. Here they stand still, so that whatever waits for one never ends.
import { describe, expect, it } from 'vitest';
import { connectToPty, hasPtyPort } from '../support/pty-port.mjs';

const hide = (page) =>
  page.evaluate(() => {
    Object.defineProperty(document, 'hidden', { value: true });
    window.setTimeout = () => 0;
  });

describe.skipIf(!hasPtyPort)('a console in a hidden tab', () => {
  it('paces a paste to its end', async () => {
    const { page, user, device } = await connectToPty();
    const text = 'a line that is pasted\r'.repeat(200);
    await hide(page);
    await user.paste(text);
    await expect.poll(() => String(device.heard)).toBe(text);
  });

  it('reads a flood to its end, and answers the question after it', async () => {
    const { page, device } = await connectToPty();
    await hide(page);
    device.say(`${'a line of a flood\r\n'.repeat(100_000)}\x1b[5n`);
    await expect.poll(() => String(device.heard), { timeout: 60_000 }).toBe('\x1b[0n');
  });
});
