// Keys from an input method, given to Chromium as a phone's keyboard gives them.
import { describe, expect, it } from 'vitest';
import { connectToPty, hasPtyPort } from '../support/pty-port.mjs';
import { PHONE } from './harness.ts';

async function connect() {
  const { context, page, user, device } = await connectToPty(PHONE);
  await page.locator('.terminal-pane').tap();
  const session = await context.newCDPSession(page);
  const key = (type) =>
    session.send('Input.dispatchKeyEvent', {
      type,
      key: 'Unidentified',
      windowsVirtualKeyCode: 229,
    });
  const asKey = (method, parameters) =>
    Promise.all([key('rawKeyDown'), session.send(method, parameters), key('keyUp')]);
  const compose = (text, more) =>
    asKey('Input.imeSetComposition', {
      text,
      selectionStart: text.length,
      selectionEnd: text.length,
      ...more,
    });
  const insert = (text) => asKey('Input.insertText', { text });
  const tap = (name) =>
    page.locator('console-keys').getByRole('button', { name, exact: true }).tap();
  // The last key shows that nothing more is on its way.
  const heard = async () => {
    await page.keyboard.press('.');
    await expect.poll(() => device.heard.toString()).toMatch(/\.$/);
    return device.heard.toString().slice(0, -1);
  };
  return { page, user, compose, insert, tap, heard };
}

describe.skipIf(!hasPtyPort)('an input method', () => {
  it('sends each quick key once', async () => {
    const { page, insert, heard } = await connect();
    // With no timer in between, as when the page is busy.
    await page.evaluate(() => {
      for (const [command, text] of [
        ['insertText', 'c'],
        ['insertText', 'd'],
        ['insertText', 'x'],
        ['delete'],
      ]) {
        const press = (type) =>
          document.activeElement.dispatchEvent(
            new KeyboardEvent(type, { keyCode: 229, bubbles: true }),
          );
        press('keydown');
        document.execCommand(command, false, text);
        press('keyup');
      }
    });
    await Promise.all([...' /tmp'].map(insert));
    expect(await heard()).toBe('cdx\x7f /tmp');
  });

  it('sends the word before the key row’s keys and Enter, and a letter at once behind Ctrl', async () => {
    const { page, compose, tap, heard } = await connect();
    await compose('c');
    await compose('ca');
    expect(await page.locator('.composition-view').innerText()).toBe('ca');
    await tap('Tab');
    await compose('t');
    await page.keyboard.press('Enter');
    await compose('ls');
    await tap('Ctrl');
    await compose('c');
    expect(await heard()).toBe('ca\tt\rls\x03');
  });

  it('sends only what was chosen, and corrects a word that is taken up again', async () => {
    const { compose, insert, heard } = await connect();
    await compose('にほん');
    await insert('日本');
    await compose('x');
    await compose('');
    await insert(' teh');
    await compose('teh', { replacementStart: 3, replacementEnd: 6 });
    await insert('the');
    expect(await heard()).toBe('日本 teh\x7f\x7fhe');
  });

  it.each([false, true])(
    'leaves a real keyboard’s keys single, with Screen reader %s',
    async (isOn) => {
      const { page, user, insert, heard } = await connect();
      await user.set('Screen reader', isOn);
      await page.locator('.terminal-pane').tap();
      await page.keyboard.type('aB c');
      await page.keyboard.press('Backspace');
      await insert('ä');
      expect(await heard()).toBe('aB c\x7fä');
    },
  );
});
