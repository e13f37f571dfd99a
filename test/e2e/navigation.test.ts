import jsQR from 'jsqr';
import { describe, expect, it } from 'vitest';
import { generatedPackages } from '../support/generated-packages.mjs';
import { startLauncher } from '../support/launcher.mjs';
import {
  DESKTOP,
  drag,
  hashOf,
  lists,
  openApp,
  running,
  shows,
  startChum,
  synced,
  titles,
  top,
} from './harness.ts';

async function openSample(hash = '', options = {}) {
  const page = await openApp((await running(startLauncher(['--offline']))).url + hash, options);
  await page.locator('.cover').waitFor({ state: 'attached' });
  return page;
}

const isAt = (page, hash, heading) =>
  expect
    .poll(async () => [hashOf(page), await page.title()])
    .toEqual([hash, `${heading} – Laituri`]);

it('ties the page stack to the browser’s history, through a reload', async () => {
  const page = await openSample();
  await page.getByRole('searchbox').pressSequentially('tide');
  await page.getByRole('link', { name: /^Tide/ }).first().click();
  await page.getByRole('link', { name: /^libharmonic >=/ }).click();
  await isAt(page, '#/package/libharmonic', 'Harmonic Library');
  await shows(top(page), /Required by[^]*harbour-tide/);
  await page.reload();
  await top(page).getByRole('button', { name: 'Back' }).click();
  await isAt(page, '#/package/harbour-tide', 'Tide');
  await page.goBack();
  await isAt(page, '#/search?q=tide', 'Apps');
  await page.goBack();
  await isAt(page, '#/', 'Apps');
  await page.goForward();
  await expect.poll(() => page.getByRole('searchbox').inputValue()).toBe('tide');
});

it('goes back from a deep link through its parents, not out of the app', async () => {
  const page = await openSample('#/package/HARBOUR-TIDE/changelog');
  await isAt(page, '#/package/HARBOUR-TIDE/changelog', 'Changelog');
  await page.keyboard.press('Escape');
  await isAt(page, '#/package/HARBOUR-TIDE', 'Tide');
  await page.keyboard.press('Escape');
  await isAt(page, '#/', 'Apps');
});

it('scrolls by the keyboard on arrival', async () => {
  const page = await openSample('#/package/harbour-tide');
  await shows(top(page), 'Downloads');
  await expect.poll(() => top(page).evaluate((element) => element.matches(':focus'))).toBe(true);
  await page.keyboard.press('PageDown');
  await expect.poll(() => top(page).evaluate((element) => element.scrollTop)).toBeGreaterThan(0);
});

it('says so at an address that it does not have', async () => {
  await shows(top(await openSample('#/no/such%page')), 'No such page');
});

