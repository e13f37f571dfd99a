// What all of the workbench's pages promise: the keyboard, a reload, dropped files and outside text.
import { afterAll, expect, it } from 'vitest';
import { DeviceUser } from '../support/device-user.mjs';
import { startLauncher } from '../support/launcher.mjs';
import { DESKTOP, hashOf, openApp, PHONE, shows } from './harness.ts';

const launcher = await startLauncher(['--offline']);
afterAll(() => launcher.stop());

const linkTo = (file) => `#/gadget?${new URLSearchParams({ file })}`;

async function visit(hash, options = DESKTOP) {
  const page = await openApp(launcher.url + hash, options);
  const user = new DeviceUser(page);
  const focused = () =>
    page.evaluate(() => {
      const { activeElement: control, body } = document;
      const named = control.labels?.[0] ?? control;
      return control === body ? '' : (control.ariaLabel ?? named.textContent.trim());
    });
  return Object.assign(user, {
    field: (label) => user.shown.getByLabel(label, { exact: true }),
    focusIs: (name) => expect.poll(focused).toBe(name),
    async enter(name) {
      await page.keyboard.press('Shift');
      await user.button(name).press('Enter');
    },
    async drop(files) {
      await user.shown.locator('gadget-file-receiver').waitFor({ state: 'attached' });
      const dataTransfer = await page.evaluateHandle((all) => {
        const transfer = new DataTransfer();
        for (const [name, text] of Object.entries(all)) transfer.items.add(new File([text], name));
        return transfer;
      }, files);
      await user.shown.dispatchEvent('drop', { dataTransfer });
    },
  });
}

it('keeps the keyboard’s place as functions are renamed, moved and removed', async () => {
  const user = await visit(linkTo('functions: { acm.0: , gser.0: , eem.0: }'));
  await user.field('Name of gser.0').fill('gser.new');
  await user.page.keyboard.press('Tab');
  await user.focusIs('Move gser.new up');
  await user.page.keyboard.press('Enter');
  await user.focusIs('Move gser.new down');
  await user.page.keyboard.press('Enter');
  await user.focusIs('Move gser.new up');
  await user.enter('Remove gser.new');
  await user.focusIs('Name of eem.0');
  await user.enter('Remove eem.0');
  await user.focusIs('Add a function');

  await user.field('Name of acm.0').fill('acm.unblurred');
  await user.page.reload();
  await shows(user.shown.locator('.diagram'), 'acm.unblurred');
});

it('never leaves the keyboard on a row that the bytes cover', async () => {
  const user = await visit(`#/gadget/inspect?hex=${'07058102000200'.repeat(8)}`, PHONE);
  await user.button('Open all').focus();
  for (let row = 0; row < 8; row++) {
    await user.page.keyboard.press('Tab');
    const head = await user.shown.locator('.node-head:focus').boundingBox();
    const bytes = await user.shown.locator('gadget-hex-view').boundingBox();
    expect(head.y + head.height).toBeLessThanOrEqual(bytes.y);
  }
});

it('keeps the FunctionFS form through a preset and a reload, and returns to the one composer', async () => {
  const user = await visit(linkTo('functions: { ffs.own: }'));
  await user.shown.getByRole('link', { name: 'Build descriptors' }).click();
  await user.field('Name').fill('Mine');
  await user.enter('Remove endpoint 2');
  await user.focusIs('Add an endpoint');
  await user.field('DFU mode').check();
  await user.page.reload();
  await user.sees('To edit this preset, discard your own function first.');
  expect(await user.field('Name').isDisabled()).toBe(true);
  await user.field('Your own').check();
  expect(await user.field('Name').inputValue()).toBe('Mine');

  await user.shown.getByRole('link', { name: 'Use in the composer' }).click();
  await user.sees('Leave them to a program');
  await expect.poll(() => user.page.locator('gadget-compose').count()).toBe(1);
});

it('takes no class code in the FunctionFS form that could be hex or decimal', async () => {
  const user = await visit('#/gadget/ffs');
  const subclass = user.field('Subclass');
  const enter = async (text) => {
    await subclass.fill(text);
    await subclass.press('Enter');
    return subclass.evaluate(({ validationMessage }) => validationMessage);
  };
  expect(await enter('42')).toBe(
    'Subclass 42 could be hex or decimal. Write 0x42 if it is hex, or 0x2a for decimal 42.',
  );
  expect(await user.field('Your own').count()).toBe(0);
  expect(await enter('0x42')).toBe('');
  await user.sees('ff 42 00');
});

it('keeps edited bytes and a half-written note through going back and a reload', async () => {
  const user = await visit('#/gadget/inspect?hex=0705');
  await user.field('Descriptors as hex').fill('05 01 zz');
  await user.page.reload();
  await user.sees('“zz” is not hexadecimal');
  await user.go('#/gadget/test?function=ecm');
  await user.field('A note for the report').fill('Slow');
  await user.page.goBack();
  expect(await user.field('Descriptors as hex').inputValue()).toBe('05 01 zz');
  await user.page.goForward();
  await user.page.reload();
  await user.enter('It passed');
  await user.focusIs('Take it back');
  await user.page.keyboard.press('Enter');
  expect(await user.field('A note for the report').inputValue()).toBe('Slow');
});

it('leads a dropped file to the page that reads it, and names the cause where none can', async () => {
  const user = await visit('#/gadget/ffs');
  await user.drop({ 'g.yaml': 'functions: [' });
  await user.sees('g.yaml, line 1: This is not valid YAML');
  expect(hashOf(user.page)).toBe('#/gadget/ffs');
  await user.drop({ dump: '07 05 81 02 00 02 00' });
  await user.sees('7 bytes from hex in dump');
  const scheme = 'strings = ({ lang = 0x409; product = "Dropped"; });\nfunctions = {};\n';
  await user.drop({ g1: `${scheme}odd = 1;` });
  await user.sees('g1, line 3: There is no setting “odd” here.');
  await user.drop({ g1: scheme, empty: '' });
  await shows(user.shown, /Dropped[^]*empty is empty\./);
});

it('shows hostile text as text that turns nothing around, and fits 320 px', async () => {
  const text = `<img src=x>\u202e"$(x)\`\x1b[2J${'W'.repeat(400)}`;
  const quoted = JSON.stringify(text);
  const file = `name: ${quoted}\nstrings: { product: ${quoted} }\nconfigurations: { ${quoted}: }
functions: { ${quoted}: , acm.0: { ${quoted}: 1 }, uac2.0: { c_sync: ${quoted} } }`;
  const string = Buffer.from(text.slice(0, 126), 'utf16le').toString('hex');
  const user = await visit('#/gadget', { ...PHONE, viewport: { width: 320, height: 640 } });
  for (const [hash, part] of [
    [linkTo(file), '.diagram'],
    ['#/gadget/drafts', '.drafts'],
    ['#/gadget/export?as=script', 'gadget-output .diagnostic'],
    [`#/gadget/inspect?hex=fe03${string}`, '.node'],
    [`#/gadget/test?function=${encodeURIComponent(text)}`, '.test-row'],
    ['#/gadget/export?as=file', '.cm-editor'],
  ]) {
    await user.go(hash);
    await user.shown.locator(part).first().waitFor();
    const shown = await user.shown.innerText();
    expect(shown).toContain('<img src=x>\ufffd"$(x)`␛[2J');
    expect(shown).not.toMatch(/\u202e|W{3000}/);
    expect(await user.shown.evaluate((page) => page.scrollWidth - page.clientWidth)).toBe(0);
  }
  expect((await user.download(() => user.press('Download'))).name).toBe('gadget.yaml');
});
