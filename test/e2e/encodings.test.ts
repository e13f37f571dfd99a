// Files that are not plain UTF-8: through the commands, the studio, the workbench and the ini pages.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { specify } from '../../src/core/spectacle/specify.ts';
import { violations } from '../support/accessibility.mjs';
import { DeviceUser } from '../support/device-user.mjs';
import { AS_GECKO_91 } from '../support/gecko-91.mjs';
import { laituri, startLauncher } from '../support/launcher.mjs';
import { writeFiles } from '../support/repodata.mjs';
import { DESKTOP, newProfile, running, scratchFolder, shows } from './harness.ts';

/** Windows-1251, one character for each byte. */
const POGODA = '\xcf\xee\xe3\xee\xe4\xe0';
const YAML = `Name: tide
Summary: Погода
Version: 1
Release: 1
Group: Qt/Qt
License: MIT
Description: |
  Shows the state of the tide in the nearest port.
`;
const SPEC = specify({ yaml: YAML }).spec;
const asWindowsSaves = (text) => text.replaceAll('Погода', POGODA).replaceAll('\n', '\r\n');
const bytesOf = (latin1) => Buffer.from(latin1, 'latin1');
const latin1Of = (bytes) => Buffer.from(bytes).toString('latin1');

describe('a command', () => {
  async function run(files, ...words) {
    const entries = Object.entries(files).map(([name, text]) => [name, bytesOf(text)]);
    const cwd = writeFiles(scratchFolder(), Object.fromEntries(entries));
    const read = (name, encoding = 'latin1') => readFileSync(join(cwd, name), encoding);
    return { ...(await laituri(words, { cwd })), read };
  }

  it('adds a sub-package to a Windows-1251 file, and changes no other byte', async () => {
    const yaml = asWindowsSaves(YAML);
    const { code, stderr, read } = await run({ 'tide.yaml': yaml }, 'specify', '--newsub', 'doc');
    expect([code, read('tide.yaml').slice(0, yaml.length)]).toEqual([0, yaml]);
    expect(read('tide.yaml').slice(yaml.length)).toMatch(/^([^\r\n]*\r\n)+$/);
    expect(stderr).toContain('It is read as Windows-1251: “Summary: Погода”');
  });

  it('writes a new spec as UTF-8, and an old one the way it was', async () => {
    const yaml = asWindowsSaves(YAML);
    expect((await run({ 'tide.yaml': yaml }, 'specify')).read('tide.spec', 'utf8')).toBe(SPEC);
    const files = { 'tide.yaml': yaml.replace('MIT', 'BSD'), 'tide.spec': asWindowsSaves(SPEC) };
    const { read } = await run(files, 'specify', '-n');
    expect(read('tide.spec')).toBe(asWindowsSaves(SPEC).replace('MIT', 'BSD'));
  });

  it('writes nothing if the spec’s encoding lacks a letter', async () => {
    const yaml = latin1Of(YAML.replace('port', 'pört'));
    const files = { 'tide.yaml': yaml, 'tide.spec': asWindowsSaves(SPEC) };
    const { code, stderr, read } = await run(files, 'specify', '-n');
    expect([code, read('tide.spec')]).toEqual([1, asWindowsSaves(SPEC)]);
    expect(stderr).toMatch(/tide.spec:\d+: Windows-1251 has no “ö”\. Convert the file to UTF-8/);
  });

  it('takes the encoding from --encoding, and refuses a name that is none', async () => {
    const files = { 'tide.yaml': asWindowsSaves(YAML) };
    const { stderr, read } = await run(files, 'specify', '--encoding', 'KOI8-R');
    expect(stderr).not.toContain('is read as');
    expect(read('tide.spec', 'utf8')).toContain('Summary:    оНЦНДЮ\n');
    expect(await run(files, 'lint', '--encoding', 'russian', 'tide.yaml')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('"russian" is not an encoding'),
    });
  });

  it('says that a conversion’s files are saved otherwise', async () => {
    const plain = asWindowsSaves(specify({ yaml: YAML, style: 'plain' }).spec);
    const { stderr, read } = await run({ 'tide.spec': plain }, 'spec2spectacle');
    expect(stderr).toContain('tide.spec was Windows-1251 with CRLF. The new files are UTF-8');
    expect(read('tide.yaml', 'utf8')).toContain('Summary: Погода\n');
    expect(read('spec.backup/tide.spec')).toBe(plain);
  });
});

