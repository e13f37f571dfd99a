import { expect, it, onTestFinished, vi } from 'vitest';
import { newDisk, openTab } from '../../../test/support/user-data.ts';
import { Upload } from '../../shell/transfer.ts';
import { ConfigDrafts, readConfig } from '../config-drafts.ts';
import { writeConfigJob } from './write-config.ts';

const PATH = '/etc/usb-moded/10-own.ini';
const WINDOWS_1251 = '# \xcf\xee\xe3\xee\xe4\xe0\r\n[network]\r\nip = 10.0.0.1\r\n';

/** The plan for one edit of a device's file, and what running it uploads. Both are one character for each byte. */
async function planned(saved, edit, encoded) {
  let onDevice = Buffer.from(saved, 'latin1');
  const commands = {
    read: async () => `\0${PATH}\0${onDevice.toString('base64')}`,
    check: async () => {},
    run: async () => ({ status: 0, text: '' }),
  };
  const upload = vi.spyOn(Upload.prototype, 'run').mockImplementation(async (_, content) => {
    onDevice = Buffer.from(await content.arrayBuffer());
  });
  onTestFinished(() => upload.mockRestore());
  const drafts = new ConfigDrafts(openTab(newDisk()).userData);
  const config = await readConfig(commands);
  drafts.edit(PATH, edit(config.files.get(PATH).text), config, encoded);
  const facts = { tools: new Set(['usb_moded']) };
  const plan = await writeConfigJob(drafts, '1').plan(commands, facts);
  for (const { run } of plan.steps) await run({ use: (work) => work(commands), progress() {} });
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
