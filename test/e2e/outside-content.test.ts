import { expect, it } from 'vitest';
import { startFileServer } from '../support/file-server.mjs';
import { app, DESKTOP, openApp, running, shows, startChum, synced, top } from './harness.ts';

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
  const prose = (await openApp(`${chum.url}#/package/harbour-a`)).locator('.prose');
  await shows(prose, reason);
  await shows(prose, 'The prose.');
});

it('sends other sites no referrer, and nothing at all once that is switched off', async () => {
  const files = { 'i.svg': SVG, 's.svg': SVG, 'm.svg': SVG, 'a.md': 'Long text ![](m.svg)' };
  const site = await running(
    startFileServer({ files, headers: { ...CORS, 'cache-control': 'no-store' } }),
  );
  const description = `Short text.\n\nIcon: ${site.url}i.svg\nScreenshots:\n - ${site.url}s.svg\nCustom:\n  DescriptionMD: ${site.url}a.md`;
  const chum = await startChum({ '5.0_aarch64': [app('a', { description })] });
  const page = await openApp(`${chum.url}#/package/harbour-a`);
  await expect
    .poll(() => [...new Set(site.requests.map(({ path }) => path))].sort())
    .toEqual(Object.keys(files).sort());
  expect(site.requests.filter(({ headers }) => headers.referer)).toEqual([]);

  await page.goto(`${chum.url}#/settings`);
  await page.getByRole('switch', { name: 'Outside images' }).uncheck();
  await page.goto('about:blank');
  site.requests.length = 0;
  await page.goto(chum.url);
  await synced(page);
  await page.locator('.package-row').click();
  await shows(top(page), /Its screenshots are on another site[^]*Short text/);
  expect(await page.locator('img').count()).toBe(0);
  expect(site.requests).toEqual([]);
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
