import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { violations } from '../support/accessibility.mjs';
import { LAITURI, laituri, startLauncher } from '../support/launcher.mjs';
import { collisions, setTextSize, smallTargets } from '../support/layout-faults.mjs';
import { DESKTOP, hashOf, openApp, PHONE, running, scratchFolder, shows, top } from './harness.ts';

const PRINTER = [
  '12 01 00 02 00 00 00 40 34 12 78 56 00 01 00 00 00 01',
  '09 02 20 00 01 01 00 80 32',
  '09 04 00 00 02 07 01 02 00',
  '07 05 81 02 00 02 00',
  '07 05 02 02 00 02 00',
].join('\n');
const binary = (hex) => Buffer.from(hex.replace(/\s/g, ''), 'hex');
const REPORT = '05010906a1018502750895038102c0';

async function visit(hash, options = DESKTOP) {
  const { url } = await running(startLauncher(['--offline']));
  const page = await openApp(url + hash, {
    ...options,
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  const view = top(page);
  const press = (name) => view.getByRole('button', { name, exact: true }).click();
  return {
    page,
    view,
    press,
    paste: (text) => view.getByLabel('Descriptors as hex').fill(text),
    async copied(name = 'Copy') {
      await press(name);
      return page.evaluate(() => navigator.clipboard.readText());
    },
    async saved(name) {
      const [file] = await Promise.all([page.waitForEvent('download'), press(name)]);
      return [file.suggestedFilename(), readFileSync(await file.path())];
    },
  };
}

describe('the inspector', () => {
  it('links each field to its bytes, both ways, and names the function', async () => {
    const { page, view, paste } = await visit('#/gadget/inspect');
    const picked = view.locator('.field[aria-current=true]');
    await paste(PRINTER);
    await shows(view, /50 bytes from hex, with no fault[^]*printer on interface 0/);

    await view.getByRole('button', { name: /^Device 1234:5678/ }).click();
    await view.getByRole('button', { name: /idProduct/ }).click();
    expect(await view.locator('.hex-grid .picked').allInnerTexts()).toEqual(['78', '56']);

    await view.locator('[data-offset="40"]').click();
    await shows(picked, /wMaxPacketSize\s+0x0200\s+512 bytes\s+Its largest packet/);
    await page.keyboard.press('ArrowRight');
    await shows(picked, /42\s+00\s+bInterval/);
  });

  it('shows what came before a fault, and leads from the fault to its field', async () => {
    const { view, paste } = await visit('#/gadget/inspect', PHONE);
    await paste(PRINTER.slice(0, -9));
    await shows(view, /Offset 43\s*, error: This descriptor \(Endpoint\) should have 7 bytes/);
    await shows(view, 'EP 1 IN · bulk');
    await view.getByRole('button', { name: 'Offset 20' }).click();
    await shows(
      view.locator('.field[aria-current=true]'),
      'wTotalLength is 32, but there are 29 bytes.',
    );

    await paste('09 02\nzz');
    await shows(view.locator('.form-error').first(), 'Line 2: “zz” is not hexadecimal.');
    expect(await view.locator('.node').count()).toBe(0);
  });

  it('opens a link’s bytes as its kind, which the user can change', async () => {
    const { view, copied } = await visit(`#/gadget/inspect?hex=${REPORT}&kind=hid-report`);
    await shows(view, /input report 2: 4 bytes[^]*Keyboard · Application/);
    await view.getByLabel('Read as').selectOption('USB descriptors');
    await shows(view, /Device\s+Cut short/);
    expect(await copied('Copy link')).toMatch(`/#/gadget/inspect?hex=${REPORT}&kind=descriptors`);
  });

  it('takes a picked or dropped file, and gives it back as hex, binary and text', async () => {
    const { page, view, copied, saved } = await visit('#/gadget/inspect');
    const file = {
      name: 'descriptors',
      mimeType: 'application/octet-stream',
      buffer: binary(PRINTER),
    };
    await view.getByLabel('Open a file').setInputFiles(file);
    await shows(view, '50 bytes from binary in descriptors');
    expect(await copied()).toBe(`${PRINTER}\n`);
    expect(await saved('Download binary')).toEqual(['descriptors.bin', binary(PRINTER)]);
    await view.getByLabel('Export as').selectOption('Text');
    expect(String((await saved('Download'))[1])).toMatch(/^ +8 {2}34 12 +idVendor +0x1234$/m);

    const dataTransfer = await page.evaluateHandle((text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], 'report.txt'));
      return transfer;
    }, REPORT);
    await view.dispatchEvent('drop', { dataTransfer });
    await shows(view, '15 bytes from hex in report.txt');
  });

  it('keeps the export format and the choice of explanations through a reload', async () => {
    const { page, view, paste } = await visit('#/gadget/inspect');
    await paste(PRINTER);
    await view.getByLabel('Export as').selectOption('C array');
    await view.getByLabel('Explain every field').uncheck();
    await page.reload();
    expect(await view.getByLabel('Export as').inputValue()).toBe('c');
    expect(await view.getByLabel('Explain every field').isChecked()).toBe(false);
  });

  it('keeps a string as text', async () => {
    const { view, paste } = await visit('#/gadget/inspect');
    await paste(`1003${Buffer.from('<b>"$(x', 'utf16le').toString('hex')}`);
    await shows(view.locator('.node-head'), '“<b>"$(x”');
  });

  it('draws the largest input a page at a time, as far as the decoder’s limit', async () => {
    const { view, press } = await visit('#/gadget/inspect');
    const buffer = Buffer.alloc(128 * 1024, binary('03 10 0b'));
    await view.getByLabel('Open a file').setInputFiles({ name: 'big', mimeType: 'a/b', buffer });
    await shows(view.locator('.decoded-tree'), '1–300 of 10,001');
    await press('Later descriptors');
    await shows(view.locator('.decoded-tree'), '301–600 of 10,001');
    await view.getByRole('button', { name: 'Offset 30000' }).click();
    await shows(view.locator('gadget-hex-view'), '28,673–30,720 of 131,072');
  });
});