describe('a page', () => {
  /** The browser's own file system stands in for the folder that its chooser would give. */
  const PICK_PRIVATE_FOLDER = 'window.showDirectoryPicker = () => navigator.storage.getDirectory()';

  async function visit(hash, prepare = AS_GECKO_91) {
    const { url } = await running(startLauncher(['--offline']));
    const context = await newProfile(DESKTOP);
    await context.addInitScript(prepare);
    const page = await context.newPage();
    await page.goto(url + hash);
    const user = new DeviceUser(page);
    return Object.assign(user, {
      open: (button, name, text) =>
        user.pick(button, { name, mimeType: 'text/plain', buffer: bytesOf(text) }),
      readAs: (label) => user.shown.getByLabel('Read as').selectOption({ label }),
      saved: async (button) => latin1Of((await user.download(() => user.press(button))).bytes),
    });
  }

  it('gives a file back as it came from the studio, in a download and a zip', async () => {
    const user = await visit('#/packaging');
    const yaml = asWindowsSaves(YAML);
    await user.open('Open files', 'tide.yaml', yaml);
    const editor = user.shown.getByRole('textbox', { name: 'The YAML', exact: true });
    await shows(editor, 'Summary: Погода');
    expect(await violations(user.page)).toEqual([]);
    await user.readAs('Cyrillic (KOI8-R)');
    await shows(editor, 'Summary: оНЦНДЮ');
    expect(await user.saved('Download tide.yaml')).toBe(yaml);

    await user.readAs('Cyrillic (Windows-1251)');
    await shows(editor, 'Summary: Погода');
    const files = unzipSync(bytesOf(await user.saved('Download zip')));
    expect(latin1Of(files['tide.yaml'])).toBe(yaml);
    expect(String(Buffer.from(files['tide.spec']))).toBe(SPEC);
  });

  it('saves into a folder only what the encoding holds, until UTF-8 is chosen', async () => {
    const user = await visit('#/packaging', PICK_PRIVATE_FOLDER);
    const onDisk = (written) =>
      user.page.evaluate(async (text) => {
        const folder = await window.showDirectoryPicker();
        const handle = await folder.getFileHandle('tide.yaml', { create: true });
        if (text) {
          const stream = await handle.createWritable();
          await stream.write(Uint8Array.from(text, (byte) => byte.charCodeAt(0)));
          await stream.close();
        }
        return String.fromCharCode(...new Uint8Array(await (await handle.getFile()).arrayBuffer()));
      }, written);
    const typeAndSave = async (text) => {
      await user.shown.getByRole('textbox', { name: 'The YAML', exact: true }).press('Control+End');
      await user.page.keyboard.insertText(text);
      await user.press('Save');
    };
    const isSaved = () => user.shown.getByRole('button', { name: 'Saved' }).waitFor();

    await onDisk(asWindowsSaves(YAML));
    await user.press('Open a folder');
    await typeAndSave('# Я');
    await isSaved();
    expect(await onDisk()).toBe(`${asWindowsSaves(YAML)}# \xdf`);

    await typeAndSave('ä');
    await user.sees('tide.yaml, line 9: Windows-1251 has no “ä”.');
    expect(await onDisk()).toBe(`${asWindowsSaves(YAML)}# \xdf`);
    await user.shown.getByRole('switch', { name: 'Save as UTF-8' }).check();
    await user.press('Save');
    await isSaved();
    expect(await onDisk()).toBe(latin1Of(`${YAML.replaceAll('\n', '\r\n')}# Яä`));
  });

  it('gives an ini file back as it came', async () => {
    const user = await visit('#/device/usb/config');
    const text = asWindowsSaves('# Погода\n[mode]\nname = own\nmodule = none\n[options]\n');
    await user.open('Open files', 'own.ini', text);
    await user.shown.getByRole('link', { name: /own.ini/ }).click();
    await user.sees('If # Погода looks wrong');
    await user.shown.getByRole('switch', { name: /^nat/ }).check();
    expect(await user.saved('Download')).toBe(`${text}nat = 1\r\n`);
  });

  it('reads a gadget file again in the encoding that is chosen', async () => {
    const user = await visit('#/gadget');
    await user.open('Open a file', 'g.yaml', `strings:\n  product: ${POGODA}\nfunctions:\n`);
    await user.readAs('Cyrillic (KOI8-R)');
    await user.sees('If product: оНЦНДЮ looks wrong');
    await user.readAs('Cyrillic (Windows-1251)');
    await user.sees('If product: Погода looks wrong');
    await user.sees('1 draft');
  });
});

it('keeps the libraries in chunks of their own, which only encoding.ts asks for', () => {
  const scripts = readdirSync('dist/app/assets').filter((name) => name.endsWith('.js'));
  const textOf = (name) => readFileSync(join('dist/app/assets', name), 'utf8');
  const libraries = scripts.filter((name) => /iconv-lite|ISO-2022-KR/.test(textOf(name)));
  expect(libraries).toHaveLength(2);
  for (const library of libraries) {
    const importers = scripts.map(textOf).filter((text) => text.includes(`./${library}`));
    expect(importers.map((text) => text.includes(`import(\`./${library}\`)`))).toEqual([true]);
  }
});
