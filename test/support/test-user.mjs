// What a user does on the gadget workbench's test page.
import { DeviceUser } from './device-user.mjs';

export class TestUser extends DeviceUser {
  /** `label` starts the row, as `acm.1` or `gser, interface 2` do. */
  row(label) {
    const name = new RegExp(`^${label.replaceAll('.', '\\.')}( |$)`);
    return this.shown.locator('.test-row', { has: this.page.getByRole('heading', { name }) });
  }

  async open(label) {
    const row = this.row(label);
    if ((await row.getAttribute('data-open')) === null) await row.getByRole('heading').click();
    return row;
  }

  async start(label) {
    const row = await this.open(label);
    await row.getByRole('button', { name: /^Run( again)?$/ }).click();
    return row;
  }

  /** Runs one function's test to its end. `meanwhile` gets its row. */
  async run(label, meanwhile = async () => {}) {
    await meanwhile(await this.start(label));
    return this.resultOf(label);
  }

  /** Its verdict, and each check as `Passed: name | detail`. */
  async resultOf(label) {
    const row = await this.open(label);
    await row
      .getByRole('button', { name: 'Run again', disabled: false })
      .waitFor({ timeout: 180_000 });
    const checks = await row.locator('.checks p').evaluateAll((all) =>
      all.map((check) => {
        const detail = check.querySelector('small')?.textContent ?? '';
        const whole = check.textContent.trim();
        return `${whole.slice(0, whole.length - detail.length).trim()} | ${detail}`;
      }),
    );
    return { verdict: await this.verdictOf(label), checks };
  }

  async verdictOf(label) {
    return (await this.row(label).locator('.test-verdict').textContent()).trim();
  }

  /** One of SourceSink's settings. */
  async setOption(label, name, value) {
    const row = await this.open(label);
    const field = row.getByLabel(name);
    await field.waitFor({ state: 'attached' });
    if (!(await field.isVisible())) await row.getByText('Settings').click();
    if (typeof value === 'string') return field.selectOption(value);
    await field.fill(String(value));
    await field.blur();
  }

  /** The commands of its guide's steps, by side. */
  async guideOf(label) {
    const row = await this.open(label);
    const byHand = row.getByLabel('By hand');
    await row.locator('gadget-function-test .hint').first().waitFor();
    if (await byHand.count()) await byHand.check();
    await row.locator('.test-steps').waitFor();
    const of = (side) => row.locator(`[data-side=${side}] .commands pre`).allTextContents();
    return { device: await of('device'), host: await of('host') };
  }

  /** The script that a running test asks the user to run on the device. */
  askedScript(row) {
    return row.locator('.test-request pre').textContent();
  }

  /** Logs in on the first port of that transport, and waits until the gadget has been read. */
  async connectShell(transport, text = '') {
    await this.press('Connect a shell');
    await this.shown
      .locator(`[data-transport=${transport}] .port-row`, { hasText: text })
      .first()
      .click();
    await this.signIn(transport);
    await this.sees('The gadget “lab”');
  }
}
