import { randomBytes } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { halfOf } from '../support/file-server.mjs';
import { repodata, zstdFrame } from '../support/repodata.mjs';
import {
  app,
  lists,
  newProfile,
  openApp,
  refresh,
  shows,
  startChum,
  storedValues,
  synced,
  top,
} from './harness.ts';

const OLD = [
  app('old', {
    description: 'Old prose.',
    changelog: [
      [9e8, 'A 0.9', '- First'],
      [1e9, 'A 1.0', '- Old change'],
    ],
  }),
];
const NEW = [app('new')];
const NEVER = new Promise(() => {});

/** A visitor who has the old catalogue, and a server that has moved on. */
async function behindTheServer(packages = NEW) {
  const chum = await startChum({ '5.0_aarch64': OLD });
  const page = await openApp(chum.url);
  await synced(page);
  chum.publish(packages);
  return { chum, page };
}

async function expectOldCatalogueWhole(chum, context) {
  await chum.server.stop();
  const page = await context.newPage();
  await page.goto(chum.url);
  await lists(page, ['Old']);
  await page.locator('.package-row').click();
  await shows(top(page), /Old prose\.[^]*Old change/);
}

const requestsFor = (chum, name) => chum.server.requests.filter(({ path }) => path.endsWith(name));

it('costs one request when repomd.xml is unchanged', async () => {
  const chum = await startChum({ '5.0_aarch64': OLD });
  const page = await openApp(chum.url);
  await synced(page);
  chum.server.requests.length = 0;
  await page.reload();
  await synced(page);
  expect(chum.server.requests.map(({ path }) => path)).toEqual([
    'obs/sailfishos:/chum/5.0_aarch64/repodata/repomd.xml',
  ]);
});

it.each([
  [
    'gzip in two members',
    (bytes) => Buffer.concat([gzipSync(bytes.subarray(0, 300)), gzipSync(bytes.subarray(300))]),
  ],
  ['zstd', zstdFrame],
  ['plain XML', (bytes) => bytes],
])('reads %s in the browser', async (_, pack) => {
  const chum = await startChum({ '5.0_aarch64': null });
  chum.server.publish('obs/sailfishos:/chum/5.0_aarch64', repodata(OLD, { pack }));
  await shows(top(await openApp(`${chum.url}#/package/harbour-old`)), /Old prose\.[^]*Old change/);
});

describe('the old catalogue stays whole', () => {
  it.each([
    [
      'a cut connection',
      'primary.xml.gz',
      (bytes) => halfOf(bytes, 'cut'),
      'The connection was cut while primary.xml.gz was downloading.',
    ],
    [
      'a wrong checksum',
      'primary.xml.gz',
      () => gzipSync(randomBytes(900)),
      'primary.xml does not match its checksum',
    ],
    [
      'an HTML page for primary.xml',
      'primary.xml.gz',
      () => '<!DOCTYPE html><p>Sign in',
      'A web page came instead of primary.xml',
    ],
    [
      'an HTML page for repomd.xml',
      'repomd.xml',
      () => '<html><body>Oops',
      'A web page came instead of repomd.xml',
    ],
    ['a missing file', 'primary.xml.gz', () => undefined, 'The server has no primary.xml.gz.'],
    [
      'a failing server',
      'repomd.xml',
      () => (response) => response.writeHead(500).end(),
      'could not be reached for repomd.xml',
    ],
  ])('after %s, which is named', async (_, file, change, message) => {
    const { chum, page } = await behindTheServer();
    chum.spoil(file, change);
    await refresh(page);
    await shows(page.locator('catalogue-status'), message);
    await shows(page.locator('catalogue-status'), 'Showing the saved catalogue.');
    await expectOldCatalogueWhole(chum, page.context());
  });

  it('when the disk is full', async () => {
    const chum = await startChum({ '5.0_aarch64': OLD });
    const page = await (await newProfile()).newPage();
    const session = await page.context().newCDPSession(page);
    await session.send('Storage.overrideQuotaForOrigin', {
      origin: new URL(chum.url).origin,
      quotaSize: 1e6,
    });
    await page.goto(chum.url);
    await synced(page);
    chum.publish(
      Array.from({ length: 30 }, (_, at) =>
        app(`big${at}`, { description: randomBytes(1e5).toString('hex') }),
      ),
    );
    await refresh(page);
    await shows(page.getByRole('alert'), 'There is no room left to store the catalogue.');
    await expectOldCatalogueWhole(chum, page.context());
  });

  it('when the user cancels, having seen progress', async () => {
    const { chum, page } = await behindTheServer();
    chum.spoil('primary.xml.gz', (bytes) => halfOf(bytes, NEVER));
    await refresh(page);
    await expect
      .poll(async () => Number(await page.getByRole('progressbar').getAttribute('aria-valuenow')))
      .toBeGreaterThan(20);
    await page.getByRole('button', { name: 'Cancel' }).click();
    await shows(top(page), 'Loading was cancelled.');
    await expectOldCatalogueWhole(chum, page.context());
  });

  it('when the tab is killed, which the next visit tells', async () => {
    const { chum, page } = await behindTheServer();
    const context = page.context();
    chum.spoil('primary.xml.gz', (bytes) => halfOf(bytes, NEVER));
    await refresh(page);
    await expect.poll(() => attemptCount(page)).toBe(1);
    await page.close();

    const next = await context.newPage();
    await next.goto(chum.url);
    await shows(top(next), 'The last refresh was interrupted because its tab was closed.');
    await next.close();
    await expectOldCatalogueWhole(chum, context);
  });
});

