import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import {
  app,
  drag,
  lists,
  newProfile,
  openApp,
  shows,
  startChum,
  storedValues,
  synced,
  top,
} from './harness.ts';

const HOUR = 3_600_000;

it('keeps news until it has been seen, shows it on the cover and the badge, then lets it go', async () => {
  const chum = await startChum({ '5.0_aarch64': [app('kept'), app('gone')] });
  const context = await newProfile();
  await context.addInitScript(
    () => (navigator.setAppBadge = async (count) => void (window.badge = count)),
  );
  const page = await context.newPage();
  const visit = async (hoursLater, hash = '') => {
    await context.clock.setFixedTime(Date.now() + hoursLater * HOUR);
    await page.goto('about:blank');
    await page.goto(chum.url + hash);
  };
  await visit(0);
  await synced(page);
  chum.publish([app('kept', { version: '2' }), app('fresh')]);

  for (const hours of [1, 2]) {
    await visit(hours);
    await shows(page.locator('.cover'), /2\s+since your last visit\s+1 new, 1 updated/);
    expect(await page.evaluate(() => window.badge)).toBe(2);
  }
  await page.locator('.cover a').click();
  await shows(top(page), /Fresh[^]*1\.0 → 2[^]*Removed\s+Gone/);
  await visit(2.1, '#/news');
  await lists(top(page), ['Fresh', 'Kept']);
  await expect.poll(() => hasSeenMark(page)).toBe(true);

  await visit(5, '#/news');
  await shows(top(page), /Since your last visit, 2 hours ago[^]*Nothing new/);
  expect(await page.evaluate(() => window.badge)).toBe(0);
});

async function hasSeenMark(page) {
  const [{ seen }] = await storedValues(page, 'visits');
  return seen !== undefined && (await page.evaluate(() => Date.now())) / 1000 - seen.at < 60;
}

it('exports favourites, and imports them in another browser', async () => {
  const chum = await startChum({ '5.0_aarch64': [app('a'), app('b')] });
  const page = await openApp(`${chum.url}#/package/harbour-a`);
  await page.getByRole('button', { name: 'Favourite', exact: true }).click();
  await page.goto(`${chum.url}#/favourites`);
  await page.reload();
  await lists(top(page), ['A']);
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Export' }).click(),
  ]);

  const other = await openApp(`${chum.url}#/favourites`);
  const pick = (name, text) =>
    other
      .getByLabel('Import')
      .setInputFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });
  await pick('list.txt', 'harbour-b\nelsewhere\n');
  await lists(top(other), ['B']);
  await pick(download.suggestedFilename(), readFileSync(await download.path()));
  await lists(top(other), ['A', 'B']);
  await shows(top(other), /Not in this repository\s+elsewhere/);
  await pick('bad.json', '{');
  await shows(other.getByRole('alert'), 'bad.json was not imported. The file is damaged');
  await lists(top(other), ['A', 'B']);
});

describe('Remove all', () => {
  async function withFavourite() {
    const page = await openApp((await startChum({ '5.0_aarch64': [app('a')] })).url);
    await synced(page);
    await page.getByRole('link', { name: 'Favourites' }).click();
    await page
      .getByLabel('Import')
      .setInputFiles({ name: 'a.txt', mimeType: 'text/plain', buffer: Buffer.from('harbour-a') });
    await lists(top(page), ['A']);
    await page.clock.install({ time: 0 });
    await page.clock.pauseAt(HOUR);
    return page;
  }

  async function removeAll(page) {
    await top(page).getByRole('button', { name: 'Menu' }).click();
    await page.getByRole('button', { name: 'Remove all' }).click();
    await shows(page.locator('.remorse'), 'Removing 1 favourite');
  }

  it('is not chosen by a pull that ends on it', async () => {
    const page = await withFavourite();
    await drag(page, [200, 300], [200, 510]);
    await top(page).getByRole('button', { name: 'Menu', expanded: true }).waitFor();
    expect(await page.locator('.remorse').count()).toBe(0);
  });

  it.each([
    ['the browser’s Back', (page) => page.goBack()],
    ['a swipe back', (page) => drag(page, [40, 500], [300, 500])],
  ])('is cancelled by %s', async (_, back) => {
    const page = await withFavourite();
    await removeAll(page);
    await back(page);
    await shows(page.locator('.toast'), 'Cancelled: Removing 1 favourite');
    await page.clock.runFor(10_000);
    await shows(top(page), /Favourites\s+1/);
  });

  it('can be undone while its timer runs, and after it', async () => {
    const page = await withFavourite();
    await removeAll(page);
    await page.keyboard.press('Escape');
    await page.clock.runFor(10_000);
    await lists(top(page), ['A']);
    await removeAll(page);
    await page.clock.runFor(10_000);
    await shows(top(page), /Removed 1 favourite\.[^]*No favourites/);
    await page.getByRole('button', { name: 'Undo' }).click();
    await lists(top(page), ['A']);
  });
});
