import { describe, expect, it } from 'vitest';
import { startLauncher } from '../support/launcher.mjs';
import { collisions, smallTargets } from '../support/layout-faults.mjs';
import {
  app,
  DESKTOP,
  hashOf,
  lists,
  openApp,
  openSection,
  PHONE,
  refresh,
  running,
  shows,
  startChum,
  synced,
  top,
} from './harness.ts';

const ZOOMED = { viewport: { width: 195, height: 400 } };

/** By title they run from App 000, and by date from App 119. Each requires the next. */
const appNumber = (at, more = {}) =>
  app(`app-${String(at).padStart(3, '0')}`, {
    time: 1.6e9 + at * 86_400,
    description: 'DeveloperName: Aino Laine\nCategories: [Game]',
    requires: [`harbour-app-${String(at + 1).padStart(3, '0')}`],
    ...more,
  });
const MANY = Array.from({ length: 120 }, (_, at) => appNumber(at));

async function openWith(packages, hash = '', options = {}) {
  const chum = await startChum({ '5.0_aarch64': packages });
  return { chum, page: await openApp(chum.url + hash, options) };
}

async function openSample(options) {
  const page = await openApp((await running(startLauncher(['--offline']))).url, options);
  await synced(page);
  return page;
}

describe('the first screen', () => {
  it.each([
    ['a phone', PHONE],
    ['a desktop', { ...DESKTOP, hasTouch: false, isMobile: false }],
  ])(
    'shows categories and apps on %s without scrolling, and no other section',
    async (_, screen) => {
      const page = await openSample(screen);
      const bottom = async (locator) => {
        const { y, height } = await locator.boundingBox();
        return y + height;
      };
      const categories = top(page).locator('a[href^="#/category/"]');
      expect(await categories.count()).toBe(13);
      for (const link of [...(await categories.all()), page.locator('.tile').first()])
        expect(await bottom(link)).toBeLessThan(screen.viewport.height - 60);
      expect(await page.title()).toBe('Apps – Laituri');
      const others = ['console', 'device', 'gadget', 'packaging', 'settings'];
      expect(
        await top(page)
          .locator(others.map((name) => `[href^="#/${name}"]`).join())
          .count(),
      ).toBe(0);
      await categories.last().click();
      await shows(top(page), /Other\s+1 app/);
    },
  );

  it('can be searched and cleared at 200% zoom', async () => {
    const page = await openSample(ZOOMED);
    const field = page.getByRole('searchbox');
    await field.fill('tide');
    await shows(top(page), 'Tide tables');
    expect((await field.boundingBox()).width).toBeGreaterThan(80);
    await page.getByRole('button', { name: 'Clear search' }).tap();
    await expect.poll(() => field.inputValue()).toBe('');
    expect(await page.getByRole('switch', { name: 'Apps only' }).isChecked()).toBe(true);
  });

  it('leaves no history entry behind for a cleared search', async () => {
    const { chum, page } = await openWith([app('tide')]);
    await page.goto('about:blank');
    await page.goto(chum.url);
    await page.getByRole('searchbox').fill('tide');
    await expect.poll(() => hashOf(page)).toBe('#/search?q=tide');
    await page.getByRole('button', { name: 'Clear search' }).click();
    await expect.poll(() => hashOf(page)).toBe('#/');
    await page.goBack();
    expect(page.url()).toBe('about:blank');
  });
});

it.each([
  ['a phone', {}],
  ['a phone at 200% zoom', ZOOMED],
])('has large targets that overlap nothing on %s, with news and long lists', async (_, screen) => {
  const provides = Array.from({ length: 20 }, (_, at) => `thing${at}`);
  const { chum, page } = await openWith(MANY.slice(0, 4), '', screen);
  await synced(page);
  chum.publish([
    appNumber(0, { version: '2', provides }),
    appNumber(1, { release: '2' }),
    appNumber(9),
  ]);
  await refresh(page);
  const faults = [];
  for (const [hash, text] of Object.entries({
    '#/': 'since your last visit',
    '#/news': 'only rebuilt',
    '#/category/games': 'Newest',
    '#/package/harbour-app-000': 'Available for',
    '#/statistics': 'Aino Laine',
    '#/repository': 'Saved for offline use',
    '#/search?q=app': 'App 009',
  })) {
    await page.goto(chum.url + hash);
    await shows(top(page), text);
    const found = [...(await smallTargets(page)), ...(await collisions(page))];
    // Five tabs cannot each be 44 px wide in 195. The frame's own tests judge them.
    faults.push(
      ...found.filter((fault) => !/ is 39 by 44$/.test(fault)).map((fault) => `${hash} ${fault}`),
    );
  }
  expect(faults).toEqual([]);
});

