// The catalogue and the studio in Gecko: as it is today, and less all that version 91 lacks.
import { createHash } from 'node:crypto';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { startFileServer } from '../support/file-server.mjs';
import { FIREFOX, startFirefox } from '../support/firefox.mjs';
import { AS_GECKO_91 } from '../support/gecko-91.mjs';
import { ROOT } from '../support/launcher.mjs';
import { lacks } from '../support/shared-data.mjs';
import { running } from './harness.ts';

const APP = join(ROOT, 'dist/app');
const TOP = '.page[data-place=shown]';
const WORKERS = [
  'sw.js',
  ...readdirSync(join(APP, 'assets'))
    .filter((name) => name.includes('-worker-'))
    .map((name) => `assets/${name}`),
];
const PROBE = `JSON.stringify([self.DecompressionStream, self.structuredClone, Object.hasOwn, [].findLast,
  new Uint8Array().toSorted, [].values().map, AbortSignal.timeout, navigator.locks, Intl.Segmenter,
  ReadableStream.prototype[Symbol.asyncIterator]].map((api) => api !== undefined))`;

const digestOf = (content) => createHash('sha256').update(content).digest('base64');

describe.skipIf(lacks(FIREFOX, 'the journeys in Firefox', 'firefox-esr or FIREFOX_PATH'))(
  'Firefox',
  () => {
    let browser, downloads;
    beforeAll(async () => {
      downloads = mkdtempSync(join(tmpdir(), 'laituri-test-'));
      browser = await startFirefox(downloads);
    });
    afterAll(async () => {
      await browser?.close();
      rmSync(downloads, { recursive: true, force: true });
    });

    /** Each server is a new origin, and so has storage of its own. */
    async function visit({ prelude, width }, hash) {
      const files = Object.fromEntries(
        WORKERS.map((path) => [path, prelude + readFileSync(join(APP, path), 'utf8')]),
      );
      // The service worker checks each file that it caches against the hash in its own list.
      for (const path of WORKERS.slice(1))
        files['sw.js'] = files['sw.js'].replace(
          digestOf(readFileSync(join(APP, path))),
          digestOf(files[path]),
        );
      files['probe.js'] = `${prelude}postMessage(${PROBE})`;
      const headers = { 'cache-control': 'no-store' };
      const server = await running(startFileServer({ files, folders: { '': APP }, headers }));
      const page = await browser.newPage();
      const text = () =>
        page.$$eval(TOP, (pages) => pages.map((each) => each.innerText).join('\n'));
      const faults = [];
      page.on('pageerror', (error) => faults.push(error.message));
      page.on(
        'console',
        (message) => message.text().startsWith('CSP') && faults.push(message.text()),
      );
      onTestFinished(async ({ task }) => {
        if (task.result.state === 'fail') console.error(`${page.url()} says:\n${await text()}`);
        await page.close();
        expect(faults).toEqual([]);
      });
      await page.setViewport({ width, height: 800 });
      await page.evaluateOnNewDocument(
        `${prelude}addEventListener('securitypolicyviolation', (event) => console.error('CSP: ' + event.violatedDirective))`,
      );
      await page.goto(`${server.url}?repo=sample/${hash}`);
      const click = (selector) => page.locator(`${TOP} ${selector}`).click();
      return {
        page,
        server,
        click,
        sees: (expected) => expect.poll(text).toMatch(expected),
        async type(selector, typed) {
          await click(selector);
          await page.waitForSelector(`${selector}:focus`);
          await page.keyboard.type(typed);
          expect(await page.$eval(selector, ({ value }) => value)).toBe(typed);
        },
        async download(selector, name) {
          const path = join(downloads, name);
          await click(selector);
          // Firefox makes an empty file, and moves the whole one into its place.
          await expect.poll(() => existsSync(path) && readFileSync(path).length > 0).toBe(true);
          onTestFinished(() => rmSync(path));
          return readFileSync(path);
        },
      };
    }

    describe.each([
      { name: 'as it is, on a desktop', prelude: '', width: 1360 },
      {
        name: 'without the APIs that Gecko 91 lacks, on a phone',
        prelude: AS_GECKO_91,
        width: 390,
      },
    ])('$name', (setting) => {
      it('returns by its tab to the same place in a list, also after a reload', async () => {
        const { page, sees } = await visit(setting, '#/all');
        const list = `${TOP}[data-depth="1"]`;
        const openSection = (hash) => page.locator(`app-section-bar [href="${hash}"]`).click();
        await page.waitForSelector(`${list} .package-row`);
        await page.$eval(list, (element) => {
          element.scrollTop = 700;
          return new Promise((done) => element.addEventListener('scroll', () => done()));
        });
        await openSection('#/tools');
        await sees('Package an app');
        await page.reload();
        await openSection('#/');
        await page.waitForSelector(list);
        await expect.poll(() => page.$eval(list, ({ scrollTop }) => scrollTop)).toBe(700);
      });

      it('syncs, searches and shows a package, and does so again with the server gone', async () => {
        const { page, server, click, type, sees } = await visit(setting, '#/');
        await sees(/Checked[^]*Recently updated/);
        const inWorker = () =>
          new Promise(
            (resolve) => (new Worker('probe.js').onmessage = ({ data }) => resolve(data)),
          );
        for (const has of [await page.evaluate(PROBE), await page.evaluate(inWorker)])
          expect(new Set(JSON.parse(has))).toEqual(new Set([setting.prelude === '']));

        await type('[type=search]', 'tdie');
        await click('catalogue-list [href="#/package/harbour-tide"]');
        await sees(/What you get[^]*Changelog/);
        await page.waitForFunction(() => navigator.serviceWorker.controller);
        await server.stop();
        await page.reload();
        await sees(/What you get[^]*Changelog/);
        await page.waitForSelector(`${TOP} catalogue-package img.loaded`);
        for (const [hash, expected] of [
          ['#/package/harbour-tide/changelog', '2.4.0'],
          ['#/package/harbour-tide/screenshot/2', 'Screenshot 2 of 3'],
          ['#/category/maps', 'Tide tables'],
          ['#/statistics', 'Commonest licences'],
          ['#/repository', 'Saved for offline use'],
        ]) {
          await page.evaluate((next) => (location.hash = next), hash);
          await sees(expected);
        }
      });

      it('goes from a template to a downloaded spec with metadata, and keeps the draft', async () => {
        const { page, click, type, sees, download } = await visit(setting, '#/packaging');
        await type('packaging-start .form-field input', 'harbour-tide');
        await click('.offer::-p-text(QML-only app)');
        await click('[data-role=yaml] .cm-line');
        await page.keyboard.down('Control');
        await page.keyboard.press('End');
        await page.keyboard.up('Control');
        await page.keyboard.type('Obsol');
        await click('[role=option]::-p-text(Obsoletes)');
        await page.keyboard.type('ebb');
        await sees('Packages that this one replaces.');

        await click('.choice::-p-text(Chum metadata)');
        const developer = await page.waitForSelector(
          'packaging-metadata label::-p-text(Developer)',
        );
        await type(`[id="${await developer.evaluate(({ htmlFor }) => htmlFor)}"]`, 'Sää & co');
        await expect
          .poll(() => page.$eval('catalogue-preview', (preview) => preview.innerText))
          .toMatch('Sää & co');
        await page.reload();
        await click('.choice::-p-text(YAML and spec)');
        const spec = String(
          await download('[aria-label="Download harbour-tide.spec"]', 'harbour-tide.spec'),
        );
        expect(spec).toMatch(
          /\nObsoletes: +ebb\n[^]*%if 0%\{\?_chum\}[^]*\nDeveloperName: Sää & co\n/,
        );
        const zip = unzipSync(
          await download('.button::-p-text(Download zip)', 'harbour-tide-packaging.zip'),
        );
        expect(strFromU8(zip['rpm/harbour-tide.spec'])).toBe(spec);
      });
    });
  },
);
