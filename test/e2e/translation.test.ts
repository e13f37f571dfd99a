import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { overflow } from '../support/accessibility.mjs';
import { startFileServer } from '../support/file-server.mjs';
import { ROOT, startLauncher } from '../support/launcher.mjs';
import { collisions } from '../support/layout-faults.mjs';
import { buildInPseudoLocale, PSEUDO_LOCALE, shownTexts } from '../support/pseudo-locale.mjs';
import { repodata } from '../support/repodata.mjs';
import { DESKTOP, newProfile, openApp, PHONE, running, shows, top } from './harness.ts';

/** Names that no language translates, and the parts of the packages below that must be ASCII. */
const NAMES =
  /Laituri|Chum|Sailfish OS|RPM|aarch64|armv7hl|i486|sha256|Geography|^B:|\S*(harbour-|example\.org|127\.0\.0\.1|\.rpm)\S*/g;

// All else is in Greek, so that it cannot be taken for the app's own English.
const greek = (name, more = {}) => ({
  name: `harbour-${name}`,
  summary: 'Περίληψη',
  license: 'Άδεια',
  ...more,
});
const packagesAt = (version, ...others) => [
  greek('α', {
    version,
    description: `Κείμενο.

Title: Χάρτης
DeveloperName: Άννα
PackagedBy: Νίκος
Categories: [Geography]
AIRating: B
AINote: Σημείωση
PackageIcon: https://example.org/i.png
Screenshots: [https://example.org/1.png, https://example.org/2.png]
Custom:
  Repo: https://example.org/r
Links:
  Help: https://example.org/h
  Donation: https://example.org/d`,
    requires: ['harbour-β', 'σύστημα'],
    provides: Array.from({ length: 14 }, (_, at) => `κάτι${at}`),
    changelog: [1, 2, 3, 4, 5].map((at) => [1e9 + at, `Άννα - 0.${at}`, '- Αλλαγή']),
  }),
  greek('α', { version, arch: 'src' }),
  greek('β', { release: version }),
  { ...greek('γ'), name: 'βιβλιοθήκη' },
  ...others,
];

let folder, built;
beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), 'laituri-test-'));
  built = await buildInPseudoLocale(folder);
}, 400_000);
afterAll(() => rmSync(folder, { recursive: true, force: true }));

async function startSite() {
  const server = await running(
    startFileServer({
      folders: { '': built },
      files: { 'chum/': '<a href="5.0_aarch64/">5.0_aarch64/</a>' },
    }),
  );
  const publish = (packages) => server.publish('chum/5.0_aarch64', repodata(packages));
  publish(packagesAt('1', greek('δ')));
  return { ...server, publish };
}

const languageOf = (page) => page.locator('html').getAttribute('lang');

it.each([
  ['a small phone', { ...PHONE, viewport: { width: 320, height: 570 } }],
  ['a desktop', { ...DESKTOP, hasTouch: false, isMobile: false }],
])('translates the frame, Settings and the catalogue, and fits them on %s', async (_, screen) => {
  const site = await startSite();
  const page = await openApp(site.url, { ...screen, locale: PSEUDO_LOCALE });
  const faults = new Set();
  const check = async (hash, selector) => {
    await page.evaluate((next) => (location.hash = next), hash);
    await page.locator(`.page[data-place=shown] :is(${selector})`).first().waitFor();
    for (const text of await shownTexts(page))
      if (/[a-z]/i.test(text.replace(NAMES, ''))) faults.add(`Untranslated: ${text}`);
    for (const fault of [await overflow(top(page)), ...(await collisions(page))])
      if (fault) faults.add(`${hash}: ${fault}`);
  };

  await check('#/', '.picture-offer');
  await check('#/news', '.empty');
  await check('#/favourites', 'catalogue-favourites .empty');
  await check('#/all', '.notice');
  await check('#/category/games', 'catalogue-category .empty');
  await check('#/search?q=χάρτης', 'catalogue-list .package-row');
  await check('#/search?q=ξξξξ', 'catalogue-home .empty');
  await check('#/statistics', '.months');
  await check('#/repository', '.stored-row');
  await check('#/repository/add', 'catalogue-add-url input');
  await check('#/settings', 'catalogue-settings .form-switch');
  await check('#/tools', 'a[href="#/packaging"]');
  await check('#/package/ω', 'catalogue-package .empty');
  await check('#/package/harbour-α/changelog', 'catalogue-changelog .changelog');
  await check('#/package/harbour-α/screenshot/1', '.viewer .picture-offer');
  await check('#/package/harbour-α', 'catalogue-availability li');
  await top(page).locator('.favourite').click();
  await check('#/favourites', 'catalogue-favourites .package-row');

  site.publish(packagesAt('2', greek('ε')));
  await page.reload();
  await check('#/news', '.rebuilt');
  await check('#/', '.cover a[href="#/news"]');
  site.files['chum/5.0_aarch64/repodata/repomd.xml'] = (response) => response.destroy();
  await page.reload();
  await check('#/', 'catalogue-status .notice');
  await page.goto(`${site.url}?repo=ω`);
  await page.locator('.banner').waitFor();
  await check('#/', 'catalogue-status .empty');

  expect([...faults]).toEqual([]);
  expect(await languageOf(page)).toBe(PSEUDO_LOCALE);
});

it('loads no translation for English, and follows a change of language in place', async () => {
  const site = await startSite();
  const page = await openApp(`${site.url}#/package/harbour-α`, { locale: 'en-GB' });
  const prefer = (...languages) =>
    page.evaluate((value) => {
      Object.defineProperty(navigator, 'languages', { value, configurable: true });
      dispatchEvent(new Event('languagechange'));
    }, languages);
  await shows(top(page), /Download\s+120 kB[^]*Built\s+14 Nov 2023/);
  expect(site.requests.filter(({ path }) => /ru-XA|intl/.test(path))).toEqual([]);

  await prefer('sv', 'ru', 'en');
  await shows(top(page), /120\sкБ[^]*14 нояб\. 2023/);
  expect(await top(page).innerText()).not.toMatch(/Download|Built/);
  expect(await languageOf(page)).toBe(PSEUDO_LOCALE);

  await prefer('en-US', 'ru');
  await shows(top(page), /Built\s+14 Nov 2023/);
  expect(await languageOf(page)).toBe('en');
});

it('stays in English if the translation cannot be loaded', async () => {
  const site = await startSite();
  const context = await newProfile({ locale: PSEUDO_LOCALE });
  await context.route(`**/${PSEUDO_LOCALE}-*.js`, (route) => route.abort());
  const page = await context.newPage();
  await page.goto(site.url);
  await shows(top(page), 'Recently updated');
  expect(await languageOf(page)).toBe('en');
});

it('leaves the pseudo-locale out of the normal build', async () => {
  const isPseudo = (name) => name.startsWith(PSEUDO_LOCALE);
  expect(readdirSync(join(built, 'assets')).filter(isPseudo)).toHaveLength(1);
  expect(readdirSync(join(ROOT, 'dist/app/assets')).filter(isPseudo)).toEqual([]);
  const { url } = await running(startLauncher(['--offline']));
  await shows(top(await openApp(url, { locale: PSEUDO_LOCALE })), 'Recently updated');
});