describe('the FunctionFS page', () => {
  it('builds both blobs from the form, and hands them to the composer', async () => {
    const { page, view, press, copied, saved } = await visit('#/gadget/ffs');
    await view.getByLabel('DFU mode', { exact: true }).check();
    await view.getByLabel('Speeds up to').selectOption('Full speed');
    await view.getByLabel('Gives firmware back').click();
    await press('Add a language');
    await view.getByLabel('Language 2', { exact: true }).selectOption('Finnish');
    await view.getByLabel('Name in English').fill('A');
    await view.getByLabel('Name in Finnish').fill('Ä');

    const descriptors = '03000000220000000100000002000000 0904000000fe010201 09210de80300101001';
    const strings = '02000000190000000100000002000000 0904 4100 0b04 c38400';
    await shows(view.locator('gadget-decoded'), /DFU functional\s+Can download, Answers after/);
    expect(await saved('Download binary')).toEqual(['descriptors.bin', binary(descriptors)]);
    await view.getByLabel('Strings, 25 bytes').check();
    await view.getByLabel('Export as').selectOption('printf');
    const cwd = scratchFolder();
    execFileSync('sh', ['-c', await copied()], { cwd });
    expect(readFileSync(join(cwd, 'strings.bin'))).toEqual(binary(strings));

    await view.getByRole('link', { name: 'Use in the composer' }).click();
    await expect.poll(() => hashOf(page)).not.toContain('/gadget/ffs');
    await page.goBack();
    expect(await view.getByRole('link', { name: 'Use in the composer' }).getAttribute('href')).toBe(
      `#/gadget?ffs-descriptors=${descriptors}&ffs-strings=${strings}`.replaceAll(' ', ''),
    );
  });

  it('offers no blobs while the form cannot be built', async () => {
    const { view } = await visit('#/gadget/ffs', PHONE);
    await view.getByLabel('Format', { exact: true }).selectOption('Version 1');
    await shows(
      view.getByRole('alert'),
      'SuperSpeed, WinUSB, an eventfd and flags need version 2.',
    );
    expect(await view.locator('gadget-export').count()).toBe(0);
  });

  it('names the interface that an error is in', async () => {
    const { view } = await visit('#/gadget/ffs');
    await view.getByLabel('Bulk pair for WinUSB').check();
    await view.getByLabel('Device interface GUID').fill('12');
    await shows(view.locator('.diagnostic'), 'Interface 0, error: The GUID must be 32 hex digits');
  });
});

