import { describe, expect, it } from 'vitest';
import { violations } from '../support/accessibility.mjs';
import { startFileServer } from '../support/file-server.mjs';
import { repodata } from '../support/repodata.mjs';
import { openBlank, putPreferences } from '../support/stored.mjs';
import {
  app,
  newProfile,
  DESKTOP,
  openApp,
  running,
  shows,
  startChum,
  synced,
  top,
} from './harness.ts';

const CORS = { 'access-control-allow-origin': '*' };
const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>';
const MARKUP = `<img src=x onerror="window.hit=1"><script>window.hit=1</script>'"$(reboot)`;

/** What outside text would have left in the page, had any of it become markup or a link. */
const traces = (page) =>
  page.evaluate(() => [
    ...(window.hit ? ['script ran'] : []),
    ...[
      ...document.body.querySelectorAll(
        'script, iframe, style, main form[action], [onerror], [onclick], img[src=x]',
      ),
    ].map((element) => element.outerHTML),
    ...[...document.links].map((link) => link.href).filter((href) => !/^https?:/.test(href)),
  ]);

it('keeps markup in every field as text, even without the CSP', async () => {
  const keys = ['Title', 'DeveloperName', 'PackagedBy', 'AINote']
    .map((key) => `${key}: ${MARKUP}`)
    .join('\n');
  const links =
    'Icon: javascript:window.hit=1\nLinks:\n  Homepage: javascript:window.hit=1\n  Other: data:text/html,x';
  const name = `harbour-${MARKUP.replaceAll(' ', '')}`;
  const hostile = {
    name,
    summary: MARKUP,
    license: MARKUP,
    version: MARKUP,
    url: 'javascript:window.hit=1',
    location: 'javascript:window.hit=1',
    description: `${MARKUP} javascript:window.hit=1\n\n${keys}\n${links}`,
    requires: [MARKUP],
    changelog: [
      [1e9, `${MARKUP} 1.0`, `- [<b>] ${MARKUP}`],
      [2e9, 'A 2.0', MARKUP],
    ],
  };
  const chum = await startChum({ '5.0_aarch64': [hostile] });
  const page = await openApp(chum.url, { ...DESKTOP, bypassCSP: true });
  await page.locator('.tile').click();
  await shows(top(page), 'pkcon install');
  expect(await top(page).locator('h1').textContent()).toBe(MARKUP);
  expect(await top(page).locator('.commands code').last().textContent()).toBe(
    `devel-su pkcon install 'harbour-<imgsrc=xonerror="window.hit=1"><script>window.hit=1</script>'\\''"$(reboot)'\n`,
  );
  expect(await traces(page)).toEqual([]);
  for (const hash of ['#/statistics', '#/search?q=reboot', '#/all']) {
    await page.goto(chum.url + hash);
    await shows(top(page), '<img src=x');
    expect(await traces(page)).toEqual([]);
  }
});

it('sanitises a Markdown description and resolves its links, even without the CSP', async () => {
  const markdown = `# Top\n#### Deep\n${MARKUP.replace('src=x', 'src=javascript:x')}\n\n[bad](javascript:window.hit=1) <a href=" javascript:x">worse</a> [good](../more.md) &auml;
    \n<iframe src="/"></iframe><form action="/"><input></form><style>*{display:none}</style><p class="banner" id="x" onclick="x">Fake</p>\n\n![Shot](shot.svg)`;
  const site = await running(
    startFileServer({ files: { 'a/b.md': markdown, 'a/shot.svg': SVG }, headers: CORS }),
  );
  const chum = await startChum({
    '5.0_aarch64': [app('a', { description: `Custom:\n  DescriptionMD: ${site.url}a/b.md` })],
  });
  const page = await openApp(`${chum.url}#/package/harbour-a`, { bypassCSP: true });
  await page.getByRole('button', { name: 'Show it' }).click();
  const text = page.locator('.markdown');
  await shows(text, /bad worse good ä[^]*Fake/);
  expect(await traces(page)).toEqual([]);
  expect(
    await text.evaluate((element) =>
      [...element.querySelectorAll('h1, h2, h3, h4, a, img, input, [class], [id]')].map(
        (child) => child.href ?? child.src ?? child.tagName,
      ),
    ),
  ).toEqual(['H2', 'H3', `${site.url}more.md`, `${site.url}a/shot.svg`]);
});

it.each([
  ['is too long', 'x'.repeat(2 ** 20 + 1), 'over the limit of 1 MB'],
  [
    'would take for ever',
    `${'>'.repeat(3e5)}${'*a _b '.repeat(1e5)}`,
    /over the limit of 4 seconds|could not be laid out/,
  ],
  ['is missing', undefined, 'The server has no'],
])('shows the prose, and why, when the Markdown %s', async (_, markdown, reason) => {
  const site = await running(startFileServer({ files: { 'a.md': markdown }, headers: CORS }));
  const chum = await startChum({
    '5.0_aarch64': [
      app('a', { description: `The prose.\n\nCustom:\n  DescriptionMD: ${site.url}a.md` }),
    ],
  });
  const page = await openApp(`${chum.url}#/package/harbour-a`);
  await page.getByRole('button', { name: 'Show it' }).click();
  const prose = page.locator('.prose');
  await shows(prose, reason);
  await shows(prose, 'The prose.');
});

