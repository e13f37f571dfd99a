import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { specify } from '../../src/core/spectacle/specify.ts';
import { violations } from '../support/accessibility.mjs';
import { DeviceUser } from '../support/device-user.mjs';
import { editorIn } from '../support/editor.mjs';
import { AS_GECKO_91 } from '../support/gecko-91.mjs';
import { startLauncher } from '../support/launcher.mjs';
import { collisions, setTextSize, smallTargets } from '../support/layout-faults.mjs';
import { SPLIT_CONDITIONAL } from '../support/spec-samples.ts';
import { DESKTOP, newProfile, PHONE, running, shows } from './harness.ts';

const YAML = `# Kept by hand
Name: tide
Summary: Tide tables for Sää
Version: 1.10
Release: 1
Group: Qt/Qt
License: MIT
URL: https://example.org/tide
Builder: make
Configure: none
Files:
- "%{_bindir}/tide"   # The program
`;
const SPEC = specify({ yaml: YAML }).spec.replace('# >> install post\n', '$&  strip -s tide\n');
const EDITED_SPEC = SPEC.replace('URL:', 'Requires:   moon\nURL:');
/** The browser's own file system stands in for the folder that its chooser would give. */
const PICK_PRIVATE_FOLDER =
  "window.showDirectoryPicker = async () => (await navigator.storage.getDirectory()).getDirectoryHandle('tide', { create: true })";

async function studio({ device = DESKTOP, prepare = '' } = {}) {
  const { url } = await running(startLauncher(['--offline']));
  const context = await newProfile(device);
  await context.addInitScript(prepare);
  const page = await context.newPage();
  await page.goto(`${url}#/packaging`);
  const user = new DeviceUser(page);
  const editor = (label) => editorIn(user.shown, label).box;
  return Object.assign(user, {
    editor,
    open: (files) =>
      user.pick(
        'Open files',
        Object.entries(files).map(([name, content]) => ({
          name,
          mimeType: 'text/plain',
          buffer: Buffer.from(content),
        })),
      ),
    template: (title) => user.shown.getByRole('button', { name: new RegExp(`^${title}`) }).click(),
    turnTo: (tab) => user.shown.getByRole('radio', { name: tab }).check(),
    typeAtEnd: (label, text) => editorIn(user.shown, label).typeAtEnd(text),
    async zip() {
      const { bytes } = await user.download(() => user.press('Download zip'));
      return Object.fromEntries(
        Object.entries(unzipSync(bytes)).map(([path, content]) => [path, strFromU8(content)]),
      );
    },
  });
}

/** Writes these files in the stand-in folder's rpm/, and gives all that are there. */
function onDisk(page, files = {}) {
  return page.evaluate(async (written) => {
    const folder = await (
      await window.showDirectoryPicker()
    ).getDirectoryHandle('rpm', { create: true });
    for (const [name, text] of Object.entries(written)) {
      const stream = await (await folder.getFileHandle(name, { create: true })).createWritable();
      await stream.write(text);
      await stream.close();
    }
    const all = {};
    const gather = async (parent, prefix) => {
      for await (const entry of parent.values())
        if (entry.kind === 'file') all[prefix + entry.name] = await (await entry.getFile()).text();
        else await gather(entry, `${entry.name}/`);
    };
    await gather(folder, '');
    return all;
  }, files);
}

it('completes a key, explains it, regenerates as one types, and keeps the draft over a reload', async () => {
  const user = await studio({ device: PHONE, prepare: AS_GECKO_91 });
  await user.template('Command-line tool');
  await user.typeAtEnd('The YAML', 'Obsol');
  await user.page.getByRole('option', { name: 'Obsoletes' }).click();
  await user.page.keyboard.type('oldtool');
  await shows(user.shown.locator('.key-help'), 'Packages that this one replaces.');
  await user.page.reload();
  expect((await user.zip())['rpm/mytool.spec']).toContain('\nObsoletes:   oldtool\n');
});

it('fixes an unquoted macro with one click, and changes nothing else', async () => {
  const user = await studio();
  await user.open({ 'tide.yaml': YAML.replace('"%{_bindir}/tide"', '%{_bindir}/tide') });
  await user.sees('No spec yet');
  await user.shown.locator('.studio-checks [data-severity=error] .button').click();
  await shows(user.editor('The generated spec'), 'Version:    1.10');
  expect((await user.zip())['tide.yaml']).toBe(YAML.replaceAll('"', "'"));
});

it('undoes a fix with Ctrl+Z, and then the typing before it', async () => {
  const user = await studio();
  const editor = editorIn(user.shown, 'The YAML');
  await user.open({ 'tide.yaml': YAML });
  await editor.box.press('Control+End');
  await user.page.keyboard.insertText('- %{_libdir}/tide');
  await user.shown.locator('.studio-checks [data-severity=error] .button').click();
  await expect.poll(editor.text).toBe(`${YAML}- '%{_libdir}/tide'`);
  for (const text of [`${YAML}- %{_libdir}/tide`, YAML]) {
    await editor.box.press('Control+z');
    await expect.poll(editor.text).toBe(text);
  }
});