describe.each([
  [
    'touch',
    {
      back: (page) => drag(page, [80, 130], [330, 140]),
      forward: (page) => drag(page, [330, 130], [80, 140]),
      async chooseThirdLast(page) {
        const lift = await drag(page, [200, 300], [200, 520], true);
        await shows(page.locator('.pulley-item[data-selected]'), 'Choose repository');
        await lift();
      },
    },
  ],
  [
    'buttons',
    {
      back: (page) => top(page).locator('.page-back').click(),
      forward: (page) => top(page).locator('.page-forward').click(),
      async chooseThirdLast(page) {
        await page.getByRole('button', { name: 'Menu' }).click();
        await page.getByRole('link', { name: 'Choose repository' }).click();
      },
    },
  ],
  [
    'keys',
    {
      back: (page) => page.keyboard.press('['),
      forward: (page) => page.keyboard.press(']'),
      async chooseThirdLast(page) {
        for (const key of ['m', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
      },
    },
  ],
])('by %s', (_, gestures) => {
  it('opens the attached page and goes back', async () => {
    const page = await openSample('#/package/harbour-tide');
    await isAt(page, '#/package/harbour-tide', 'Tide');
    await gestures.forward(page);
    await isAt(page, '#/package/harbour-tide/changelog', 'Changelog');
    await gestures.back(page);
    await isAt(page, '#/package/harbour-tide', 'Tide');
  });

  it('uses the pulley menu, and accepts a dialog', async () => {
    const page = await openApp(
      (await startChum({ '5.0_aarch64': [{ name: 'a' }], '4.6_aarch64': [{ name: 'b' }] })).url,
    );
    await synced(page);
    await gestures.chooseThirdLast(page);
    await page.getByRole('radio', { name: '4.6' }).check();
    await gestures.forward(page);
    await lists(page, ['B']);
  });
});

it('stays on the page after a short swipe', async () => {
  const page = await openSample('#/statistics');
  await isAt(page, '#/statistics', 'Statistics');
  await drag(page, [80, 130], [120, 130]);
  await expect
    .poll(() => top(page).evaluate((element) => element.getBoundingClientRect().x))
    .toBe(0);
  expect(hashOf(page)).toBe('#/statistics');
});

it('turns screenshots by key and by swipe, and leaves them in one step', async () => {
  const page = await openSample('#/package/harbour-tide');
  await page.getByRole('link', { name: 'Screenshot 1' }).click();
  await shows(top(page), 'Screenshot 1 of 3');
  await page.keyboard.press('ArrowRight');
  await shows(top(page), 'Screenshot 2 of 3');
  await drag(page, [300, 300], [100, 300]);
  await shows(top(page), 'Screenshot 3 of 3');
  await drag(page, [100, 300], [300, 300]);
  await shows(top(page), 'Screenshot 2 of 3');
  await page.getByRole('link', { name: 'Next screenshot' }).press('Enter');
  await page.locator('.page:focus', { hasText: 'Screenshot 3 of 3' }).waitFor();
  await page.goBack();
  await isAt(page, '#/package/harbour-tide', 'Tide');
});

it('shows list and detail side by side on a desktop, and is run by the keyboard', async () => {
  const page = await openSample('', { ...DESKTOP, hasTouch: false, isMobile: false });
  const focused = () =>
    page.evaluate(() => document.activeElement.getAttribute('href') ?? document.activeElement.type);
  await expect.poll(focused).toBe('search');
  await page.keyboard.type('wether');
  const list = page.locator('.page[data-pane=list]');
  await expect.poll(async () => (await titles(list))[0]).toBe('Sää');
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await isAt(page, '#/package/harbour-saa', 'Sää');
  const [left, right] = [await list.boundingBox(), await top(page).boundingBox()];
  const rail = await page.getByRole('navigation', { name: 'Sections' }).boundingBox();
  expect([left.x, right.x, right.x + right.width].map(Math.round)).toEqual(
    [rail.width, left.x + left.width, 1360].map(Math.round),
  );
  await shows(list.locator('[aria-current=page]'), 'Sää');
  await page.keyboard.press('Escape');
  await expect.poll(focused).toBe('#/package/harbour-saa');
  await page.keyboard.press('/');
  expect(await focused()).toBe('search');
});

it('draws only what is in view of a long list, and comes back to the same place', async () => {
  const page = await openApp(
    `${(await startChum({ '5.0_aarch64': generatedPackages(2000) })).url}#/all`,
  );
  await page.getByRole('button', { name: 'Show all' }).click();
  const rows = top(page).locator('li');
  await expect.poll(() => rows.first().getAttribute('aria-setsize')).toBe('750');
  await top(page).evaluate((element) => element.scrollTo(0, element.scrollHeight));
  await expect.poll(() => rows.last().getAttribute('aria-posinset')).toBe('750');
  expect(await rows.count()).toBeLessThan(30);
  const before = await rows.last().boundingBox();
  await rows.last().click();
  await shows(top(page), 'pkcon install');
  await page.goBack();
  await expect.poll(() => rows.last().boundingBox()).toEqual(before);
});

it('has a QR code that reads as the page’s address, and copies commands', async () => {
  const page = await openSample('#/package/harbour-tide', {
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  const side = 300;
  const pixels = await page.getByRole('img', { name: 'QR code' }).evaluate((svg, size) => {
    const canvas = new OffscreenCanvas(size, size).getContext('2d');
    const { x, y, width } = svg.viewBox.baseVal;
    canvas.fillStyle = getComputedStyle(svg).backgroundColor;
    canvas.fillRect(0, 0, size, size);
    canvas.fillStyle = getComputedStyle(svg).fill;
    canvas.scale(size / width, size / width);
    canvas.translate(-x, -y);
    canvas.fill(new Path2D(svg.querySelector('path').getAttribute('d')));
    return [...canvas.getImageData(0, 0, size, size).data];
  }, side);
  expect(jsQR(Uint8ClampedArray.from(pixels), side, side).data).toBe(page.url());

  await page.getByRole('button', { name: 'Copy the install commands' }).click();
  await shows(page.locator('.toast'), 'Copied');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(
    'devel-su pkcon refresh\ndevel-su pkcon install harbour-tide',
  );
});
