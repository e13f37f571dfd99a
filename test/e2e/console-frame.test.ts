// The console within the app's frame: its status, what it keeps, and its size on a phone.
import { describe, expect, it } from 'vitest';
import { collisions, setTextSize, smallTargets } from '../support/layout-faults.mjs';
import { connectToPty, hasPtyPort } from '../support/pty-port.mjs';
import { openSection, PHONE, sectionLink, shows } from './harness.ts';

describe.skipIf(!hasPtyPort)('a connected console', () => {
  it('shows its state in the frame on other pages', async () => {
    const { page, user } = await connectToPty();
    const tab = sectionLink(page, 'Console').locator('..');
    await openSection(page, 'Tools');
    await shows(tab, 'Connected');
    await openSection(page, 'Console');
    await user.startCapture();
    await shows(tab, 'Transferring');
    await user.press('Save');
    await user.tool('Disconnect');
    await shows(tab, /^Console\s*$/);
  });

  it('keeps the open panel and its unsent text over a reload, until it is sent', async () => {
    const { page, user, device } = await connectToPty();
    const field = user.panel.getByLabel('What to send');
    await user.tool('Send');
    await user.panel.getByLabel('Hex').check();
    await field.fill('41 42');
    await page.reload();
    await user.phaseIs('Connected');
    expect(await field.inputValue()).toBe('41 42');
    await user.press('Send now');
    await expect.poll(() => String(device.heard)).toBe('AB');
    await page.reload();
    expect(await field.inputValue()).toBe('');
  });

  it('stores nothing of what is typed under Send while the device asks for a password', async () => {
    const { page, user, device } = await connectToPty();
    device.say('[sudo] password for aino: ');
    await user.sees('password for aino:');
    await user.tool('Send');
    await user.panel.getByLabel('What to send').fill('hunter2');
    expect(await page.evaluate(() => JSON.stringify(sessionStorage))).not.toContain('hunter2');
  });

  it('keeps a panel’s close button clear of its heading on a desktop', async () => {
    const { page, user } = await connectToPty();
    await user.tool('Port');
    const [close, heading] = [user.panel.getByTitle('Close the panel'), user.panel.locator('h2')];
    const side = await heading.first().evaluate((element) => getComputedStyle(element).textAlign);
    const { x, width } = await close.boundingBox();
    expect([side, page.viewportSize().width - (x + width) < 30]).toEqual(['left', true]);
  });

  it('has 44 px targets on a phone, and no overlap with large text', async () => {
    const { page, user } = await connectToPty(PHONE);
    expect(await smallTargets(page)).toEqual([]);
    for (const tool of ['Find', 'Send', 'Log', 'Port']) {
      await user.tool(tool);
      expect(await smallTargets(page), tool).toEqual([]);
    }
    await setTextSize(page, 2);
    for (const tool of ['Find', 'Send', 'Log', 'Port']) {
      await user.tool(tool);
      expect(await collisions(page), tool).toEqual([]);
    }
  });
});
