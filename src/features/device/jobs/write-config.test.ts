import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { newDisk, openTab } from '../../../../test/support/user-data.ts';
import { Upload } from '../../../io/remote-shell/transfer.ts';
import { editDraft, NO_CONFIG, openConfigDrafts, readConfig } from '../config-drafts.ts';
import { lostDefaults, viewConfig } from '../config-view.ts';
import { writeConfigJob } from './write-config.ts';

const PATH = '/etc/usb-moded/10-own.ini';
const WINDOWS_1251 = '# \xcf\xee\xe3\xee\xe4\xe0\r\n[network]\r\nip = 10.0.0.1\r\n';

/** The plan for one edit of a device's file, and what running it uploads. Both are one character for each byte. */
async function planned(saved, edit, encoded) {
  let onDevice = Buffer.from(saved, 'latin1');
  const commands = {
    read: async () => `\0\0${PATH}\0${onDevice.toString('base64')}`,
    check: async () => {},
    run: async () => ({ status: 0, text: '' }),
  };
  const upload = vi.spyOn(Upload.prototype, 'run').mockImplementation(async (_, content) => {
    onDevice = Buffer.from(await content.arrayBuffer());
  });
  onTestFinished(() => upload.mockRestore());
  const drafts = openConfigDrafts(openTab(newDisk()));
  const config = await readConfig(commands);
  editDraft(drafts, PATH, { text: edit(config.files.get(PATH).text), ...encoded }, config);
  const facts = { tools: new Set(['usb_moded']) };
  const plan = await writeConfigJob(drafts, '1').plan(commands, facts);
  for (const { run } of plan.steps) await run({ use: (job) => job(commands), progress() {} });
  return { ...plan, written: onDevice.toString('latin1') };
}

it('writes a file back in its own encoding and line ends', async () => {
  const { written, items } = await planned(WINDOWS_1251, (text) => `${text}# Я\n`);
  expect(written).toBe(`${WINDOWS_1251}# \xdf\r\n`);
  expect(items[0].detail).toBe(`Changed. The old one is kept as ${PATH}.1.bak`);
});

it('writes nothing if the encoding lacks a letter, unless UTF-8 is chosen', async () => {
  expect(await planned(WINDOWS_1251, () => '# ä\n')).toMatchObject({
    written: WINDOWS_1251,
    obstacles: [
      `${PATH}, line 1: Windows-1251 has no “ä”. Take it out, or save the file as UTF-8.`,
    ],
  });
  const { written } = await planned(WINDOWS_1251, () => '# ä\n', { savesAsUtf8: true });
  expect(written).toBe('# \xc3\xa4\r\n');
});

it('says so when it drops a byte-order mark, which usb-moded cannot read', async () => {
  const { written, items } = await planned('\xef\xbb\xbf[network]\n', (text) => text);
  expect(written).toBe('[network]\n');
  expect(items[0].detail).toContain('saved as UTF-8. It was UTF-8 with a byte-order mark.');
});

