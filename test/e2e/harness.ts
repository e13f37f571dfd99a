import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { afterAll, expect, onTestFinished } from 'vitest';
import { launchOptions } from '../../scripts/browser.mjs';
import { startFileServer } from '../support/file-server.mjs';
import { startLauncher } from '../support/launcher.mjs';
import { collectFaults } from '../support/page-faults.mjs';
import { repodata } from '../support/repodata.mjs';

export const PHONE = { viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true };
export const DESKTOP = { viewport: { width: 1360, height: 860 } };

let launching;
afterAll(async () => (await launching)?.close());

/** Stops the server when the test ends. */
export async function running(starting) {
  const server = await starting;
  onTestFinished(() => server.stop());
  return server;
}

/** A TCP server on loopback that counts its connections. */
export async function tcpServer(serve = (socket) => socket.pipe(socket)) {
  const server = createServer((socket) => {
    server.visits++;
    serve(socket.on('error', () => {}));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  return Object.assign(server, { visits: 0, name: `127.0.0.1:${server.address().port}` });
}

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'laituri-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/**
 * A server laid out like Chum's, and the launcher in front of it.
 * `repositories` maps a folder such as `5.0_aarch64` or `testing/5.0_aarch64` to its packages.
 */
export async function startChum(repositories) {
  const server = await running(startFileServer());
  const MAIN = 'obs/sailfishos:/chum';
  const pathOf = (folder) =>
    folder.startsWith('testing/') ? `${MAIN}:/${folder}` : `${MAIN}/${folder}`;
  const list = (folder) => {
    const [, parent, name] = /^(.*\/)(.*)$/.exec(pathOf(folder));
    server.files[parent] = `${server.files[parent] ?? ''}<a href="${name}/">${name}/</a>\n`;
  };
  const publish = (packages, folder = '5.0_aarch64') =>
    server.publish(pathOf(folder), repodata(packages, { more: { filelists: '<filelists/>' } }));
  for (const [folder, packages] of Object.entries(repositories)) {
    list(folder);
    if (packages) publish(packages, folder);
  }
  const upstream = `${server.url}${MAIN}/`;
  const launcher = await running(startLauncher(['--upstream', upstream]));
  return {
    url: launcher.url,
    upstream,
    launcher,
    server,
    publish,
    /** Replaces one of 5.0_aarch64's repodata files with what `change` makes of it. */
    spoil(name, change) {
      const path = `${pathOf('5.0_aarch64')}/repodata/${name}`;
      server.files[path] = change(server.files[path]);
    },
  };
}

/** A new browser profile. The test fails if any of its pages throws or breaks the CSP. */
export async function newProfile(options = {}) {
  launching ??= chromium.launch(
    launchOptions([
      '--host-resolver-rules=MAP phone.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
    ]),
  );
  const context = await (
    await launching
  ).newContext({ ...PHONE, reducedMotion: 'reduce', serviceWorkers: 'block', ...options });
  const faults = collectFaults(context);
  context.setDefaultTimeout(20_000);
  onTestFinished(async ({ task }) => {
    if (task.result.state === 'fail') await Promise.allSettled(context.pages().map(printPage));
    await context.close();
    expect(faults).toEqual([]);
  });
  return context;
}

async function printPage(page) {
  console.error(`${page.url()} says:\n${await page.locator('body').innerText({ timeout: 2000 })}`);
}

export async function openApp(url, options = {}) {
  const page = await (await newProfile(options)).newPage();
  await page.goto(url);
  return page;
}

/** The topmost page of the stack. */
export const top = (page) => page.locator('.page[data-place=shown][data-depth]').last();

/** A section's link in the frame: Apps, Device, Console, Tools or Settings. */
export const sectionLink = (page, name) =>
  page.getByRole('navigation', { name: 'Sections' }).getByRole('link', { name, exact: true });

/** Presses a section's tab, which returns to where that section was left. */
export const openSection = (page, name) => sectionLink(page, name).click();

export const titles = (scope) => scope.locator('.package-title:visible').allTextContents();

/** Waits until the scope's visible text holds this. */
export const shows = (scope, text) => expect.poll(() => scope.innerText()).toMatch(text);

export const lists = (scope, expected) => expect.poll(() => titles(scope)).toEqual(expected);

/** Waits until the catalogue on the first screen has been confirmed by its server. */
export const synced = (page) => shows(page.locator('.cover'), /Checked|since your last visit/);

export const hashOf = (page) => new URL(page.url()).hash;

export const refresh = (page) =>
  page.locator('.cover').getByRole('button', { name: 'Refresh' }).click();

/** A finger moving from one point to another. With `hold`, returns a function that lifts it. */
export async function drag(page, [fromX, fromY], [toX, toY], hold = false) {
  const session = await page.context().newCDPSession(page);
  const touch = (type, ...touchPoints) =>
    session.send('Input.dispatchTouchEvent', { type, touchPoints });
  await touch('touchStart', { x: fromX, y: fromY });
  for (const share of [0.25, 0.5, 0.75, 1]) {
    await touch('touchMove', {
      x: fromX + (toX - fromX) * share,
      y: fromY + (toY - fromY) * share,
    });
  }
  const lift = () => touch('touchEnd');
  return hold ? lift : lift();
}

export const app = (name, more = {}) => ({ name: `harbour-${name}`, ...more });

/** Every value in one of the catalogue database's stores. */
export function storedValues(page, storeName) {
  return page.evaluate(async (name) => {
    const result = (request) =>
      new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await result(indexedDB.open('laituri-catalogue'));
    return result(database.transaction(name).objectStore(name).getAll());
  }, storeName);
}
