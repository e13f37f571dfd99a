// What people reported of the Chum app, the Chum site and Storeman, and the right result of each.
import { expect, it } from 'vitest';
import { startFileServer } from '../support/file-server.mjs';
import { app, lists, openApp, refresh, running, shows, startChum, synced, top } from './harness.ts';

async function openWith(packages, hash = '') {
  const chum = await startChum({ '5.0_aarch64': packages });
  return { chum, page: await openApp(chum.url + hash) };
}

async function newsAfter(before, after) {
  const { chum, page } = await openWith(before);
  await synced(page);
  chum.publish(after);
  await refresh(page);
  await page.getByRole('link', { name: 'What’s new' }).first().click();
  return page;
}

async function typeRelease(page, release) {
  await page.getByRole('radio', { name: 'Other' }).check();
  await page.getByRole('textbox', { name: 'Release' }).fill(release);
  await page.getByRole('button', { name: 'Open', exact: true }).click();
}

const sectionCalled = (page, name) =>
  top(page)
    .locator('section')
    .filter({ has: page.getByRole('heading', { name, exact: true }) });
const hrefOf = (page, name) => top(page).getByRole('link', { name }).first().getAttribute('href');

it('1: tells what is new, what is updated and what is only rebuilt', async () => {
  const page = await newsAfter(
    [app('a'), app('b')],
    [app('a', { version: '1.1' }), app('b', { release: '2' }), app('c')],
  );
  await lists(sectionCalled(page, 'New'), ['C']);
  await lists(sectionCalled(page, 'Updated'), ['A']);
  await page.getByText('1 package only rebuilt').click();
  await lists(page.locator('.rebuilt'), ['B']);
});

it('2: lists a package that has no description, with its summary', async () => {
  const { page } = await openWith([app('bare', { summary: 'Only a summary' })]);
  await page.getByRole('link', { name: /Bare.*Only a summary/ }).click();
  await shows(top(page), /Only a summary[^]*pkcon install harbour-bare/);
});

it('3: reads a block that blank lines have split', async () => {
  const description =
    'Type: desktop-application\nUrl:\n  Homepage: https://example.org\n\n\n  Help: https://example.org/h';
  const { page } = await openWith([
    { name: 'patcher', description },
    app('other'),
    { name: 'libx' },
  ]);
  await lists(page, ['Other', 'Patcher']);
  await page.getByRole('link', { name: /Patcher/ }).click();
  expect([await hrefOf(page, /^Homepage/), await hrefOf(page, /^Help/)]).toEqual([
    'https://example.org',
    'https://example.org/h',
  ]);
});

it('4: downloads the binary, not the source package', async () => {
  const { chum, page } = await openWith(
    [{ name: 'foo' }, { name: 'foo', arch: 'src' }],
    '#/package/foo',
  );
  expect(await hrefOf(page, /^RPM$/)).toBe(
    `${chum.url}chum/5.0_aarch64/aarch64/foo-1.0-1.aarch64.rpm`,
  );
  expect(await hrefOf(page, /^Source/)).toBe(`${chum.url}chum/5.0_aarch64/src/foo-1.0-1.src.rpm`);
});

it('5: offers the nearest release just after a system update', async () => {
  const chum = await startChum({ '5.2_aarch64': [app('a')] });
  const page = await openApp(`${chum.url}#/repository`);
  await page.getByRole('radio', { name: '5.2' }).waitFor();
  await typeRelease(page, '5.3');
  await shows(top(page), 'Chum has no repository for 5.3 yet.');
  await page.getByRole('button', { name: 'Use 5.2' }).click();
  await lists(page, ['A']);
});

it.each([
  ['4.5.0.24', 'Before'],
  ['4.6.0.15', 'Change'],
  ['5.1.0.11', 'After'],
])('6: finds the folder of release %s', async (release, title) => {
  const chum = await startChum({
    '4.5.0.24_aarch64': [app('before')],
    '4.6_aarch64': [app('change')],
    '5.1_aarch64': [app('after')],
    '5.2_aarch64': [app('newest')],
  });
  const page = await openApp(`${chum.url}#/repository`);
  await page.getByRole('radio', { name: '5.2' }).waitFor();
  await typeRelease(page, release);
  await lists(page, [title]);
});