describe('a change to a mode’s file', () => {
  const MODE = '/etc/usb-moded/dyn-modes/own.ini';
  const SAVED = '/var/lib/usb-moded/usb-moded.ini';
  const modeText = (name) =>
    `[mode]\nname = ${name}\nmodule = none\n[options]\nsysfs_value = acm.0\n`;
  const KEPT =
    'own is the default mode. Choose another default before you delete its file or rename it.';

  /** `told` is the default that the daemon names. `edits` and `more` are texts by path. */
  async function open(told, edits, more = {}) {
    const files = Object.entries({ [MODE]: modeText('own'), ...more });
    const listed = files.map(([path, text]) => `\0${path}\0${btoa(text)}`).join('');
    const commands = {
      read: async () => `\0${told && `method return\n   string "${told}"\n`}${listed}`,
    };
    const drafts = openConfigDrafts(openTab(newDisk()));
    const config = await readConfig(commands);
    for (const [path, text] of Object.entries(edits)) editDraft(drafts, path, { text }, config);
    const plan = () =>
      writeConfigJob(drafts, '1').plan(commands, { tools: new Set(['usb_moded']) });
    return { drafts, plan, view: viewConfig(config, drafts, undefined) };
  }

  it('is pending until it is written, and then keeps a backup before it deletes', async () => {
    const { plan, view } = await open('ask', { [MODE]: null });
    expect(view).toMatchObject({ files: [], deleted: [{ path: MODE, kind: 'mode' }] });
    const { steps, obstacles, outcome } = await plan();
    expect([obstacles, outcome, steps[0].asRoot]).toEqual([[], 'Deleted 1 file', true]);
    expect(steps[0].scripts.map(({ text }) => text)).toEqual([
      `[ -e ${MODE}.1.bak ] || cp -p ${MODE} ${MODE}.1.bak`,
      `rm -f ${MODE}`,
      'systemctl reload usb-moded',
    ]);
  });

  it('stays a deletion when it is made while the device is away', async () => {
    const { drafts } = await open('ask', { [MODE]: modeText('other') });
    editDraft(drafts, MODE, { text: null }, NO_CONFIG);
    expect(drafts.get(MODE)).toMatchObject({ text: null, base: modeText('own') });
  });

  it.each([
    ['deletes the daemon’s default', 'own', null, {}],
    ['renames the daemon’s default', 'own', modeText('other'), {}],
    [
      'deletes the files’ default while the daemon is down',
      '',
      null,
      { [PATH]: '[usbmode]\nmode = own\n' },
    ],
    ['deletes another user’s default', 'ask', null, { [SAVED]: '[usbmode]\nmode_100001 = own\n' }],
  ])('is refused if it %s', async (_, told, text, more) => {
    const { plan } = await open(told, { [MODE]: text }, more);
    expect((await plan()).obstacles).toEqual([KEPT]);
  });

  it.each([
    ['makes another mode the default', { [SAVED]: '[usbmode]\nmode = ask\n' }],
    ['moves the mode to another file', { '/etc/usb-moded/dyn-modes/new.ini': modeText('own') }],
  ])('may delete the default’s file if it also %s', async (_, edits) => {
    const { plan } = await open(
      'own',
      { [MODE]: null, ...edits },
      { [SAVED]: '[usbmode]\nmode = own\n' },
    );
    expect((await plan()).obstacles).toEqual([]);
  });

  it('is known beforehand to be impossible for the default’s file alone', async () => {
    const { view } = await open('own', {}, { [PATH]: '[network]\n' });
    expect([lostDefaults(view, MODE), lostDefaults(view, PATH)]).toEqual([[KEPT], []]);
  });

  it('is refused while the file has an error, and warned of if the device’s has changed meanwhile', async () => {
    const { drafts, plan } = await open('ask', {});
    drafts.put(MODE, { text: `${modeText('own')}; why\n`, base: modeText('older') });
    expect(await plan()).toMatchObject({
      obstacles: [expect.stringContaining(`${MODE}, line 6: Only # starts a comment.`)],
      warnings: [`The device’s ${MODE} is not the one that you started from. Yours replaces it.`],
    });
  });
});

it('keeps both texts when two tabs edit one file, and writes only the later', async () => {
  const disk = newDisk();
  const tabs = [openTab(disk), openTab(disk)];
  const [left, right] = tabs.map(openConfigDrafts);
  await Promise.all(tabs.map(({ userData }) => userData.load('device.usbModedDrafts')));
  editDraft(left, PATH, { text: '# left\n' }, NO_CONFIG);
  vi.setSystemTime(Date.now() + 1000);
  onTestFinished(() => void vi.useRealTimers());
  editDraft(right, PATH, { text: '# right\n' }, NO_CONFIG);
  await Promise.all(tabs.map(({ hear }) => hear()));
  expect(left.all.value.map(({ text }) => text).sort()).toEqual(['# left\n', '# right\n']);
  expect(left.get(PATH).text).toBe('# right\n');
  const facts = { tools: new Set(['usb_moded']) };
  const { items } = await writeConfigJob(left, '1').plan({ read: async () => '\0' }, facts);
  expect(items).toEqual([{ name: PATH, detail: 'New' }]);
});
