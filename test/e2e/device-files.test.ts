// usb-moded's and ssu's files with no device: in the pages, and on the command line.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { DeviceUser } from '../support/device-user.mjs';
import { editorIn } from '../support/editor.mjs';
import { laituri, startLauncher } from '../support/launcher.mjs';
import { writeFiles } from '../support/repodata.mjs';
import { lacksSharedData, SHARED_DATA } from '../support/shared-data.mjs';
import { storedDatabase } from '../support/stored.mjs';
import { DESKTOP, openApp, running, scratchFolder } from './harness.ts';

const MODE =
  '[mode]\nname = own\nmodule = none\n[options]\nidProduct = 0A10\nsysfs_value = rndis, acm.GS0\n';
const file = (name, content) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(content) });

async function visit(hash) {
  const { url } = await running(startLauncher(['--offline']));
  return new DeviceUser(await openApp(url + hash, DESKTOP));
}

it('edits a dropped mode that Windows saved, keeps it over a reload, and gives it back as UTF-8', async () => {
  const user = await visit('#/device/usb/config');
  await user.sees('No files yet');
  const dataTransfer = await user.page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], 'own.ini'));
      return transfer;
    },
    [...Buffer.from(`\ufeff${MODE.replaceAll('\n', '\r\n')}`, 'utf16le')],
  );
  await user.shown.dispatchEvent('drop', { dataTransfer });
  await user.shown.getByRole('link', { name: /own.ini.*1 error/ }).click();
  await user.press('Write “rndis,acm.GS0”');
  await user.shown.getByRole('switch', { name: /^nat/ }).check();
  await user.page.reload();
  await user.sees('Nothing is wrong with it.');
  await user.sees('A serial port');
  const saved = await user.download(() => user.press('Download'));
  expect(String(saved.bytes)).toBe(`${MODE.replace(', ', ',')}nat = 1\n`.replaceAll('\n', '\r\n'));
  await user.sees('It was UTF-16LE with a byte-order mark and CRLF, which usb-moded cannot read.');
});

it('offers a connection for a file that is no draft, and keeps a deleted draft nowhere', async () => {
  const user = await visit('#/device/usb/config?file=/etc/usb-moded/dyn-modes/own.ini');
  await user.sees('If it is on a phone, connect to that below.');
  await user.shown.locator('console-connect').waitFor();
  await user.go('#/device/usb/config');
  await user.set('Its name', 'own', 'Create');
  await user.press('Delete');
  await user.sees('No files yet');
  expect(await user.shown.getByRole('textbox', { name: 'Its name' }).inputValue()).toBe('');
});

it('shows where each setting comes from, and names a file that it cannot open', async () => {
  const user = await visit('#/device/usb/config');
  const files = [
    file('20-b.ini', '[network]\nip = 10.0.0.2\n'),
    file('10-a.ini', '[network]\nip = 10.0.0.1\n'),
  ];
  await user.pick('Open files', [
    ...files,
    file('photo.ini', Buffer.of(1, 0, 0, 0, 2, 3, 0)),
    file('huge.ini', '#'.repeat(2 ** 21 + 1)),
  ]);
  await user.sees('20-b.ini, over 10.0.0.1 in 10-a.ini');
  await user.sees('photo.ini was not opened. It is not a text file.');
  await user.sees('huge.ini was not opened. It is over the limit of 2 MB.');
});

it('expands the addresses in ssu.ini, and shows and stores none of its secrets, on whichever page it came', async () => {
  const user = await visit('#/device/usb/config');
  const text =
    '[General]\nrelease=4.6.0.15\narch=armv7hl\nprivateKey=k3y\n[global-variables]\npassword=hunter2\n[repository-urls]\nown=https://me:s3cret@x/%(releaseMajorMinor)_%(arch)/%(password)\n';
  await user.pick('Open files', file('ssu.ini', text));
  await user.sees('Opened 1 file on ssu’s page.');
  await user.shown.getByRole('link', { name: 'Show', exact: true }).click();
  await user.sees('https://me:(hidden)@x/4.6_armv7hl/HIDDEN');
  await user.sees('privateKey is a secret.');
  const everything = await user.page.evaluate(
    () => document.body.innerHTML + JSON.stringify([localStorage, sessionStorage]),
  );
  const stored = JSON.stringify(await storedDatabase(user.page, 'laituri-data'));
  expect(everything + stored).not.toMatch(/k3y|hunter2|s3cret/);
});

it('checks a pasted RnD response', async () => {
  const user = await visit('#/device/ssu/rnd');
  await user.shown.getByLabel('Device model').fill('a&b');
  await user.sees(/^POST [^]*deviceModel=a%26b$/);
  await editorIn(user.shown, 'The server’s response').fill(
    '<response><action>credentials</action><protocolVersion>2</protocolVersion></response>',
  );
  await user.sees('protocolVersion must be exactly 1');
});