it('7: sends issues to the packager, and source readers upstream', async () => {
  const description =
    'Custom:\n  Repo: https://github.com/up/x\n  PackagingRepo: https://github.com/pk/x';
  const { page } = await openWith([{ name: 'x', description }], '#/package/x');
  expect(await hrefOf(page, /^Report an issue/)).toBe('https://github.com/pk/x/issues');
  expect(await hrefOf(page, /^Source code/)).toBe('https://github.com/up/x');
});

it('8: searches on the first screen', async () => {
  const { page } = await openWith([app('pure-maps'), app('notes')]);
  await page.getByRole('searchbox').pressSequentially('maps');
  await lists(page, ['Pure Maps']);
  expect((await page.locator('.package-row:visible').boundingBox()).y).toBeLessThan(400);
});

it('9: finds an app without a type, and says when the switch hides a match', async () => {
  const { page } = await openWith(
    [{ name: 'openrepos-books' }, { name: 'libbooks' }],
    '#/search?q=Books',
  );
  await lists(page, ['Books']);
  await shows(top(page), '“Apps only” hides 1 match.');
  await page.getByRole('button', { name: 'Show all' }).click();
  await lists(page, ['Books', 'Books Library']);
});

it('10: shows a description’s new text after a refresh', async () => {
  const headers = { 'access-control-allow-origin': '*', 'cache-control': 'max-age=3600' };
  const site = await running(startFileServer({ files: { 'a.md': 'The *first* text' }, headers }));
  const { page } = await openWith(
    [app('a', { description: `Custom:\n  DescriptionMD: ${site.url}a.md` })],
    '#/package/harbour-a',
  );
  await page.setViewportSize({ width: 1360, height: 860 });
  await page.getByRole('button', { name: 'Show it' }).click();
  await shows(top(page), 'The first text');
  site.files['a.md'] = 'The *second* text';
  await page.keyboard.press('r');
  await shows(top(page), 'The second text');
});

it('11: loads the file behind a link to its web page, else shows a placeholder', async () => {
  const { page } = await openWith([
    app('a', { description: 'PackageIcon: https://gitlab.com/a/b/-/blob/main/i.png' }),
  ]);
  await page.getByRole('button', { name: 'Show pictures' }).click();
  const icon = page.locator('.package-row .package-icon');
  expect(await icon.locator('img').getAttribute('src')).toBe(
    'https://gitlab.com/a/b/-/raw/main/i.png',
  );
  await expect.poll(() => icon.locator('img').evaluate((image) => image.complete)).toBe(true);
  expect(await icon.locator('[data-initial=A]').isVisible()).toBe(true);
});

it('12: shows only what fits the device', async () => {
  const chum = await startChum({
    '5.0_armv7hl': [app('x', { arch: 'aarch64' }), app('y', { arch: 'noarch' })],
  });
  await lists(await openApp(chum.url), ['Y']);
});

it('13: takes a build as newer when only the tail of its version has changed', async () => {
  const build = (release) => app('a', { version: '1.3.1', release });
  const page = await newsAfter([build('2')], [build('4'), build('2')]);
  await page.getByText('only rebuilt').click();
  await shows(page.locator('.rebuilt'), '2 → 4');
  await page.locator('.rebuilt .package-row').click();
  await shows(top(page), /Version\s+1\.3\.1-4/);
});

it('14: shows both versions of an update, and the changes between them', async () => {
  const changelog = ['1.8', '1.9', '1.10'].map((version, at) => [
    1e9 + at,
    `A - ${version}`,
    `- Made ${version}`,
  ]);
  const page = await newsAfter(
    [app('a', { version: '1.9' })],
    [app('a', { version: '1.10', changelog })],
  );
  await shows(page.locator('.update'), /1\.9 → 1\.10\n[^]*Made 1\.10/);
  expect(await page.locator('.update .bullets li').count()).toBe(1);
});

it('15: shows a changelog as a list that wraps on a phone', async () => {
  const changelog = [
    [1e9, 'A - 0.9', 'No list\n  at all'],
    [2e9, 'A - 1.0', '- [ui] Fix the\n  cover\n- Faster'],
  ];
  const { page } = await openWith([app('a', { changelog })], '#/package/harbour-a');
  await expect
    .poll(() => page.locator('.changelog li').allInnerTexts())
    .toEqual(['ui Fix the cover', 'Faster']);
  expect(await page.locator('.changelog .area').allInnerTexts()).toEqual(['ui']);
  expect(await page.locator('.changelog pre').innerText()).toBe('No list\n  at all');
});