it('undoes a change made in another tab, and then the typing before the turn to it', async () => {
  const user = await studio();
  const editor = editorIn(user.shown, 'The YAML');
  await user.open({ 'tide.yaml': YAML });
  await editor.box.press('Control+End');
  await user.page.keyboard.insertText('# Mine');
  await user.turnTo('Chum metadata');
  await user.shown.getByLabel('Title', { exact: true }).fill('High Tide');
  await user.turnTo('YAML and spec');
  await expect.poll(editor.text).toContain('Title: High Tide');
  for (const text of [`${YAML}# Mine`, YAML]) {
    await editor.box.press('Control+z');
    await expect.poll(editor.text).toBe(text);
  }
});

it('keeps what is typed in a block while the YAML has an error', async () => {
  const user = await studio();
  const [yaml, spec] = ['The YAML', 'The generated spec'].map((each) => editorIn(user.shown, each));
  await user.open({ 'tide.yaml': YAML, 'tide.spec': SPEC });
  await yaml.fill(`${YAML}[`);
  await user.sees('this is the spec from before it');
  const line = SPEC.split('\n').indexOf('  strip -s tide') + 1;
  await spec.box.evaluate((box, number) => box.closest('code-editor').goTo(number), line);
  await user.page.keyboard.insertText('sync;');
  await user.press('Add a pre block');
  await yaml.fill(YAML);
  const saved = (await user.zip())['tide.spec'];
  expect(saved).toContain('\nsync;  strip -s tide\n');
  expect(saved).toContain('\n# >> pre\n');
});

it('keeps a half-typed name and changes entry over a reload, for that draft only', async () => {
  const user = await studio();
  const name = user.shown.getByLabel('Package name');
  const changes = user.shown.getByRole('textbox', { name: 'Changes', exact: true });
  await name.fill('harbour-tide');
  await user.page.reload();
  await user.template('QML-only app');
  await user.sees('rpm/harbour-tide.yaml');
  await user.turnTo('Changes');
  await changes.fill('Half a sen');
  await user.turnTo('Chum metadata');
  await user.page.reload();
  await user.turnTo('Changes');
  expect(await changes.inputValue()).toBe('Half a sen');

  await user.shown.getByRole('link', { name: 'New or open' }).click();
  expect(await name.inputValue()).toBe('');
  await user.template('Library');
  await user.sees('rpm/libmylib.changes');
  expect(await changes.inputValue()).toBe('');
});

it.each([
  ['a phone', PHONE, 1],
  ['a phone with large text', PHONE, 2],
  ['a phone at 200% zoom', { ...PHONE, viewport: { width: 195, height: 422 } }, 1],
])('has large enough targets, and nothing that overlaps, on %s', async (_, device, textSize) => {
  const user = await studio({ device });
  await setTextSize(user.page, textSize);
  const expectSound = async () => {
    expect(await collisions(user.page)).toEqual([]);
    // Zoom doubles every target on the screen, and the frame's five tabs share 195 px.
    if (device === PHONE) expect(await smallTargets(user.page)).toEqual([]);
  };
  await user.open({ 'tide.yaml': `${YAML}buildarch: noarch\n`, 'tide.spec': EDITED_SPEC });
  await user.editor('The generated spec').waitFor();
  await expectSound();
  await user.turnTo('Chum metadata');
  await user.shown.getByLabel('Screenshot 1').fill('http://example.org/a.png');
  await expectSound();
  await user.turnTo('Changes');
  await user.editor('The .changes file').waitFor();
  await expectSound();
});

it('shows the differences, and downloads no spec until each hand edit is settled', async () => {
  const user = await studio();
  const edited = EDITED_SPEC.replace('%make_install\n', '');
  await user.open({ 'tide.yaml': YAML, 'tide.spec': edited });
  const edits = user.shown.locator('.hand-edits li');
  await shows(edits.first(), '“Requires: moon” was added');
  await shows(user.shown.locator('.cm-deletedChunk').first(), 'moon');
  let downloads = 0;
  user.page.on('download', () => downloads++);
  await user.press('Download tide.spec');
  await shows(user.page.locator('.toast').last(), 'First carry over or discard 2 hand edits');

  await edits.last().getByRole('button', { name: 'Discard' }).click();
  await user.turnTo('Changes');
  await user.press('Download zip');
  await shows(user.page.locator('.toast').last(), 'First carry over or discard 1 hand edit');
  await user.typeAtEnd('The YAML', 'Requires: [moon]');
  await edits.waitFor({ state: 'detached' });
  expect(await user.zip()).toEqual({
    'tide.yaml': `${YAML}Requires: [moon]`,
    'tide.spec': SPEC.replace('tide.yaml\n', '$&Requires:   moon\n'),
    'spec.backup/tide.spec': edited,
  });
  expect(downloads).toBe(1);
});

