// Two mirrors that the command has written, under different paths of one host.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { startFileServer } from '../support/file-server.mjs';
import { laituri } from '../support/launcher.mjs';
import { repodata, writeFiles } from '../support/repodata.mjs';
import { example, putDatabase, putPreferences } from '../support/stored.mjs';
import {
  app,
  lists,
  newProfile,
  refresh,
  running,
  scratchFolder,
  shows,
  synced,
  top,
} from './harness.ts';

async function startMirrors() {
  const root = scratchFolder();
  const host = await running(startFileServer({ folders: { '': root } }));
  /** `repositories` maps a release to its packages. */
  const publish = async (name, repositories) => {
    const upstream = await running(startFileServer());
    for (const [release, packages] of Object.entries(repositories)) {
      const folder = `${release}_aarch64`;
      upstream.files['chum/'] =
        `${upstream.files['chum/'] ?? ''}<a href="${folder}/">${folder}/</a>`;
      upstream.publish(`chum/${folder}`, repodata(packages));
    }
    const words = ['mirror', join(root, name), '--upstream', `${upstream.url}chum/`];
    expect(await laituri(words)).toMatchObject({ code: 0 });
    return `${host.url}${name}/`;
  };
  const a = await publish('a', { '5.0': [app('ahti')], 4.6: [app('ahti-old')] });
  const b = await publish('b', { '5.0': [app('bure')], 4.5: [app('bure-old')] });
  const context = await newProfile();
  const open = async (url) => {
    const page = await context.newPage();
    await page.goto(url);
    return page;
  };
  const cutOff = () => context.route(/\/chum\//, (route) => route.abort());
  return { a, b, publish, context, open, cutOff };
}

async function choices(page) {
  await top(page).getByRole('link', { name: 'Repositories' }).click();
  await page.locator('.stored-row').first().waitFor();
  const releases = page.getByRole('group', { name: 'Sailfish OS release' }).locator('.choice');
  return {
    releases: await releases.allInnerTexts(),
    saved: (await page.locator('.stored-row').allInnerTexts()).map((text) => text.split('\n')[0]),
  };
}

it('keeps each mirror’s choice, releases and catalogues apart, also offline', async () => {
  const { a, b, open, cutOff } = await startMirrors();
  const first = await open(a);
  await synced(first);
  await choices(first);
  await first.getByRole('radio', { name: '4.6' }).check();
  await first.getByRole('button', { name: 'Open', exact: true }).click();
  await lists(first, ['Ahti Old']);
  await synced(first);
  const second = await open(b);
  await shows(second.locator('.cover'), /1\s+app\s+Checked/);
  await lists(second, ['Bure']);

  await cutOff();
  await Promise.all([first.reload(), second.reload()]);
  await shows(top(first), /4\.6 · aarch64[^]*Showing the saved catalogue[^]*Ahti Old/);
  await shows(top(second), /5\.0 · aarch64[^]*Showing the saved catalogue[^]*Bure/);
  expect(await choices(first)).toEqual({
    releases: ['5.0', '4.6', 'Other'],
    saved: ['Chum: Sailfish OS 5.0 · aarch64', 'Chum: Sailfish OS 4.6 · aarch64'],
  });
  expect(await choices(second)).toEqual({
    releases: ['5.0', '4.5', 'Other'],
    saved: ['Chum: Sailfish OS 5.0 · aarch64'],
  });
  await first.getByRole('button', { name: /^Chum: Sailfish OS 5\.0/ }).click();
  await lists(first, ['Ahti']);
});

it('tells of a mirror’s news in its own tabs, and not in the other mirror’s', async () => {
  const { a, b, publish, open } = await startMirrors();
  const tabs = [];
  for (const url of [a, b, b]) {
    tabs.push(await open(url));
    await synced(tabs.at(-1));
  }
  const [ofA, ofB, alsoOfB] = tabs;
  await publish('b', { '5.0': [app('bure'), app('fresh')] });
  await refresh(ofB);
  await shows(alsoOfB.locator('.cover'), '1 new, 0 updated');
  await lists(ofA, ['Ahti']);
  await ofA.reload();
  await shows(ofA.locator('.cover'), /1\s+app\s+Checked/);
});

it('keeps what an earlier release stored under a path, and gives it to no other mirror', async () => {
  const { a, b, context, open, cutOff } = await startMirrors();
  const page = await context.newPage();
  const source = { kind: 'chum', channel: 'main', release: '5.0', arch: 'aarch64' };
  await page.goto(`${a}chum/`);
  await putDatabase(page, example('catalogue-database-v1.json'));
  await putPreferences(page, { localStorage: { 'laituri.version': 1, 'laituri.source': source } });
  await cutOff();
  await page.goto(a);
  await shows(top(page), /5\.0 · aarch64[^]*Showing the saved catalogue[^]*Tide/);
  await shows(top(await open(b)), 'Chum cannot be reached, so this is the sample repository.');
  await page.reload();
  await shows(top(page), /5\.0 · aarch64[^]*Showing the saved catalogue[^]*Tide/);
});

it('shares dropped files and favourites, and backs up each mirror’s own choice', async () => {
  const { a, b, open } = await startMirrors();
  const first = await open(`${a}#/repository`);
  const folder = writeFiles(join(scratchFolder(), 'mine'), repodata([app('picked')]));
  await first.getByLabel('Open a folder').setInputFiles(folder);
  await first.locator('.package-row', { hasText: 'Picked' }).click();
  await top(first).getByRole('button', { name: 'Favourite', exact: true }).click();

  const second = await open(b);
  await shows(top(second), /Bure[^]*Favourites\s+1/);
  expect((await choices(second)).saved).toContain('Local files: mine');
  await second.getByRole('radio', { name: '4.5' }).check();
  await second.getByRole('button', { name: 'Open', exact: true }).click();
  await lists(second, ['Bure Old']);
  expect(await backedUpSource(second, b)).toMatchObject({ release: '4.5' });
  expect(await backedUpSource(first, a)).toEqual({ kind: 'files', name: 'mine' });
});

async function backedUpSource(page, url) {
  await page.goto(`${url}#/settings`);
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Save a backup' }).click(),
  ]);
  return JSON.parse(readFileSync(await download.path(), 'utf8')).data.source;
}
