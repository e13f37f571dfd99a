import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { inTurn } from '../../src/core/configfs/edit.ts';
import { writeGadgetFile } from '../../src/core/configfs/file/write.ts';
import { EMPTY_GADGET } from '../../src/core/configfs/gadget.ts';
import { addNew } from '../../src/core/configfs/presets.ts';
import { FUNCTION_TYPES } from '../../src/core/usb/function-types.ts';
import { violations } from '../support/accessibility.mjs';
import { DeviceUser } from '../support/device-user.mjs';
import { editorIn } from '../support/editor.mjs';
import { laituri, startLauncher } from '../support/launcher.mjs';
import { collisions, setTextSize, smallTargets } from '../support/layout-faults.mjs';
import { DESKTOP, hashOf, openApp, PHONE, running, scratchFolder, shows, top } from './harness.ts';

const DISK = `name: g1
vendor: 0x1d6b
product: 0x0104
functions:
  acm.GS0:
  mass_storage.0:
    lun.0/file: /srv/disk.img
    lun.0/ro: 1
`;

async function compose(hash = '#/gadget', options = DESKTOP) {
  const { url } = await running(startLauncher(['--offline']));
  const page = await openApp(url + hash, {
    ...options,
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  const user = new DeviceUser(page);
  const at = (place) => user.shown.locator(`[data-place="${place}"]`);
  return Object.assign(user, {
    at,
    field: (place) => at(place).locator('input, select, textarea').first(),
    follow: (name) => user.shown.getByRole('link', { name }).click(),
    async add(type) {
      await user.shown.locator('.chooser').evaluate((chooser) => (chooser.open = true));
      await user.shown.locator(`[data-type=${type}]`).click();
    },
    async exported(form) {
      if (!hashOf(page).includes('export')) await this.follow('Export');
      await user.shown.getByLabel(form, { exact: true }).check();
      const { name, bytes } = await user.download(() => user.press('Download'));
      return { name, text: String(bytes) };
    },
  });
}

const linkTo = (file) => `#/gadget?${new URLSearchParams({ file })}`;

function scratchFile(name, content) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}

it('leads from a preset to the script that the command line makes of the same file', async () => {
  const user = await compose('#/tools', PHONE);
  await user.follow('Compose a gadget');
  await user.shown.getByRole('button', { name: 'Console with network' }).click();
  await shows(
    user.shown.locator('.diagram'),
    /ncm\.usb[^]*acm\.GS[^]*4 of 15 IN endpoints\s+2 of 15 OUT/,
  );
  await user.field('strings/0x409/product').fill('Aino’s <b>board</b>');
  await shows(user.shown.locator('.diagram'), 'Aino’s <b>board</b>');

  const [script, unit, file] = [
    await user.exported('Script'),
    await user.exported('systemd unit'),
    await user.exported('Gadget file'),
  ];
  expect([script.name, unit.name, file.name]).toEqual([
    'g1-gadget',
    'g1-gadget.service',
    'g1.yaml',
  ]);
  expect(script.text).toContain("put strings/0x409/product 'Aino’s <b>board</b>'\n");
  expect(unit.text).toContain('ExecStart=/usr/local/sbin/g1-gadget up\n');
  expect((await laituri(['gadget', 'script', scratchFile('g1.yaml', file.text)])).stdout).toBe(
    script.text,
  );
});

it('checks as one types, withholds the script, and undoes', async () => {
  const user = await compose('#/gadget?preset=network');
  await user.field('functions/ncm.usb0/dev_addr').fill('');
  await user.field('functions/ncm.usb0/dev_addr').pressSequentially('03:00:00:00:00:01');
  await shows(user.at('functions/ncm.usb0/dev_addr'), 'dev_addr is a multicast address');
  await user.follow('Export');
  await shows(top(user.page), /Fix these first[^]*multicast/);
  await user.press('Back to the form');
  await user.press('Undo');
  await user.sees('The checks find nothing wrong.');
});

it('leads from a diagnostic to its field, though that is folded away, and fixes it', async () => {
  const user = await compose(
    linkTo('vendor: 1\nkernel: 5.10\nfunctions: { uac2.0: { c_sync: adaptive } }'),
  );
  await user.press('uac2.0');
  expect(await user.page.evaluate(() => document.activeElement.id)).toBe(
    'gadget:functions/uac2.0/c_sync',
  );
  await user.press('Remove it');
  await user.sees('The checks find nothing wrong.');
});

it('edits nested parts: units, formats with their links, and MIDI blocks', async () => {
  const user = await compose(linkTo(DISK));
  await user.press('Add logical unit');
  await user.field('functions/mass_storage.0/lun.1/cdrom').check();
  await user.add('midi2');
  await user.press('Add function block');
  await user.field('functions/midi2.0/ep.0/block.1/first_group').fill('1');
  await user.add('uvc');
  await user.press('Add MJPEG format');
  await user.shown.getByLabel('Name of streaming/mjpeg/m', { exact: true }).fill('small');
  await user.page.keyboard.press('Tab');
  await user.press('Remove streaming/uncompressed/u');

  const { text } = await user.exported('Gadget file');
  expect(text).toContain('    lun.1/cdrom: 1\n  midi2.0:\n    ep.0/block.1/first_group: 1\n');
  expect(text).toContain('streaming/mjpeg/small/frame/wWidth: 640\n');
  expect(text).toContain('streaming/header/h/m: streaming/mjpeg/small\n');
  expect(text).not.toContain('uncompressed');
  expect((await user.exported('Script')).text).toContain('add_function uvc.0 usb_f_uvc');
});

it('keeps drafts over a reload, and shares one by a link that another browser opens', async () => {
  const user = await compose('#/gadget?preset=keyboard');
  await user.press('Gamepad');
  await user.follow('New or open');
  await user.shown.getByRole('button', { name: 'Sound card A stereo' }).click();
  await user.sees('Speaker channels');
  await user.page.reload();
  await user.follow('New or open 2 drafts');
  await user.shown
    .locator('.drafts')
    .getByRole('button', { name: /^Keyboard/ })
    .click();
  await user.press('Copy link');

  const other = await openApp(await user.page.evaluate(() => navigator.clipboard.readText()));
  await shows(top(other), 'two sticks as signed bytes');
  expect(hashOf(other)).toBe('#/gadget');
});

it('opens the drafts that the first release stored', async () => {
  const user = await compose();
  await user.page.evaluate(
    (text) =>
      localStorage.setItem(
        'laituri.gadget.drafts',
        JSON.stringify([{ id: 'a', text, savedAt: 1 }]),
      ),
    DISK,
  );
  await user.page.reload();
  expect(await user.field('functions/mass_storage.0/lun.0/file').inputValue()).toBe(
    '/srv/disk.img',
  );
});

it('keeps a text that cannot be read, and says where it is wrong', async () => {
  const user = await compose(linkTo(DISK));
  await user.follow('Export');
  await user.shown.getByLabel('Gadget file', { exact: true }).check();
  await editorIn(user.shown, 'The gadget file').fill(`${DISK}  acm.GS0:\n`);
  await user.sees('“acm.GS0” is given twice.');
  await user.go('#/gadget');
  await user.page.reload();
  await user.sees('cannot be read at line 9');
});

it('imports the scheme that it exports, and names the line of a file that it cannot read', async () => {
  const user = await compose(linkTo(DISK.replace('    lun.0/ro: 1\n', '')));
  const scheme = await user.exported('libusbgx scheme');
  await user.go('#/gadget/drafts');
  await user.pick('Open a file', scratchFile('notes.yaml', 'name: a\nfunctions: [\n'));
  await user.sees(/notes.yaml, line \d: This is not valid YAML/);
  await user.pick(
    'Open a file',
    scratchFile(scheme.name, Buffer.from(`\ufeff${scheme.text}`, 'utf16le')),
  );
  await user.sees('2 drafts');
  expect(await user.field('functions/mass_storage.0/lun.0/file').inputValue()).toBe(
    '/srv/disk.img',
  );
});

it('gives no scheme of a read-only disk, in the page or from the command', async () => {
  const reason = 'libusbgx up to 0.3.0 ignores it, so the host could write to the disk';
  const user = await compose(linkTo(DISK));
  await user.follow('Export');
  await user.shown.getByLabel('libusbgx scheme', { exact: true }).check();
  await user.sees(reason);
  expect(await user.shown.getByRole('button', { name: 'Download' }).count()).toBe(0);
  expect(
    await laituri(['gadget', 'script', scratchFile('g.yaml', DISK), '--as', 'scheme']),
  ).toEqual({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining(reason),
  });
});

it('opens a gadget whose id has no 0x, and gives no script until one reading is chosen', async () => {
  const file = DISK.replace('0x0104', '0104');
  expect(await laituri(['gadget', 'script', scratchFile('g.yaml', file)])).toEqual({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining(
      'g.yaml:3: error: idProduct 0104 could be hex or decimal. Write 0x0104 if it is hex, or 0x0068 for decimal 104.',
    ),
  });
  const user = await compose(linkTo(file));
  await user.at('idProduct').getByRole('button', { name: 'Hex: 0x0104' }).click();
  expect((await user.exported('Script')).text).toContain('put idProduct 0x0104\n');
});

it('applies a fix on the export page, and then gives the script', async () => {
  const user = await compose(linkTo(DISK.replace('0x0104', '0104')));
  await user.follow('Export');
  await user.press('Decimal: 0x0068');
  await shows(user.shown.locator('.listing'), 'put idProduct 0x0068');
});

it('says under a function’s name why it is refused, and keeps the old one', async () => {
  const user = await compose(linkTo(DISK));
  const name = user.shown.getByLabel('Name of acm.GS0');
  await name.fill('gser.0');
  await name.press('Enter');
  await shows(user.at('functions/acm.GS0'), 'The name must start with “acm.”');
  expect(await name.getAttribute('aria-invalid')).toBe('true');
  expect((await user.exported('Gadget file')).text).toContain('  acm.GS0:\n');
});

it('keeps a refused name and its reason over a reload, until the function is removed', async () => {
  const user = await compose(linkTo(DISK));
  const name = user.shown.getByLabel('Name of acm.GS0');
  await name.fill('acm');
  await user.page.reload();
  await expect.poll(() => name.getAttribute('aria-invalid')).toBe('true');
  expect(await name.inputValue()).toBe('acm');
  await user.press('Remove acm.GS0');
  await user.add('acm');
  expect(await name.inputValue()).toBe('acm.GS0');
});

it('shows the first draft from its top', async () => {
  const user = await compose('#/gadget', { ...PHONE, viewport: { width: 390, height: 400 } });
  const scrolled = () => user.shown.evaluate((page) => page.scrollTop);
  const preset = user.shown.getByRole('button', { name: 'Sound card A stereo' });
  await preset.scrollIntoViewIfNeeded();
  expect(await scrolled()).toBeGreaterThan(0);
  await preset.click();
  await user.sees('Speaker channels');
  await expect.poll(scrolled).toBe(0);
});

it('returns to the same place in the form after a reload, and to the top for another draft', async () => {
  const user = await compose(linkTo(DISK), PHONE);
  const scrolled = () => user.shown.evaluate((page) => Math.round(page.scrollTop));
  await user.field('kernel').fill('6.1');
  const before = await scrolled();
  expect(before).toBeGreaterThan(1000);
  await user.page.reload();
  await expect.poll(scrolled).toBe(before);
  expect(await user.field('kernel').inputValue()).toBe('6.1');
  await user.go('#/gadget/drafts');
  await user.shown.getByRole('button', { name: 'Console with network' }).click();
  await user.sees('2 drafts');
  await expect.poll(scrolled).toBe(0);
});

it.each([
  ['on a phone', 390, 1],
  ['with large text', 390, 2],
  ['at 200% zoom', 195, 1],
])('has full touch targets and no overlap %s', async (_, width, textSize) => {
  const file = `${DISK.replace('0x0104', '0104')}    lun.1/ro: 1\n  ncm.0:\n  hid.0:\n  ffs.0:\n`;
  const user = await compose(linkTo(file), { ...PHONE, viewport: { width, height: 800 } });
  await setTextSize(user.page, textSize);
  await user.sees('could be hex or decimal');
  await user.page.evaluate(() =>
    document.querySelectorAll('details').forEach((fold) => (fold.open = true)),
  );
  for (const [hash, part] of [
    ['#/gadget', '.diagram'],
    ['#/gadget/export?as=file', '.cm-editor'],
    ['#/gadget/drafts', '.drafts'],
  ]) {
    await user.go(hash);
    await user.shown.locator(part).waitFor();
    expect(await collisions(user.page)).toEqual([]);
    expect(await user.shown.evaluate((page) => page.scrollWidth - page.clientWidth)).toBe(0);
    // Zoom doubles each target on the screen, so the frame's tabs may be under 44 CSS pixels there.
    if (width === 390) expect(await smallTargets(user.page)).toEqual([]);
  }
});

it('says so when a link has been cut short', async () => {
  await (await compose('#/gadget?file=name%3A+g1%0Avend')).sees('The link holds no gadget');
});

it.each(['dark', 'light'])(
  'has no fault that axe finds with all 21 functions, in the %s',
  async (colorScheme) => {
    const all = inTurn(...FUNCTION_TYPES.map((type) => addNew(type, Math.random)))(EMPTY_GADGET);
    const user = await compose(linkTo(writeGadgetFile(all)), { ...DESKTOP, colorScheme });
    await user.sees('IN endpoints, and USB has 15');
    await user.page.evaluate(() =>
      document.querySelectorAll('details').forEach((fold) => (fold.open = true)),
    );
    expect(await violations(user.page)).toEqual([]);
    for (const hash of ['#/gadget/drafts', '#/gadget/export?as=file']) {
      await user.go(hash);
      await user.shown.locator('.drafts, .cm-editor').waitFor();
      expect(await violations(user.page)).toEqual([]);
    }
  },
);

describe('laituri gadget script', () => {
  it('prints a script that sh can parse, with a unit’s flags before its file', async () => {
    const { code, stdout } = await laituri(['gadget', 'script', scratchFile('g.yaml', DISK)]);
    expect(code).toBe(0);
    expect(stdout).toContain(
      '  put functions/mass_storage.0/lun.0/ro 1\n  put functions/mass_storage.0/lun.0/file /srv/disk.img\n',
    );
    expect(execFileSync('sh', ['-n'], { input: stdout, encoding: 'utf8' })).toBe('');
  });

  it('prints no script for a file with an error, and names its line', async () => {
    const path = scratchFile('g.yaml', DISK.replace('ro: 1', 'ro: 2'));
    expect(await laituri(['gadget', 'script', path])).toEqual({
      code: 1,
      stdout: '',
      stderr: `${path}:8: error: ro must be 0 or 1. [bad-value]\nlaituri: ${path} has errors, so nothing was printed.\n`,
    });
  });

  it.each([
    [['gadget'], 2, 'Name "script" or "decode"'],
    [['gadget', 'script'], 2, 'Name a gadget file.'],
    [
      ['gadget', 'script', 'x', '--as', 'pdf'],
      2,
      '--as must be one of script, unit, mode, scheme, file.',
    ],
    [['gadget', 'script', '/none.yaml'], 1, '/none.yaml: There is no such file.'],
  ])('refuses %j', async (words, code, sentence) => {
    expect(await laituri(words)).toMatchObject({ code, stderr: expect.stringContaining(sentence) });
  });
});