it('keeps what was typed and chosen over a reload, but stores no password', async () => {
  const user = await visit('#/device/usb/config');
  const field = (name) => user.shown.getByRole('textbox', { name, exact: true });
  await field('Its name').fill('half');
  await user.shown.getByLabel('Or make a new file').selectOption('Service');
  await user.page.reload();
  expect(await field('Its name').inputValue()).toBe('half');
  await user.press('Create: Its name');
  await user.sees('/etc/usb-moded/run/half.ini');

  await user.go('#/device/ssu/rnd');
  await field('Account').fill('aino');
  await field('register-url').fill('https://own.example.org/%1');
  await user.page.reload();
  await user.sees('Host: own.example.org');
  expect(await field('Account').inputValue()).toBe('aino');
  await field('register-url').fill('https://aino:hunter2@own.example.org/%1');
  await editorIn(user.shown, 'The server’s response').fill('<privateKey>k3y</privateKey>');
  await user.shown.locator('.diagnostic').first().waitFor();
  await user.page.reload();
  await user.sees('Host: ssu.example.org');
  const stored = await user.page.evaluate(() =>
    JSON.stringify([localStorage, sessionStorage, history.state]),
  );
  expect(stored).not.toMatch(/hunter2|k3y/);
});

it('offers both versions of a file that two tabs edited unaware of each other', async () => {
  const path = '/etc/usb-moded/10-own.ini';
  const user = await visit('#/device/usb/config');
  await user.pick('Open files', file('10-own.ini', '# first\n'));
  await user.go(`#/device/usb/config?file=${path}`);
  const other = new DeviceUser(await user.page.context().newPage());
  // Without the channel between tabs, this one never hears of the other's edit.
  await other.page.addInitScript(() => (BroadcastChannel.prototype.addEventListener = () => {}));
  await other.page.goto(user.page.url());
  const [mine, theirs] = [user, other].map(({ shown }) => editorIn(shown, 'The file’s text'));
  await theirs.box.waitFor();
  await mine.fill('# earlier\n');
  await theirs.fill('# later\n');
  await user.sees('Two tabs edited 10-own.ini at the same time');
  await expect.poll(mine.text).toBe('# later\n');
  await user.press('Switch to the other');
  await expect.poll(mine.text).toBe('# earlier\n');
  await user.sees('1 file is not on the device yet.');
  await user.press('Discard the other');
  await user.button('Discard the other').waitFor({ state: 'detached' });
  expect(await mine.text()).toBe('# earlier\n');
});

it('lints to text and JSON, and exits with 1 only for an error', async () => {
  const cwd = writeFiles(scratchFolder(), {
    'bad.ini': MODE,
    'old.ini': '[soft_connect]\nsoft_connect_path = /x\n',
  });
  const { code, stdout } = await laituri(['lint', 'bad.ini', 'gone.ini', '--json'], { cwd });
  expect([code, JSON.parse(stdout)]).toEqual([
    1,
    [
      {
        file: 'bad.ini',
        line: 6,
        severity: 'error',
        code: 'space-in-list',
        message: expect.stringContaining('nothing is trimmed'),
      },
      {
        file: 'gone.ini',
        line: 1,
        severity: 'error',
        code: 'unreadable',
        message: 'There is no such file.',
      },
    ],
  ]);
  expect(await laituri(['lint', 'old.ini'], { cwd })).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^old.ini:2: note: soft_connect_path no longer has an effect/),
  });
});

describe.skipIf(lacksSharedData('opening real phones’ files'))('real phones’ files', () => {
  const under = (folder) =>
    readdirSync(join(SHARED_DATA, 'device', folder), { recursive: true })
      .filter((name) => name.endsWith('.ini'))
      .map((name) => join(SHARED_DATA, 'device', folder, name));

  it('have no error, and their known slips are told', async () => {
    const { code, stdout } = await laituri(['lint', ...under('ssu'), ...under('usb-moded')]);
    expect(code).toBe(0);
    for (const slip of [
      /android_acm.ini.*trailing-space/,
      /android_acm.ini.*android-path/,
      /mtp_mode-droid.ini.*no-effect/,
      /diag_mode.ini.*path3.*no-effect/,
      /moto-mass-storage.ini.*unknown-section/,
    ])
      expect(stdout).toMatch(slip);
  });

  it('open in the pages with no error', async () => {
    const picked = (folder) =>
      under(folder).map((path) => file(path.split('/').pop(), readFileSync(path)));
    const user = await visit('#/device/usb/config');
    await user.pick('Open files', picked('usb-moded'));
    await user.sees('23 files are not on the device yet.');
    expect(await user.shown.locator('[data-level=error], [data-tone=error]').count()).toBe(0);
    await user.go('#/device/ssu/config');
    await user.sees('Try an address');
    await user.pick('Open files', picked('ssu'));
    await user.button('Close feature-chum.ini').waitFor();
    await user.sees(/chum\/.*_aarch64\/$/);
    expect(await user.shown.locator('[data-tone=error]').count()).toBe(0);
  });
});
