// Whatever arrives by itself must leave every control where the user last saw it.
import { expect, it } from 'vitest';
import { violations } from '../support/accessibility.mjs';
import { halfOf } from '../support/file-server.mjs';
import { connectToPty, hasPtyPort } from '../support/pty-port.mjs';
import { openBlank, putPreferences } from '../support/stored.mjs';
import {
  app,
  DESKTOP,
  hashOf,
  lists,
  newProfile,
  openApp,
  openSection,
  PHONE,
  refresh,
  shows,
  startChum,
  synced,
  top,
} from './harness.ts';

const SCREENS = [
  ['a phone', PHONE],
  ['a desktop', DESKTOP],
];

/** Returns a function that names the controls which have moved since. */
async function watchControls(page) {
  await page.evaluate(() => document.fonts.ready.then(() => new Promise(requestAnimationFrame)));
  const moved = await page.evaluateHandle(() => {
    const placeOf = (control) => {
      const { x, y, height } = control.getBoundingClientRect();
      return height > 0 && y < innerHeight ? `${x}, ${y}` : undefined;
    };
    const controls = [...document.querySelectorAll('a, button, input')].filter(placeOf);
    const places = controls.map(placeOf);
    const names = new Set();
    const look = () =>
      controls.forEach((control, at) => {
        if (control.isConnected && placeOf(control) !== places[at])
          names.add(control.ariaLabel ?? control.textContent.trim());
      });
    // A resize observer runs after the frame's own callbacks, and so sees what will be painted.
    const observer = new ResizeObserver(() => {
      look();
      observer.disconnect();
      requestAnimationFrame(() => observer.observe(document.body));
    });
    observer.observe(document.body);
    return () => [...names];
  });
  return async () => {
    await page.evaluate(async () => {
      for (let frames = 0; frames < 3; frames++) await new Promise(requestAnimationFrame);
    });
    return moved.evaluate((names) => names());
  };
}

/** A return visit whose check for changes waits until `fail` is called. */
async function returnVisit(options) {
  const chum = await startChum({ '5.0_aarch64': [app('old')] });
  const page = await openApp(chum.url, options);
  await synced(page);
  const { promise, resolve: fail } = withResolvers();
  chum.spoil('repomd.xml', () => (response) => promise.then(() => response.destroy()));
  await page.reload();
  await shows(page.locator('.cover'), 'Checking…');
  return { chum, page, fail };
}

function withResolvers() {
  let resolve;
  return { promise: new Promise((given) => (resolve = given)), resolve };
}

/** Opens the sample as someone with a favourite, so that erased storage is worth a warning. */
async function visitWithWork(page) {
  const { url } = await startChum({});
  await openBlank(page, url);
  const localStorage = { 'laituri.version': 1, 'laituri.favourites': ['harbour-tide'] };
  await putPreferences(page, { localStorage });
  await page.goto(url);
  await synced(page);
  await shows(top(page), /Favourites\s+1/);
}

async function eraseStorage(page) {
  const session = await page.context().newCDPSession(page);
  const { origin } = new URL(page.url());
  await session.send('Storage.clearDataForOrigin', { origin, storageTypes: 'indexeddb' });
}

it('opens the row that was being pressed when "could not be reached" arrived', async () => {
  const { page, fail } = await returnVisit();
  await page.locator('.package-row').hover();
  await page.mouse.down();
  fail();
  await shows(top(page), 'could not be reached');
  await page.mouse.up();
  await expect.poll(() => hashOf(page)).toBe('#/package/harbour-old');
});

it.each(SCREENS)('moves nothing for a failed check, on %s', async (_, screen) => {
  const { page, fail } = await returnVisit(screen);
  const moved = await watchControls(page);
  fail();
  await shows(top(page), 'Showing the saved catalogue.');
  expect(await moved()).toEqual([]);
  expect(await violations(page)).toEqual([]);
  await page.getByRole('button', { name: 'Dismiss' }).click();
  expect(await page.locator('.notice').count()).toBe(0);
});

it('moves nothing while progress comes and gives way to an error', async () => {
  const chum = await startChum({ '5.0_aarch64': [app('old')] });
  const page = await openApp(chum.url);
  await synced(page);
  chum.publish([app('new')]);
  const { promise, resolve: goOn } = withResolvers();
  chum.spoil('primary.xml.gz', (bytes) => halfOf(Buffer.alloc(bytes.length), promise));
  const moved = await watchControls(page);
  await refresh(page);
  await shows(top(page), 'Reading packages…');
  goOn();
  await shows(top(page), 'does not match its checksum');
  expect(await moved()).toEqual([]);
});

