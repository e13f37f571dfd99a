// What a user does in the console, through the app's own buttons and keys.
import { expect } from 'vitest';

export class ConsoleUser {
  constructor(page) {
    this.page = page;
    this.status = page.locator('console-status');
    this.notices = page.locator('console-notices');
    this.panel = page.locator('.console-panel');
  }

  /** The rows that are seen, without the blank ones at the end. */
  async screen() {
    const rows = this.page.locator('.terminal-pane:visible .xterm-rows > div');
    const lines = await rows.allTextContents();
    return lines
      .map((line) => line.replaceAll('\u00a0', ' ').trimEnd())
      .join('\n')
      .trimEnd();
  }

  sees(text) {
    return expect.poll(() => this.screen()).toMatch(text);
  }

  isTold(text, where = this.notices) {
    return expect.poll(() => where.innerText()).toMatch(text);
  }

  phaseIs(phase) {
    // With the notices, so that a failure shows its reason.
    const told = async () => `${await this.status.innerText()}\n${await this.notices.innerText()}`;
    return expect.poll(told).toMatch(new RegExp(`^${phase}\\b`));
  }

  /** For a benchmark: `phaseIs` polls, which works only inside a test. */
  waitForPhase(phase) {
    return this.page.locator('.status-phase', { hasText: new RegExp(`^${phase}$`) }).waitFor();
  }

  press(name, scope = this.page.locator('console-page')) {
    return scope.getByRole('button', { name, exact: true }).click();
  }

  tool(name) {
    return this.press(name, this.page.locator('.console-tools'));
  }

  /** `transport` is serial, usb or usbip, and `text` is on the port's row. */
  rows(transport, text) {
    return this.page.locator(`[data-transport=${transport}] .port-row`, { hasText: text });
  }

  async open(transport, text) {
    await this.rows(transport, text).first().click();
  }

  async connect(transport, text) {
    await this.open(transport, text);
    await this.phaseIs('Connected');
  }

  async closeTab() {
    const tabs = this.page.locator('.console-tab');
    const count = await tabs.count();
    await this.page.locator('.console-tab[data-active] .icon-button').click();
    await tabs.nth(count - 1).waitFor({ state: 'detached' });
    expect(await tabs.count()).toBe(count - 1);
  }

  /** As one input event, since an emulated browser takes long over each key. */
  async type(text) {
    await this.page.keyboard.insertText(text);
  }

  async enter(line) {
    if (line) await this.type(line);
    await this.page.keyboard.press('Enter');
  }

  paste(text) {
    return this.page.evaluate((pasted) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', pasted);
      const event = new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true });
      document.activeElement.dispatchEvent(event);
    }, text);
  }

  /** The banner may have been printed before the port was opened, so Enter asks for another. */
  async signIn({ user, password }) {
    await expect
      .poll(
        async () => {
          if (/login:$/.test(await this.screen())) return true;
          await this.enter();
          return false;
        },
        { interval: 1500 },
      )
      .toBe(true);
    await this.enter(user);
    await this.sees(/Password:$/);
    await this.enter(password);
    await this.sees(/\$$/);
  }

  async set(label, value) {
    await this.tool('Port');
    const field = this.panel.getByLabel(label).first();
    if (typeof value === 'boolean') await field.setChecked(value);
    else if (typeof value === 'string') await field.selectOption(value);
    else await field.fill(String(value));
    await this.press('Close the panel');
  }

  async sendFile(buffer, protocol = 'Plain bytes') {
    await this.tool('Send');
    const file = { name: 'sent.bin', mimeType: 'application/octet-stream', buffer };
    await this.panel.getByLabel('Choose a file').setInputFiles(file);
    await this.panel.getByLabel('Protocol').selectOption(protocol);
    await this.press('Send the file');
  }

  async startCapture() {
    await this.tool('Send');
    await this.press('Start a capture');
  }

  hasCaptured(bytes) {
    return this.isTold(`Capturing: ${bytes.toLocaleString('en')} byte`, this.status);
  }
}
