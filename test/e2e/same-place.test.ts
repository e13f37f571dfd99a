// Back, Forward, a reload, a tab and a turn of the phone all return to where the user was.
import { expect, it } from 'vitest';
import { generatedPackages } from '../support/generated-packages.mjs';
import { startLauncher } from '../support/launcher.mjs';
import {
  app,
  hashOf,
  openApp,
  openSection,
  PHONE,
  running,
  shows,
  startChum,
  synced,
  top,
} from './harness.ts';

const twoFrames = (page) =>
  page.evaluate(
    () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
  );

const isScrolledTo = (page, hash, y) =>
  expect
    .poll(async () => [hashOf(page), await top(page).evaluate(({ scrollTop }) => scrollTop)])
    .toEqual([hash, y]);

async function scrollTo(page, y) {
  await expect
    .poll(() =>
      top(page).evaluate((element, to) => ((element.scrollTop = to), element.scrollTop), y),
    )
    .toBe(y);
  await twoFrames(page);
}

/** Follows a link without scrolling to it first. */
const follow = (link) => link.first().dispatchEvent('click');

const rowAtTop = (page) =>
  top(page).evaluate((element) => {
    const { x, y } = element.getBoundingClientRect();
    return document.elementFromPoint(x + 100, y + 1).closest('li')?.ariaPosInSet;
  });

async function openLongList(hash) {
  const { url } = await startChum({ '5.0_aarch64': generatedPackages(2000) });
  const page = await openApp(url + hash);
  await top(page).locator('.package-row').first().waitFor();
  return page;
}

it('keeps the place in a long list through Forward, a reload, another tab and a turn', async () => {
  const page = await openLongList('');
  await follow(top(page).locator('[href="#/all"]'));
  await scrollTo(page, 3000);
  const row = await rowAtTop(page);
  expect(Number(row)).toBeGreaterThan(30);

  await page.goBack();
  await isScrolledTo(page, '#/', 0);
  await page.goForward();
  await isScrolledTo(page, '#/all', 3000);
  await openSection(page, 'Tools');
  await page.reload();
  await openSection(page, 'Apps');
  await isScrolledTo(page, '#/all', 3000);
  await page.reload();
  await isScrolledTo(page, '#/all', 3000);
  await expect.poll(() => rowAtTop(page)).toBe(row);

  await page.setViewportSize({ width: 800, height: 390 });
  await twoFrames(page);
  await expect.poll(() => rowAtTop(page)).toBe(row);
  await page.setViewportSize(PHONE.viewport);
  await isScrolledTo(page, '#/all', 3000);
});

it('keeps the place of each page under seven others', async () => {
  const description = 'A line of its own.\n\n'.repeat(60);
  const chain = Array.from({ length: 8 }, (_, at) =>
    app(`p${at}`, { description, requires: [`harbour-p${at + 1}`] }),
  );
  const page = await openApp(
    `${(await startChum({ '5.0_aarch64': chain })).url}#/package/harbour-p0`,
  );
  for (let at = 0; at < 7; at++) {
    await isScrolledTo(page, `#/package/harbour-p${at}`, 0);
    await scrollTo(page, 100 + at * 20);
    await follow(top(page).locator(`[href="#/package/harbour-p${at + 1}"]`));
  }
  for (let at = 6; at >= 0; at--) {
    await page.goBack();
    await isScrolledTo(page, `#/package/harbour-p${at}`, 100 + at * 20);
  }
});

it('returns from a developer’s link to the same place in the package’s page', async () => {
  const { url } = await running(startLauncher(['--offline']));
  const page = await openApp(`${url}#/package/harbour-tide`);
  await shows(top(page), 'What you get');
  await scrollTo(page, 900);
  await follow(top(page).locator('[href^="#/search"]'));
  await expect.poll(() => hashOf(page)).toMatch(/^#\/search/);
  await page.goBack();
  await isScrolledTo(page, '#/package/harbour-tide', 900);
});

it('keeps the places of a search and of the page before it apart', async () => {
  const page = await openLongList('');
  await scrollTo(page, 20);
  await page.getByRole('searchbox').fill('a');
  await expect.poll(() => hashOf(page)).toBe('#/search?q=a');
  await scrollTo(page, 1000);
  await page.goBack();
  await isScrolledTo(page, '#/', 20);
  await page.goForward();
  await isScrolledTo(page, '#/search?q=a', 1000);
});

it('leaves no history entry of a search that was cleared', async () => {
  const { url } = await running(startLauncher(['--offline']));
  const page = await openApp(`${url}#/tools`);
  await openSection(page, 'Apps');
  await synced(page);
  await page.getByRole('searchbox').fill('tide');
  await expect.poll(() => hashOf(page)).toBe('#/search?q=tide');
  await page.getByRole('button', { name: 'Clear search' }).click();
  await expect.poll(() => hashOf(page)).toBe('#/');
  await page.goBack();
  expect(hashOf(page)).toBe('#/tools');
});

it('keeps the focus and goes on scrolling at each PageDown in a long list', async () => {
  const page = await openLongList('#/all');
  await top(page).locator('.package-row').first().focus();
  for (let press = 0; press < 4; press++) await page.keyboard.press('PageDown');
  const focused = top(page).locator('li:focus-within');
  expect(await focused.getAttribute('aria-posinset')).toBe('37');
  expect((await focused.boundingBox()).y).toBeLessThan(400);
});