describe('developers’ own sites', () => {
  const FILES = { 'i.svg': SVG, 's.svg': SVG, 'm.svg': SVG, 'a.md': 'Long text ![](m.svg)' };
  const metadata = (url) =>
    `Short text.\n\nIcon: ${url}i.svg\nScreenshots:\n - ${url}s.svg\nCustom:\n  DescriptionMD: ${url}a.md`;
  const startSite = (files = FILES) =>
    running(
      startFileServer({ files: { ...files }, headers: { ...CORS, 'cache-control': 'no-store' } }),
    );
  const asked = (site) => [...new Set(site.requests.map(({ path }) => path))].sort();
  const offer = (scope) => scope.getByRole('group', { name: 'Pictures from other sites' });
  const agree = (scope) => offer(scope).getByRole('button', { name: 'Show pictures' }).click();

  async function visit({ choice, ...options } = {}) {
    const site = await startSite();
    const chum = await startChum({
      '5.0_aarch64': [app('a', { description: metadata(site.url) })],
    });
    const page = await (await newProfile(options)).newPage();
    await openBlank(page, chum.url);
    if (choice !== undefined) {
      const localStorage = { 'laituri.version': 1, 'laituri.outside-content': choice };
      await putPreferences(page, { localStorage });
    }
    await page.goto(chum.url);
    await synced(page);
    return { site, chum, page };
  }

  it('get no request until one tap, which is remembered, and then no referrer', async () => {
    const { site, chum, page } = await visit({ serviceWorkers: 'allow' });
    await shows(offer(page), 'Show icons and screenshots?');
    await page.evaluate(() => navigator.serviceWorker.ready);
    await page.goto(`${chum.url}#/package/harbour-a/screenshot/1`);
    await shows(offer(top(page)), 'From 127.0.0.1, which would see your IP address.');
    await page.goto(`${chum.url}#/package/harbour-a`);
    await shows(top(page), /Show screenshots\?[^]*Short text/);
    expect(await page.locator('img').count()).toBe(0);
    expect(site.requests).toEqual([]);

    await agree(top(page));
    await expect.poll(() => asked(site)).toEqual(['a.md', 'i.svg', 'm.svg', 's.svg']);
    expect(site.requests.filter(({ headers }) => headers.referer)).toEqual([]);
    await page.reload();
    await shows(top(page), 'Long text');
    expect(await offer(page).count()).toBe(0);
  });

  it('are not offered on the first screen again after "No thanks"', async () => {
    const { site, page } = await visit();
    expect(await violations(page)).toEqual([]);
    await page.getByRole('button', { name: 'No thanks' }).click();
    await page.reload();
    await synced(page);
    expect([await offer(page).count(), site.requests]).toEqual([0, []]);
  });

  it('stay off for someone who had switched them off, with the offer on a package’s page', async () => {
    const { site, page } = await visit({ choice: false });
    expect(await offer(page).count()).toBe(0);
    await page.locator('.package-row').click();
    await shows(top(page), /Show screenshots\?[^]*Short text/);
    expect(site.requests).toEqual([]);
  });

  it('stay on for someone who had switched them on, until Settings switches them off', async () => {
    const { site, chum, page } = await visit({ choice: true });
    await page.locator('.package-icon img.loaded').first().waitFor();
    await page.goto(`${chum.url}#/settings`);
    await page.getByRole('switch', { name: 'Outside images' }).uncheck();
    await page.goto('about:blank');
    site.requests.length = 0;
    await page.goto(`${chum.url}#/package/harbour-a`);
    await shows(top(page), 'Short text');
    expect([await page.locator('img').count(), site.requests]).toEqual([0, []]);
  });

  it('are held back inside a description from the repository, whose own pictures show', async () => {
    const site = await startSite();
    const own = await startSite({ ...FILES, 'a.md': `Long text ![](m.svg) ![](${site.url}m.svg)` });
    own.publish('repo', repodata([app('a', { description: metadata(own.url) })]));
    const { url } = await startChum({});
    const page = await openApp(`${url}?repo=${own.url}repo/#/package/harbour-a`, DESKTOP);
    await shows(offer(page), 'Show the description’s pictures?');
    await expect
      .poll(() => asked(own).filter((path) => !path.startsWith('repo/')))
      .toEqual(['a.md', 'i.svg', 'm.svg', 's.svg']);
    expect(site.requests).toEqual([]);
    await agree(page);
    await expect.poll(() => asked(site)).toEqual(['m.svg']);
  });
});

it('has a policy that stops inline script and style', async () => {
  const context = (await openApp((await startChum({})).url)).context();
  context.removeAllListeners('console');
  const blocked = await context.pages()[0].evaluate(async () => {
    const directives = [];
    document.addEventListener('securitypolicyviolation', (event) =>
      directives.push(event.effectiveDirective),
    );
    for (const tag of ['script', 'style'])
      document.head.append(Object.assign(document.createElement(tag), { textContent: 'a{}' }));
    while (directives.length < 2) await new Promise(requestAnimationFrame);
    return directives;
  });
  expect(blocked).toEqual(['script-src-elem', 'style-src-elem']);
});
