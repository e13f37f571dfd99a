// What a user does on the device's pages, through the app's own buttons and keys.
import { readFileSync } from 'node:fs';

export class DeviceUser {
  constructor(page, account) {
    this.page = page;
    this.account = account;
    this.shown = page.locator('.page[data-place=shown]').last();
  }

  async go(hash) {
    await this.page.evaluate((to) => (location.hash = to), hash);
  }

  button(name) {
    return this.shown.getByRole('button', { name, exact: true });
  }

  press(name) {
    return this.button(name).click();
  }

  focusTerminal() {
    return this.shown.locator('.xterm-screen').first().click();
  }

  sees(text) {
    return this.shown.getByText(text).filter({ visible: true }).first().waitFor();
  }

  /** A job has ended well, and its page has closed. */
  async isTold(outcome) {
    await this.page.locator('silica-overlays').getByText(outcome).waitFor();
    await this.page.locator('device-job').waitFor({ state: 'detached' });
  }

  async set(label, value, action = 'Set') {
    await this.shown.getByRole('textbox', { name: label, exact: true }).fill(value);
    await this.press(`${action}: ${label}`);
  }

  pick(label, files) {
    return this.shown.getByLabel(label, { exact: true }).setInputFiles(files);
  }

  async givePassword(password = this.account.password) {
    await this.shown.locator('[type=password]').fill(password);
    await this.page.keyboard.press('Enter');
  }

  async download(action) {
    const [file] = await Promise.all([this.page.waitForEvent('download'), action()]);
    return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
  }

  /** `route` is usbip, where it takes the acm port, or ssh. */
  async connect(route) {
    await this.shown.locator(`[data-transport=${route}] .port-row`, { hasNotText: 'gser' }).click();
    if (route === 'ssh') await this.press('Trust this key');
    await this.signIn(route);
  }

  /** On whichever page asks for it. */
  async signIn(route) {
    const { keyboard } = this.page;
    if (route === 'ssh') {
      await this.shown.getByLabel('User').fill(this.account.user);
      await this.givePassword();
    } else {
      const terminal = this.shown.locator('.gate-terminal');
      const atLogin = this.shown.getByText('Log in below');
      await terminal.click();
      // The banner may have been printed before the port was opened.
      const isAtLogin = () =>
        atLogin.waitFor({ timeout: 1500 }).then(
          () => true,
          () => false,
        );
      for (let presses = 0; !(await isAtLogin()); presses++) {
        if (presses === 80) throw new Error(`No login prompt:\n${await this.shown.innerText()}`);
        await keyboard.press('Enter');
      }
      await keyboard.insertText(this.account.user);
      await keyboard.press('Enter');
      await this.page.waitForFunction(() =>
        /Password:\s*$/.test(document.querySelector('.gate-terminal .xterm-rows').textContent),
      );
      await keyboard.insertText(this.account.password);
      await keyboard.press('Enter');
    }
    await this.shown
      .getByRole('button', { name: 'Use another connection' })
      .waitFor({ state: 'detached' });
  }

  /** From a plan that is shown to the end of rpm's run. Only Chum's downloads go in unasked. */
  async install(label = 'Install', { isAsked = false } = {}) {
    await this.shown
      .locator('device-job')
      .getByRole('button', { name: label, exact: true })
      .click();
    if (isAsked) await this.press('Install anyway');
    await this.givePassword();
  }
}