it('does not save over a moved file and a deleted requirement until they are carried over', async () => {
  const user = await studio({ prepare: PICK_PRIVATE_FOLDER });
  const yaml = `${YAML}- /opt/tide.h\nRequires:\n- moon\n- sun\nAutoSubPackages: [devel]\n`;
  const edited = specify({ yaml })
    .spec.replace(/Requires: +moon\n|\/opt\/tide.h\n/g, '')
    .replace('# >> files devel', '/opt/tide.h\n$&');
  const files = { 'tide.yaml': yaml, 'tide.spec': edited };
  await onDisk(user.page, files);
  await user.press('Open a folder');
  await user.editor('The YAML').getByText('1.10').click();
  await user.page.keyboard.press('End');
  await user.page.keyboard.type('.1');
  await user.press('Save');
  await shows(user.page.locator('.toast'), 'Not saved');
  expect(await onDisk(user.page)).toEqual(files);

  for (const edit of ['was moved from %files to %files devel', 'was deleted'])
    await user.shown
      .locator('.hand-edits li', { hasText: edit })
      .getByRole('button', { name: 'Carry over' })
      .click();
  await user.press('Save');
  await user.button('Saved').waitFor();
  expect(await onDisk(user.page)).toEqual({
    'tide.yaml': yaml.replace('1.10', '1.10.1').replace(/- (moon|\/opt\/tide.h)\n/g, ''),
    'tide.spec': edited.replace('1.10', '1.10.1').replace(/(.*tide.h\n)(.*\n)/, '$2$1'),
  });
});

it('lets one write in the generated spec’s blocks, and nowhere else', async () => {
  const user = await studio();
  await user.open({ 'tide.yaml': YAML });
  await user.editor('The generated spec').press('Control+Home');
  await user.page.keyboard.type('x');
  await shows(user.page.locator('.toast'), 'That part comes from the YAML');
  await user.editor('The generated spec').getByText('# >> macros').click();
  await user.page.keyboard.press('End');
  await user.page.keyboard.type('\n  %define tidal 1');
  await user.press('Add a post block');
  await user.shown.locator('[data-role=spec] .cm-focused').waitFor();
  await user.page.keyboard.type('ldconfig; ');
  await user.typeAtEnd('The YAML', 'BuildArch: noarch');
  expect((await user.zip())['tide.spec']).toMatch(
    /^# \n[^]*# >> macros\n {2}%define tidal 1\n# << macros\n[^]*noarch[^]*%post\n# >> post\nldconfig; :\n# << post\n/,
  );
});

it('stops for a hand edit made on the disk meanwhile, and backs it up once it is discarded', async () => {
  const user = await studio({ prepare: PICK_PRIVATE_FOLDER });
  await onDisk(user.page, { 'tide.yaml': YAML, 'tide.spec': SPEC, 'ci.yaml': 'on: push\n' });
  await user.press('Open a folder');
  await user.button('Saved').waitFor();
  await user.typeAtEnd('The YAML', 'BuildArch: noarch');
  await onDisk(user.page, { 'tide.spec': EDITED_SPEC });
  await user.press('Save');
  await shows(user.shown.locator('.hand-edits'), '“Requires: moon” was added');
  await user.press('Discard');
  await user.press('Save');
  await shows(
    user.page.locator('.toast').last(),
    'Saved in tide. The old text is in rpm/spec.backup/tide.spec',
  );
  await user.button('Saved').waitFor();
  expect(await onDisk(user.page)).toEqual({
    'ci.yaml': 'on: push\n',
    'tide.yaml': `${YAML}BuildArch: noarch`,
    'tide.spec': SPEC.replace('URL:', 'BuildArch:  noarch\nURL:'),
    'spec.backup/tide.spec': EDITED_SPEC,
  });
});

