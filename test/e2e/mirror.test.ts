import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { startFileServer } from '../support/file-server.mjs';
import { laituri } from '../support/launcher.mjs';
import { app, lists, openApp, running, scratchFolder, shows, startChum, top } from './harness.ts';

const REPOSITORIES = {
  '4.6_aarch64': [app('older')],
  '5.0_aarch64': [app('a'), { name: 'libb' }],
  '5.1_aarch64': null,
  'testing/5.0_aarch64': [app('untested')],
};

async function mirrored(...flags) {
  const chum = await startChum(REPOSITORIES);
  const out = join(scratchFolder(), 'site');
  const run = (...more) => laituri(['mirror', out, '--upstream', chum.upstream, ...more]);
  return {
    chum,
    out,
    run,
    result: await run(...flags),
    read: (path) => readFileSync(join(out, path), 'utf8'),
  };
}

it('writes a site that works from a plain server under any path', async () => {
  const { chum, out, result } = await mirrored();
  expect(result).toMatchObject({
    code: 0,
    stderr: '',
    stdout: expect.stringContaining('Mirrored 3 repositories'),
  });
  const server = await running(startFileServer({ folders: { 'my/site/': out } }));
  const page = await openApp(`${server.url}my/site/`);
  await lists(page, ['A']);
  await page.locator('.package-row').click();
  expect(await page.getByRole('link', { name: 'RPM', exact: true }).getAttribute('href')).toBe(
    `${chum.upstream}5.0_aarch64/aarch64/harbour-a-1.0-1.aarch64.rpm`,
  );
  await page.goto(`${server.url}my/site/#/news`);
  const feed = await page.getByRole('link', { name: 'Atom feed' }).getAttribute('href');
  const entryLink = /<entry>[^]*?href="([^"]+)"/.exec(await (await fetch(feed)).text())[1];
  await page.goto(new URL(entryLink, feed).href);
  await shows(top(page), 'pkcon install harbour-a');

  await page.goto(`${server.url}my/site/#/repository`);
  await page.getByRole('radio', { name: 'Testing' }).check();
  await page.getByRole('radio', { name: '5.0' }).check();
  await page.getByRole('button', { name: 'Open', exact: true }).click();
  await lists(page, ['Untested']);
});

it('takes only the named releases, and writes feeds of apps and of everything', async () => {
  const { out, read } = await mirrored(
    '--release',
    '5.0.0.62',
    '--site-url',
    'https://site.example/x',
  );
  expect(readdirSync(join(out, 'chum')).sort()).toEqual(['5.0_aarch64', 'index.html', 'testing']);
  const links = (feed) => read(`chum/5.0_aarch64/${feed}.atom`).match(/https:[^"]*package\/[^"]*/g);
  expect(links('apps')).toEqual(['https://site.example/x/#/package/harbour-a']);
  expect(links('packages')).toHaveLength(2);
});

it('writes nothing for a release that is not there, and names those that are', async () => {
  const { out, result } = await mirrored('--release', '5.3');
  expect(result).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('no repository for 5.3. It lists 5.1, 5.0, 4.6.'),
  });
  expect(existsSync(out)).toBe(false);
});

it('does not overwrite another site', async () => {
  const out = scratchFolder();
  writeFileSync(join(out, 'index.html'), 'Mine');
  const { upstream } = await startChum(REPOSITORIES);
  expect(await laituri(['mirror', out, '--upstream', upstream])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('would be overwritten'),
  });
  expect(readdirSync(out)).toEqual(['index.html']);
});