it.each([
  ['dark', PHONE],
  ['light', DESKTOP],
])('has no accessibility faults, and nothing too wide, in the %s', async (colorScheme, size) => {
  const { page, view, press, paste } = await visit('#/gadget/inspect', { ...size, colorScheme });
  const check = async () => {
    expect(await violations(page)).toEqual([]);
    expect(await view.evaluate((element) => element.scrollWidth - element.clientWidth)).toBe(0);
  };
  await paste(PRINTER.slice(0, -9));
  await press('Open all');
  await view.getByRole('button', { name: 'Offset 20' }).click();
  await check();
  await view.getByRole('link', { name: 'Build FunctionFS blobs' }).click();
  await view.getByLabel('Endpoint 1', { exact: true }).selectOption('interrupt IN');
  await view.getByRole('switch', { name: /^DFU/ }).click();
  await view.getByRole('switch', { name: /^WinUSB/ }).click();
  await check();
});

it.each([
  ['a phone', PHONE, 1],
  ['a phone with large text', PHONE, 2],
  ['a phone at 200% zoom', { ...PHONE, viewport: { width: 195, height: 422 } }, 1],
])('has large enough targets and nothing that overlaps on %s', async (_, options, textSize) => {
  const { page, view, press, paste } = await visit('#/gadget/inspect', options);
  await setTextSize(page, textSize);
  const check = async () => {
    expect(await collisions(page)).toEqual([]);
    // Zoom doubles every target on the screen, and the frame's five tabs share 195 px.
    if (options === PHONE) expect(await smallTargets(page)).toEqual([]);
    expect(await view.evaluate((element) => element.scrollWidth - element.clientWidth)).toBe(0);
  };
  await paste(PRINTER.slice(0, -9));
  await press('Open all');
  await check();
  await view.getByRole('link', { name: 'Build FunctionFS blobs' }).click();
  await view.getByLabel('Endpoint 1', { exact: true }).selectOption('interrupt IN');
  await view.getByRole('switch', { name: 'DFU' }).click();
  await check();
});

describe('laituri gadget decode', () => {
  function decodeFile(content, ...flags) {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, 'input'), content);
    return laituri(['gadget', 'decode', 'input', ...flags], { cwd });
  }

  it('prints JSON of the documented shape', async () => {
    const { code, stdout } = await decodeFile(binary(PRINTER), '--json');
    const { descriptors, ...rest } = JSON.parse(stdout);
    const { fields, ...endpoint } = descriptors[0].children[0].children[0].children[0];
    expect([code, rest]).toEqual([
      0,
      {
        kind: 'descriptors',
        length: 50,
        functions: [
          {
            configuration: 1,
            interfaces: [0],
            types: ['printer'],
            reason: 'It is of the printer class.',
          },
        ],
        reports: [],
        faults: [],
      },
    ]);
    expect(endpoint).toEqual({
      type: 'endpoint',
      title: 'Endpoint',
      summary: 'EP 1 IN · bulk · 512 bytes',
      offset: 36,
      length: 7,
      children: [],
    });
    expect(fields[4]).toEqual({
      name: 'wMaxPacketSize',
      offset: 40,
      length: 2,
      bytes: '0002',
      value: 512,
      text: '0x0200',
      meaning: ['512 bytes'],
      help: expect.stringContaining('largest packet'),
    });
  });

  it('prints what it could read of faulty bytes, and exits with 1', async () => {
    const { code, stdout } = await decodeFile(PRINTER.slice(0, -9), '--explain');
    expect(code).toBe(1);
    expect(stdout).toMatch(
      /idVendor +0x1234\n +The maker’s number[^]*offset 43: error: .* \[truncated\]\n$/,
    );
  });

  it('reads standard input', () => {
    const words = [LAITURI, 'gadget', 'decode', '-', '--kind', 'hid-report'];
    expect(String(execFileSync(process.execPath, words, { input: REPORT }))).toContain(
      'input report 2: 4 bytes',
    );
  });

  it('says why it cannot start', async () => {
    expect(await decodeFile('12 0x')).toEqual({
      code: 1,
      stdout: '',
      stderr: 'laituri: input: Line 1: “0x” is not hexadecimal.\n',
    });
    expect(await decodeFile('12', '--kind', 'usb')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('--kind must be one of descriptors, '),
    });
  });
});