describe('a sorted list that has been scrolled', () => {
  /** The chosen order, and the first row that is wholly in view. */
  const placeOf = (page) =>
    top(page).evaluate((list) => [
      list.querySelector('.choice :checked + span')?.textContent,
      [...list.querySelectorAll('.package-row')]
        .find((row) => row.getBoundingClientRect().top > list.getBoundingClientRect().top)
        ?.querySelector('.package-title').textContent,
    ]);
  const isBack = (page) =>
    expect.poll(() => placeOf(page)).toEqual(['Recently updated', 'App 069']);
  const isAt = (page, title) => expect.poll(() => page.title()).toBe(`${title} – Laituri`);

  async function openScrolled() {
    const { page } = await openWith(MANY);
    await top(page)
      .getByRole('link', { name: /^Games/ })
      .click();
    await page.getByRole('radio', { name: 'Recently updated' }).check();
    await top(page).evaluate((list) => {
      const rows = list.querySelector('.rows');
      const offset = rows.getBoundingClientRect().top - list.getBoundingClientRect().top;
      list.scrollBy(0, offset + (rows.offsetHeight / 120) * 49.5);
    });
    await isBack(page);
    return page;
  }

  async function openRow(page) {
    await top(page)
      .getByRole('link', { name: /^App 067/ })
      .click();
    await isAt(page, 'App 067');
  }

  it('comes back after Forward, a reload, another section and a turn of the phone', async () => {
    const page = await openScrolled();
    await page.goBack();
    await isAt(page, 'Apps');
    await page.goForward();
    await isBack(page);
    await page.reload();
    await isBack(page);
    await openSection(page, 'Settings');
    await isAt(page, 'Settings');
    await openSection(page, 'Apps');
    await isBack(page);
    for (const viewport of [{ width: 800, height: 390 }, PHONE.viewport]) {
      await page.setViewportSize(viewport);
      await isBack(page);
    }
  });

  it('comes back from a developer’s link, with the package’s own place', async () => {
    const page = await openScrolled();
    await openRow(page);
    const developer = top(page).getByRole('link', { name: 'Aino Laine' });
    await developer.scrollIntoViewIfNeeded();
    const box = await developer.boundingBox();
    await developer.click();
    await expect.poll(() => page.getByRole('searchbox').inputValue()).toBe('Aino Laine');
    await page.goBack();
    await expect.poll(() => developer.boundingBox()).toEqual(box);
    await page.goBack();
    await isBack(page);
  });

  it('comes back from seven pages deep, through a reload', async () => {
    const page = await openScrolled();
    await openRow(page);
    for (let at = 68; at < 74; at++) {
      await top(page)
        .getByRole('link', { name: `harbour-app-0${at}` })
        .click();
      await isAt(page, `App 0${at}`);
    }
    await page.reload();
    for (let at = 73; at >= 67; at--) {
      await isAt(page, `App 0${at}`);
      await page.goBack();
    }
    await isBack(page);
  });

  it('starts from A again when it is opened anew', async () => {
    const page = await openScrolled();
    await page.goBack();
    await top(page)
      .getByRole('link', { name: /^Games/ })
      .click();
    await expect.poll(() => placeOf(page)).toEqual(['A to Z', 'App 000']);
  });
});

it('keeps a disclosure open, and a half-made choice and address, through a reload', async () => {
  const provides = Array.from({ length: 20 }, (_, at) => `thing${at}`);
  const { chum, page } = await openWith([app('a', { provides })], '#/package/harbour-a');
  await page.getByText('8 more').click();
  await shows(top(page), 'thing19');
  await page.reload();
  await shows(top(page), 'thing19');

  await page.goto(`${chum.url}#/repository`);
  for (const name of ['Other', 'i486']) await page.getByRole('radio', { name }).check();
  await page.getByRole('textbox').fill('4.5.');
  await page.getByRole('link', { name: 'Add an address' }).click();
  await page.getByRole('textbox', { name: 'Address' }).fill('example.org/ha');
  await page.reload();
  expect(await page.getByRole('textbox', { name: 'Address' }).inputValue()).toBe('example.org/ha');
  await page.goBack();
  expect(await page.getByRole('textbox', { name: 'Release' }).inputValue()).toBe('4.5.');
  expect(await page.getByRole('radio', { name: 'i486' }).isChecked()).toBe(true);
});

it.each([0.15, 0.4])(
  'opens one page for two taps on a row, %f s apart, and leaves Favourite alone',
  async (gap) => {
    const { chum, page } = await openWith(MANY.slice(0, 12), '#/package/harbour-app-000');
    const favourite = top(page).getByRole('button', { name: 'Favourite', exact: true });
    const { x, y, width, height } = await favourite.boundingBox();
    const point = { x: x + width / 2, y: y + height / 2 };
    await page.goto(`${chum.url}#/all`);
    await expect.poll(() => top(page).locator('.package-row').count()).toBe(12);

    // With the times given, since the page has to be there for the second tap on any machine.
    const session = await page.context().newCDPSession(page);
    const start = Date.now() / 1000;
    const tap = async (at) => {
      const touch = (type, touchPoints, timestamp) =>
        session.send('Input.dispatchTouchEvent', { type, touchPoints, timestamp });
      await touch('touchStart', [point], start + at);
      await touch('touchEnd', [], start + at + 0.03);
    };
    await tap(0);
    await favourite.waitFor();
    expect(await favourite.boundingBox()).toEqual({ x, y, width, height });
    await page.evaluate(() => addEventListener('mouseup', () => (window.isLifted = true)));
    await tap(gap);
    await page.waitForFunction(() => window.isLifted);
    await page.goBack();
    await expect.poll(() => hashOf(page)).toBe('#/all');
    await page.goto(`${chum.url}#/favourites`);
    await shows(top(page), 'No favourites');
    await lists(top(page), []);
  },
);
