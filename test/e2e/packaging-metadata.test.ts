import { expect, it } from 'vitest';
import { violations } from '../support/accessibility.mjs';
import { guarded, specWith } from '../support/described.ts';
import { DeviceUser } from '../support/device-user.mjs';
import { startFileServer } from '../support/file-server.mjs';
import { AS_GECKO_91 } from '../support/gecko-91.mjs';
import { startLauncher } from '../support/launcher.mjs';
import { DESKTOP, hashOf, newProfile, PHONE, running, shows, storedValues } from './harness.ts';

const PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" width="90" height="160"/>';

/** Opens a spec in the studio, and turns to one of its tabs. */
async function studioWith(spec, tab, { device = DESKTOP, prepare = '' } = {}) {
  const { url } = await running(startLauncher(['--offline']));
  const context = await newProfile(device);
  await context.addInitScript(prepare);
  const page = await context.newPage();
  await page.goto(`${url}#/packaging`);
  const user = new DeviceUser(page);
  await user.pick('Open files', [
    { name: 'harbour-tide.spec', mimeType: 'text/plain', buffer: Buffer.from(spec) },
  ]);
  await user.shown.getByRole('radio', { name: tab }).check();
  return {
    page,
    field: (label) => page.getByLabel(label, { exact: true }),
    press: (name) =>
      page
        .locator('packaging-metadata, packaging-changes')
        .getByRole('button', { name })
        .first()
        .click(),
    preview: page.locator('catalogue-preview'),
    holds: (element, text) =>
      expect.poll(() => page.locator(element).evaluate((each) => each.text)).toBe(text),
  };
}

it('writes what is typed into a guarded block, and shows it on the catalogue’s page', async () => {
  const { page, field, preview, holds } = await studioWith(specWith('Tides.'), 'Chum metadata', {
    prepare: AS_GECKO_91,
  });
  await field('Title').pressSequentially('Tide  "100%" ');
  for (let step = 0; step < 9; step++) await page.keyboard.press('ArrowLeft');
  await page.keyboard.type(': #1');
  expect(await field('Title').inputValue()).toBe('Tide: #1  "100%" ');
  await page.getByRole('checkbox', { name: 'Maps' }).check();
  await field('Add a subcategory').selectOption('Geography');
  await field('Source code').pressSequentially('https://github.com/a/b');

  const block =
    'Title: "Tide: #1  \\"100%%\\""\nCategories:\n - Maps\n - Geography\nCustom:\n  Repo: https://github.com/a/b';
  await holds('packaging-metadata', specWith(guarded(block)));
  await shows(
    preview,
    /Tide: #1 "100%"[^]*Report an issue\s+github.com\/a\/b\/issues[^]*Maps, Geography/,
  );
  await shows(page.locator('.chum-clients'), /Pulley menu\s+Source code from Repo/);
  expect(await page.title()).toMatch(/^Packaging studio/);
});

it('migrates old names and fixes what breaks other clients, on a phone', async () => {
  const old =
    'PackageName: Tide\n# Mine\nCategories:\n - Media\nUrl:\n  Help: %{url}/wiki\nMood: calm';
  const { page, press, holds } = await studioWith(specWith(guarded(old)), 'Chum metadata', {
    device: { ...PHONE, colorScheme: 'dark' },
  });
  await shows(page.locator('packaging-metadata'), 'Builds as https://github.com/aino/tide/wiki');
  expect(await violations(page)).toEqual([]);
  for (const name of ['Use the new names', 'Move it', 'Use AudioVideo']) await press(name);
  const block = 'Title: Tide\nCategories:\n - AudioVideo\nLinks:\n  Help: %{url}/wiki\nMood: calm';
  await holds('packaging-metadata', specWith(guarded(block)).replace('%if', '# Mine\n%if'));
});

it('previews pictures and Markdown from another site only if allowed, and stores none of it', async () => {
  const site = await running(startFileServer({ headers: { 'access-control-allow-origin': '*' } }));
  Object.assign(site.files, { 'a.svg': PICTURE, 'read.md': '**From afar**' });
  const spec = `${specWith('Tides.')}%package data\nSummary: Tables\n%description data\nNumbers.\n%files data\n`;
  const { page, field, preview } = await studioWith(spec, 'Chum metadata');
  await field('Markdown description').fill(`${site.url}read.md`);
  await field('Screenshot 1').fill(`${site.url}a.svg`);
  await shows(preview, 'Show screenshots?');
  expect(site.requests).toEqual([]);
  await preview.getByRole('button', { name: 'Show pictures' }).click();
  await shows(preview, 'From afar');
  await preview.getByRole('link', { name: 'Screenshot 1' }).click();
  await preview.getByRole('button', { name: 'Close the screenshot' }).click();
  await preview.getByRole('link', { name: 'harbour-tide-data' }).click();
  await shows(preview, 'Numbers.');
  expect(await field('Metadata of').inputValue()).toBe('harbour-tide-data');
  expect([hashOf(page), await storedValues(page, 'documents')]).toEqual([
    '#/packaging?tab=metadata',
    [],
  ]);
});

it('adds entries to the .changes file, and remembers their author', async () => {
  const { page, field, press, holds } = await studioWith(specWith('Tides.'), 'Changes');
  const changes = page.getByRole('textbox', { name: 'Changes', exact: true });
  await press('Add the entry');
  await shows(page.locator('packaging-changes'), 'Say who made the change.');
  await page.keyboard.type('Aino');
  await field('E-mail address').fill('aino@example.org');
  await field('Date').fill('2026-01-08');
  await changes.fill('[ui] Larger digits');
  await press('Add the entry');
  await holds(
    'packaging-changes',
    '* Thu Jan 08 2026 Aino <aino@example.org> - 1.2-1\n- [ui] Larger digits\n',
  );
  await shows(page.locator('catalogue-changelog-preview'), /1.2-1\s+8 Jan 2026\s+ui Larger digits/);
  expect(await violations(page)).toEqual([]);

  await page.reload();
  expect([await field('Name').inputValue(), await changes.inputValue()]).toEqual(['Aino', '']);
});
