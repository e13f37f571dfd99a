import { expect, it } from 'vitest';
import { overflow, violations } from '../support/accessibility.mjs';
import { startLauncher } from '../support/launcher.mjs';
import { smallTargets, strayHeadings } from '../support/layout-faults.mjs';
import { faultsOnEveryPage } from './every-page.ts';
import {
  app,
  DESKTOP,
  openApp,
  PHONE,
  refresh,
  running,
  shows,
  startChum,
  synced,
  top,
} from './harness.ts';

const SCREENS = {
  phone: PHONE,
  'small phone': { ...PHONE, viewport: { width: 320, height: 570 } },
  'phone on its side': { ...PHONE, viewport: { width: 800, height: 380 } },
  desktop: { ...DESKTOP, hasTouch: false, isMobile: false },
};

it.each([
  ['phone', 'dark'],
  ['small phone', 'light'],
  ['phone on its side', 'dark'],
  ['desktop', 'light'],
])('has no violation and no overflow on any page on a %s, %s', async (screen, colorScheme) => {
  const faultsOf = async (page) => [...(await violations(page)), await overflow(top(page))];
  expect(await faultsOnEveryPage({ ...SCREENS[screen], colorScheme }, faultsOf)).toEqual([]);
});

it.each(['phone', 'phone on its side'])(
  'has no target under 44 px on any page on a %s',
  async (screen) => {
    expect(await faultsOnEveryPage(SCREENS[screen], smallTargets)).toEqual([]);
  },
);

it('starts each heading where its content starts, on any page on a desktop', async () => {
  expect(await faultsOnEveryPage(SCREENS.desktop, strayHeadings)).toEqual([]);
});

it.each([
  ['phone', 'light'],
  ['desktop', 'dark'],
])('has no violation in a console tab or its panels on a %s, %s', async (screen, colorScheme) => {
  const { url } = await running(startLauncher(['--offline']));
  const page = await openApp(url, { ...SCREENS[screen], colorScheme });
  const profiles = JSON.stringify([{ name: 'Board', address: { route: 'usb', vendorId: 1 } }]);
  await page.evaluate((value) => localStorage.setItem('laituri.console.profiles', value), profiles);
  await page.goto(`${url}#/console`);
  await page.reload();
  await page.getByRole('button', { name: /^Board/ }).click();
  await shows(top(page), 'not plugged in');
  for (const name of ['Find', 'Send', 'Log', 'Port']) {
    await page.locator('.console-tools').getByRole('button', { name }).click();
    expect([name, ...(await violations(page))]).toEqual([name]);
  }
});

it('has enough contrast over every glow of every ambience, and keeps the choice', async () => {
  const { url } = await running(startLauncher(['--offline']));
  const page = await openApp(url, SCREENS.desktop);
  const grounds = new Set();
  for (const name of ['Harbour night', 'Aurora', 'Ember', 'Daybreak', 'Birch']) {
    await page.goto(`${url}#/settings`);
    await page.getByRole('radio', { name }).check();
    await page.goto(`${url}#/search?q=tide`);
    await page.reload();
    await page.getByRole('link', { name: /^Tide/ }).first().click();
    await shows(top(page), 'What you get');
    grounds.add(await page.evaluate(() => getComputedStyle(document.body).backgroundColor));
    for (const glow of [1, 2, 3]) expect([name, ...(await violations(page, glow))]).toEqual([name]);
  }
  expect(grounds.size).toBe(5);
});

it('has no violation with news, an open menu, a remorse timer or an error', async () => {
  const changelog = [[2e9, 'A <a@example.org> 2', '- [ui] Better']];
  const chum = await startChum({ '5.0_aarch64': [app('a'), app('b'), app('c')] });
  const page = await openApp(chum.url);
  await synced(page);
  chum.publish([app('a', { version: '2', changelog }), app('b', { release: '2' }), app('d')]);
  await refresh(page);
  await page.getByRole('link', { name: /since your last visit/ }).click();
  await shows(top(page), 'Better');
  chum.spoil('repomd.xml', () => '<html>');
  await page.keyboard.press('r');
  await shows(top(page), 'A web page came');
  await page.keyboard.press('m');
  expect(await violations(page)).toEqual([]);
  await page.getByRole('button', { name: 'Mark all as seen' }).click();
  await page.getByRole('button', { name: /Undo/ }).focus();
  expect(await violations(page)).toEqual([]);
  await page.getByRole('button', { name: 'Do it now' }).click();
  await shows(top(page), 'Nothing new');
});
