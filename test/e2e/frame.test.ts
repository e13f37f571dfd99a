import { expect, it } from 'vitest';
import { startLauncher } from '../support/launcher.mjs';
import {
  DESKTOP,
  hashOf,
  openApp,
  openSection,
  PHONE,
  running,
  sectionLink,
  shows,
  top,
} from './harness.ts';

const SECTIONS = {
  Apps: '#/',
  Device: '#/device',
  Console: '#/console',
  Tools: '#/tools',
  Settings: '#/settings',
};
const SCREENS = {
  'an upright phone': PHONE,
  'a phone on its side': { viewport: { width: 640, height: 300 } },
  'a phone at 200% zoom': { viewport: { width: 195, height: 400 } },
  'a desktop': { ...DESKTOP, hasTouch: false, isMobile: false },
};

async function openSample(hash, options = {}) {
  const page = await openApp((await running(startLauncher(['--offline']))).url + hash, options);
  await top(page).locator('h1').waitFor();
  return page;
}

const frameOf = (page) => page.getByRole('navigation', { name: 'Sections' });
const current = (page) => frameOf(page).locator('[aria-current] .section-label').textContent();
const goBack = (page) => top(page).getByRole('button', { name: 'Back' }).click();

it.each(Object.keys(SCREENS))('reaches every section in one press on %s', async (screen) => {
  const page = await openSample('#/package/harbour-tide/changelog', SCREENS[screen]);
  const { width, height } = page.viewportSize();
  for (const [name, hash] of Object.entries(SECTIONS)) {
    const box = await sectionLink(page, name).boundingBox();
    expect(box.x + box.width).toBeLessThanOrEqual(width + 0.5);
    expect(box.y + box.height).toBeLessThanOrEqual(height + 0.5);
    await openSection(page, name);
    await top(page).locator('h1').waitFor();
    expect([hashOf(page), await current(page)]).toEqual([hash, name]);
    expect(await top(page).getAttribute('data-depth')).toBe('0');
  }
});

it.each([390, 360, 320, 1360])(
  'names Laituri, and each section in full, at %i px',
  async (width) => {
    const page = await openSample('#/tools', { viewport: { width, height: 700 } });
    await page.evaluate(() => document.fonts.ready);
    const whole = await frameOf(page).evaluate((frame) =>
      [...frame.querySelectorAll('.brand > span, [data-place=frame] .section-label')]
        .filter((label) => {
          const { right, top, height } = label.getBoundingClientRect();
          const isOnTop = document.elementFromPoint(right - 2, top + height / 2) === label;
          return isOnTop && label.scrollWidth <= label.clientWidth;
        })
        .map(({ textContent }) => textContent),
    );
    expect(whole).toEqual(['Laituri', 'Apps', 'Device', 'Console', 'Tools']);
  },
);

it('returns to where a section was left, and with a second press to its start', async () => {
  const page = await openSample('#/package/harbour-tide');
  await openSection(page, 'Tools');
  await top(page).getByRole('link', { name: 'Package an app' }).click();
  await openSection(page, 'Apps');
  expect(hashOf(page)).toBe('#/package/harbour-tide');
  await page.reload();
  await openSection(page, 'Tools');
  expect(hashOf(page)).toBe('#/packaging');
  await openSection(page, 'Tools');
  expect(hashOf(page)).toBe('#/tools');
  await page.goBack();
  expect(hashOf(page)).toBe('#/packaging');
});

it('goes back from a link into a tool to the Tools page', async () => {
  const page = await openSample('#/gadget/inspect');
  expect(await current(page)).toBe('Tools');
  await goBack(page);
  await shows(top(page), 'Package an app');
  expect(hashOf(page)).toBe('#/tools');
});

it.each([
  ['an upright phone', { width: 390, height: 800 }, 420],
  ['a small phone', { width: 320, height: 480 }, 200],
  ['a phone on its side', { width: 800, height: 380 }, 160],
])('gives the page all the height that a keyboard leaves on %s', async (_, viewport, left) => {
  const page = await openSample('#/', { viewport });
  const { x, width } = await top(page).boundingBox();
  await page.getByRole('searchbox').tap();
  expect(await frameOf(page).isVisible()).toBe(true);
  await page.setViewportSize({ ...viewport, height: left });
  await expect.poll(() => top(page).boundingBox()).toMatchObject({ x, y: 0, width });
  await page.setViewportSize(viewport);
  await frameOf(page).waitFor();
});

it('shows the state of a connection on the Console’s tab, from any section', async () => {
  const page = await openSample('#/tools');
  const profiles = JSON.stringify([{ name: 'Board', address: { route: 'usb', vendorId: 1 } }]);
  await page.evaluate((value) => localStorage.setItem('laituri.console.profiles', value), profiles);
  await page.reload();
  const status = frameOf(page).locator('li', { hasText: 'Console' }).locator('small');
  expect(await status.textContent()).toBe('');
  await openSection(page, 'Console');
  await top(page)
    .getByRole('button', { name: /^Board/ })
    .click();
  await openSection(page, 'Apps');
  await shows(status, /\w/);
  expect(await sectionLink(page, 'Console').getAttribute('title')).toBe(
    `Console: ${await status.textContent()}`,
  );
});

it.each(['an upright phone', 'a desktop'])(
  'shows a toast by the press, clear of the frame, on %s',
  async (screen) => {
    const page = await openSample('#/package/harbour-tide', SCREENS[screen]);
    const copy = page.getByRole('button', { name: 'Copy the install commands' });
    await copy.click();
    const [toast, button] = [await page.locator('.toast').boundingBox(), await copy.boundingBox()];
    const pages = await page.locator('main').boundingBox();
    const middle = ({ y, height }) => y + height / 2;
    expect(Math.abs(middle(toast) - middle(button))).toBeLessThan(80);
    expect(toast.x).toBeLessThan(button.x + button.width);
    expect(toast.x + toast.width).toBeGreaterThan(button.x);
    expect(Math.min(toast.x - pages.x, toast.y - pages.y)).toBeGreaterThan(0);
  },
);