const attemptCount = async (page) => (await storedValues(page, 'attempts')).length;

it('lets the slower of two tabs not overwrite what the faster one stored', async () => {
  const { chum, page: slow } = await behindTheServer([app('stale')]);
  let finishSlowDownload;
  chum.spoil('primary.xml.gz', (bytes) =>
    halfOf(bytes, new Promise((resolve) => (finishSlowDownload = resolve))),
  );
  await refresh(slow);
  await expect
    .poll(() => [
      requestsFor(chum, 'primary.xml.gz').length,
      requestsFor(chum, 'other.xml.gz').length,
    ])
    .toEqual([2, 2]);

  chum.publish(NEW);
  const fast = await slow.context().newPage();
  await fast.goto(chum.url);
  await lists(fast, ['New']);
  finishSlowDownload();
  await shows(top(slow), 'Another tab refreshed this catalogue at the same time.');
  await lists(slow, ['New']);
  expect(await top(fast).innerText()).not.toContain('interrupted');
});

it('shows in every tab what one of them has stored', async () => {
  const { chum, page } = await behindTheServer();
  await (await page.context().newPage()).goto(chum.url);
  await lists(page, ['New']);
});

it('shows the packages without other.xml, and gets the changelogs at the next refresh', async () => {
  const chum = await startChum({ '5.0_aarch64': OLD });
  chum.spoil('other.xml.gz', () => undefined);
  const page = await openApp(chum.url);
  await lists(page, ['Old']);
  await shows(top(page), 'Changelogs are unavailable. The server has no other.xml.gz.');
  chum.publish(OLD);
  await refresh(page);
  await page.locator('.package-row').click();
  await shows(top(page), 'Old change');
});

it.each([
  ['a failing server', () => (response) => response.writeHead(503).end()],
  ['a missing file', () => undefined],
  ['a sign-in page', () => '<!DOCTYPE html><p>Sign in'],
])('keeps the saved changelogs after %s for other.xml, and tries again', async (_, change) => {
  const changelog = [...OLD[0].changelog, [11e8, 'A 2.0', '- New change']];
  const updated = [{ ...OLD[0], version: '2.0', changelog }];
  const { chum, page } = await behindTheServer(updated);
  chum.spoil('other.xml.gz', change);
  await page.goto(`${chum.url}#/package/harbour-old`);
  await page.reload();
  await shows(top(page), /2\.0[^]*Changelogs may lack their latest entries[^]*Old change/);

  chum.server.requests.length = 0;
  await page.goto(chum.url);
  await page.reload();
  await shows(page.locator('.cover'), 'since your last visit');
  await expect.poll(() => requestsFor(chum, 'other.xml.gz').length).toBeGreaterThan(0);
  await expect.poll(() => page.workers().length).toBe(0);
  expect(requestsFor(chum, 'primary.xml.gz')).toEqual([]);

  chum.publish(updated);
  await page.goto(`${chum.url}#/package/harbour-old`);
  await page.reload();
  await shows(top(page), /Changelog\s+2\.0[^]*New change[^]*Old change/);
});

it('works for the visit, and says so, where storage is denied', async () => {
  const chum = await startChum({ '5.0_aarch64': OLD });
  const context = await newProfile();
  const deny = `for (const name of ['indexedDB', 'localStorage']) {
    Object.defineProperty(self, name, { get() { throw new DOMException('Denied', 'SecurityError'); } });
  }`;
  await context.addInitScript(deny);
  await context.route('**/sync-worker-*.js', async (route) => {
    await route.fulfill({
      contentType: 'text/javascript',
      body: deny + (await (await route.fetch()).text()),
    });
  });
  const page = await context.newPage();
  await page.goto(chum.url);
  await shows(top(page), 'The browser does not let Laituri store the catalogue (SecurityError).');
  await page.locator('.package-row').click();
  await shows(top(page), 'Old prose.');
});

it('starts no sync while the tab is hidden', async () => {
  const chum = await startChum({ '5.0_aarch64': OLD });
  const context = await newProfile();
  await context.addInitScript(() =>
    Object.defineProperty(document, 'hidden', { get: () => !window.revealed }),
  );
  const page = await context.newPage();
  await page.goto(chum.url);
  await shows(top(page), 'Sailfish OS 5.0');
  await page.waitForLoadState('networkidle');
  expect(requestsFor(chum, 'repomd.xml')).toEqual([]);
  await page.evaluate(() => {
    window.revealed = true;
    document.dispatchEvent(new Event('visibilitychange'));
  });
  await lists(page, ['Old']);
});
