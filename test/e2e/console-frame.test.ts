// The console within the app's frame: its status, what it keeps, and its size on a phone.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { collisions, setTextSize, smallTargets } from '../support/layout-faults.mjs';
import { connectToPty, hasPtyPort } from '../support/pty-port.mjs';
import { openSection, PHONE, scratchFolder, sectionLink, shows } from './harness.ts';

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

  it('stores nothing of a password that stays under Send after it was sent', async () => {
    const { page, user, device } = await connectToPty();
    const field = user.panel.getByLabel('What to send');
    const stored = () => page.evaluate(() => JSON.stringify(sessionStorage));
    device.say('Password: ');
    await user.sees('Password:');
    await user.tool('Send');
    await field.fill('hunter2');
    await field.press('Enter');
    await expect.poll(() => String(device.heard)).toBe('hunter2\r');
    device.say('\r\n$ ');
    await user.sees(/\$$/);
    await field.press('Backspace');
    await user.panel.getByLabel('Text', { exact: true }).check();
    expect(await stored()).not.toContain('hunter');
    await field.fill('');
    await field.fill('uptime');
    expect(await stored()).toContain('uptime');
  });

  it('keeps unsent hex as hex on a new visit to the console', async () => {
    const { page, user, device } = await connectToPty();
    await user.tool('Send');
    await user.panel.getByLabel('Hex').check();
    await user.panel.getByLabel('What to send').fill('41 42');
    await user.press('Close the panel');
    await openSection(page, 'Tools');
    await page.getByRole('link', { name: 'Set up a device' }).click();
    await page.getByRole('link', { name: 'the console' }).click();
    await user.tool('Send');
    await user.press('Send now');
    await expect.poll(() => String(device.heard)).toBe('AB');
  });

  it('offers a dropped file for sending, but none out of a dropped folder', async () => {
    const { page, user, device } = await connectToPty();
    const folder = scratchFolder();
    writeFileSync(join(folder, 'note.txt'), 'dropped');
    const cdp = await page.context().newCDPSession(page);
    const drop = async (path) => {
      const data = { items: [], files: [path], dragOperationsMask: 1 };
      for (const type of ['dragEnter', 'dragOver', 'drop'])
        await cdp.send('Input.dispatchDragEvent', { type, x: 400, y: 400, data });
    };
    await drop(join(folder, 'note.txt'));
    await user.isTold('note.txt, 7 B', user.panel);
    await user.press('Send the file');
    await expect.poll(() => String(device.heard)).toBe('dropped');
    await drop(folder);
    await user.isTold('A folder cannot be sent.');
    expect(await user.panel.count()).toBe(0);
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