it('moves nothing while a first visit fails', async () => {
  const chum = await startChum({ '5.0_aarch64': [app('old')] });
  const { promise, resolve: fail } = withResolvers();
  chum.spoil('repomd.xml', () => (response) => promise.then(() => response.end('<html>')));
  const page = await openApp(chum.url);
  await page.getByRole('button', { name: 'Cancel' }).waitFor();
  const moved = await watchControls(page);
  fail();
  await shows(top(page), /A web page came instead[^]*No catalogue yet/);
  expect(await moved()).toEqual([]);
});

it.each(SCREENS)('moves nothing as banners pile up, on %s', async (_, screen) => {
  const page = await (await newProfile(screen)).newPage();
  // Stands in for the service worker's container, to tell of a new release at a chosen moment.
  await page.addInitScript(() => {
    const workers = Object.assign(new EventTarget(), { controller: { postMessage() {} } });
    workers.register = async () => void (window.isRegistered = true);
    Object.defineProperty(navigator, 'serviceWorker', { value: workers });
  });
  await visitWithWork(page);
  await shows(page.locator('.banner'), 'Sample repository');
  await page.waitForFunction(() => window.isRegistered);
  const moved = await watchControls(page);
  await page.evaluate(() => navigator.serviceWorker.dispatchEvent(new Event('controllerchange')));
  await page.getByText('A new version of Laituri is ready.').waitFor();
  const movedSinceUpdate = await watchControls(page);
  await eraseStorage(page);
  await page.getByText('The browser has erased what Laituri stored.').waitFor();
  expect([await moved(), await movedSinceUpdate()]).toEqual([[], []]);
  await page.getByRole('button', { name: 'Later' }).click();
  await page.getByRole('link', { name: 'Change' }).click();
  await shows(top(page), 'Choose a repository');
});

it('moves nothing in Settings for the offer to install, or for storage advice', async () => {
  const page = await (await newProfile(DESKTOP)).newPage();
  await visitWithWork(page);
  await openSection(page, 'Settings');
  await shows(top(page), 'Laituri uses about');
  const moved = await watchControls(page);
  await page.evaluate(() => dispatchEvent(new Event('beforeinstallprompt')));
  await eraseStorage(page);
  await page.getByRole('button', { name: 'Install as an app' }).waitFor();
  await shows(top(page), 'The browser has erased what Laituri stored.');
  expect(await moved()).toEqual([]);
});

it.skipIf(!hasPtyPort)(
  'moves neither the terminal nor its tools for a notice in the console',
  async () => {
    const { page, user, device } = await connectToPty();
    device.say('login: ');
    await user.sees('login:');
    const terminal = () => page.locator('.terminal-pane:visible').boundingBox();
    const [before, moved] = [await terminal(), await watchControls(page)];
    device.say('\r\nAT\r\nAT\r\nAT+GCAP\r\n');
    await user.isTold('ModemManager');
    expect([await moved(), await terminal()]).toEqual([[], before]);
  },
);

it('draws the news along with the saved catalogue, on the narrowest phone', async () => {
  const chum = await startChum({ '5.0_aarch64': [app('old')] });
  const page = await openApp(chum.url, { viewport: { width: 320, height: 700 } });
  await synced(page);
  const { height } = await page.locator('.cover').boundingBox();
  chum.publish([app('old'), app('new')]);
  await refresh(page);
  await shows(page.locator('.cover'), 'since your last visit');
  expect((await page.locator('.cover').boundingBox()).height).toBe(height);

  await page.addInitScript(() => {
    new MutationObserver(async () => {
      // Elements render in microtasks, and so all that is known by now is drawn after these.
      for (let turns = 0; turns < 100; turns++) await undefined;
      window.firstCover ??= document.querySelector('.cover')?.textContent;
    }).observe(document, { childList: true, subtree: true });
  });
  await page.reload();
  await expect.poll(() => page.evaluate(() => window.firstCover)).toContain('1 new, 0 updated');
});

it.each(SCREENS)(
  'puts a notice in the page when it comes with the packages, on %s',
  async (_, screen) => {
    const page = await openApp((await startChum({})).url, screen);
    await synced(page);
    await shows(top(page), 'Chum cannot be reached');
    expect(await page.locator('[data-floating]').count()).toBe(0);
  },
);

it('puts a notice in the page when it answers a press', async () => {
  const chum = await startChum({ '5.0_aarch64': [app('a'), { name: 'liba' }] });
  const page = await openApp(`${chum.url}#/search?q=summary`);
  await page.getByRole('button', { name: 'Show all' }).click();
  await lists(page, ['A', 'A Library']);
  await page.getByRole('switch', { name: 'Apps only' }).check();
  await watchControls(page);
  const hint = await page.locator('.notice').boundingBox();
  expect(hint.y).toBeLessThan((await page.locator('.package-row:visible').boundingBox()).y);
});