it('leaves Spectacle and comes back, each as a new draft', async () => {
  const user = await studio();
  await user.open({ 'tide.yaml': YAML, 'tide.spec': SPEC });
  await user.press('Leave Spectacle');
  await user.sees('Delete tide.yaml from your project');
  const plain = await user.zip();
  expect(Object.keys(plain)).toEqual(['tide.spec']);
  expect(plain['tide.spec']).toContain('  strip -s tide\n');
  expect(plain['tide.spec']).not.toMatch(/Source100|# >>|spectacle/);

  await user.press('Convert to Spectacle');
  await user.editor('The YAML').waitFor();
  expect((await user.zip())['tide.spec']).toMatch(/Version: {4}1\.10[^]*strip -s tide/);
  await user.shown.getByRole('link', { name: 'New or open' }).click();
  await expect.poll(() => user.shown.locator('.drafts > li').count()).toBe(3);
});

it('makes no draft of a conversion that would build something else, and says so in view', async () => {
  const user = await studio({ device: PHONE });
  await user.open({ 'libkelp.spec': SPLIT_CONDITIONAL });
  await user.press('Convert to Spectacle');
  await shows(
    user.shown.getByRole('alert').first(),
    /would not build the same packages.*Line 16: libkelp loses "Requires: zlib"/,
  );
  const { y, height } = await user.shown.getByRole('alert').first().boundingBox();
  expect(y).toBeGreaterThanOrEqual(0);
  expect(y + height).toBeLessThanOrEqual(user.page.viewportSize().height);
  expect(await user.zip()).toEqual({ 'libkelp.spec': SPLIT_CONDITIONAL });
});

it('checks Harbour’s rules only when asked to', async () => {
  const user = await studio();
  await user.open({ 'tide.yaml': YAML });
  const errors = user.shown.locator('.studio-checks [data-severity=error]');
  await user.editor('The generated spec').waitFor();
  expect(await errors.count()).toBe(0);
  await user.shown.getByRole('switch', { name: 'Check Harbour’s rules' }).check();
  await shows(errors.first(), /YAML line 2, error: .*harbour-/);
});

it.each([
  [{ 'notes.txt': 'Nothing' }, 'There is no Spectacle YAML, spec'],
  [
    { 'tide.spec': '#'.repeat(2 ** 21 + 1) },
    'tide.spec was not read. It is over the limit of 2 MB.',
  ],
])('says why it opens nothing of %#', async (files, sentence) => {
  const user = await studio();
  await user.open(files);
  await shows(user.shown.getByRole('alert').first(), sentence);
});

it('opens its own zip again, but nothing of one whose reading was cancelled', async () => {
  const user = await studio({
    prepare: `const read = Blob.prototype.arrayBuffer;
      const released = new Promise((resolve) => (window.release = resolve));
      Blob.prototype.arrayBuffer = function () { return released.then(() => read.call(this)); };`,
  });
  const zipped = (path, text) => ({ 'a.zip': zipSync({ [path]: strToU8(text) }) });
  await user.open(zipped('rpm/moon.spec', SPEC));
  await user.shown.getByRole('progressbar', { name: 'Reading the files…' }).waitFor();
  await user.press('Cancel');
  await user.page.evaluate('release()');
  await user.open(zipped('rpm/tide.yaml', YAML));
  expect((await user.zip())['rpm/tide.yaml']).toBe(YAML);
  await user.shown.getByRole('link', { name: 'New or open' }).click();
  await expect.poll(() => user.shown.locator('.drafts > li').count()).toBe(1);
});

it('works where storage is denied, and says so', async () => {
  const user = await studio({
    prepare: "IDBFactory.prototype.open = () => { throw new DOMException('', 'SecurityError'); }",
  });
  await user.template('Library');
  await user.sees('does not let Laituri store your work');
  expect(Object.keys(await user.zip())).toContain('rpm/libmylib.spec');
});

it.each(['dark', 'light'])('has no fault that axe finds, in the %s', async (colorScheme) => {
  const user = await studio({ device: { ...DESKTOP, colorScheme } });
  await user.sees('Start a package');
  expect(await violations(user.page)).toEqual([]);
  await user.open({ 'tide.yaml': `${YAML}buildarch: noarch\n`, 'tide.spec': EDITED_SPEC });
  await user.editor('The generated spec').waitFor();
  expect(await violations(user.page)).toEqual([]);
});

it('saves into a newly chosen folder, and backs up what has the same name there', async () => {
  const user = await studio({ prepare: PICK_PRIVATE_FOLDER });
  await onDisk(user.page, { 'mytool.yaml': 'Theirs' });
  await user.template('Command-line tool');
  await user.press('Save to a folder');
  await user.button('Saved').waitFor();
  const files = await onDisk(user.page);
  expect(Object.keys(files).sort()).toEqual([
    'mytool.changes',
    'mytool.spec',
    'mytool.yaml',
    'spec.backup/mytool.yaml',
  ]);
  expect(files['spec.backup/mytool.yaml']).toBe('Theirs');
});

it('converts spec-builder’s ini, with the file that it names', async () => {
  const user = await studio();
  const ini =
    '[header]\nName = tide\nSummary = Tides\nVersion = 1\nGroup = Qt/Qt\nLicense = MIT\nDescription = about\n[configuration]\n';
  await user.open({ 'tide.ini': ini, about: 'High and low water.\n' });
  await shows(user.editor('The generated spec'), /%description\s+High and low water/);
});
