import { once } from 'node:events';
import { symlinkSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { expect, it, onTestFinished } from 'vitest';
import { startFileServer } from '../support/file-server.mjs';
import { laituri, startLauncher } from '../support/launcher.mjs';
import { repodata, writeFiles } from '../support/repodata.mjs';
import { openApp, running, scratchFolder, tcpServer } from './harness.ts';

const ESCAPES = [
  '../secret',
  '%2e%2e/secret',
  '..%2fsecret',
  '%252e%252e/secret',
  '..%5csecret',
  'a/../../secret',
  '..;/secret',
  '..\\secret',
  '%25252e%25252e/secret',
  '.%2e/secret',
  '%c0%ae%c0%ae/secret',
  'a/..%00/secret',
  '..%09/secret',
  '%00',
  '%',
];

/** Sends the path as written, which `fetch` would tidy first. */
function ask(launcher, path, options = {}) {
  return new Promise((resolve, reject) => {
    request(
      { host: '127.0.0.1', port: new URL(launcher.url).port, path, ...options },
      async (response) =>
        resolve({
          status: response.statusCode,
          headers: response.headers,
          body: await text(response),
        }),
    )
      .on('error', reject)
      .end();
  });
}

async function beforeServer(files, flags = []) {
  const server = await running(startFileServer({ files: { secret: 'Secret', ...files } }));
  return {
    server,
    launcher: await running(startLauncher(['--upstream', `${server.url}chum`, ...flags])),
  };
}

it('hands on a file, without the browser’s headers or query, and never as a page or script', async () => {
  const { server, launcher } = await beforeServer({ 'chum/a b/c+.js': 'Bytes' });
  const answer = await ask(launcher, '/chum/a%20b/c+.js?x=1', {
    headers: { cookie: 'a=b', referer: launcher.url },
  });
  expect(answer).toMatchObject({
    status: 200,
    body: 'Bytes',
    headers: {
      'content-type': 'application/octet-stream',
      'content-security-policy': expect.stringMatching(/^sandbox/),
    },
  });
  const [{ url, headers }] = server.requests;
  expect([url, headers.cookie, headers.referer]).toEqual([
    '/chum/a%20b/c+.js',
    undefined,
    undefined,
  ]);
});

it('passes on nothing but GET, nothing outside the folder, and nothing for a foreign Host', async () => {
  const { server, launcher } = await beforeServer({ 'chum/a': 'A' });
  for (const method of ['POST', 'PUT', 'DELETE', 'HEAD'])
    expect((await ask(launcher, '/chum/a', { method })).status).toBe(405);
  for (const path of ['/', '/assets/', '/chum/', '/chum/testing/', '/relay/'].flatMap((folder) =>
    ESCAPES.map((escape) => folder + escape),
  ))
    expect([path, (await ask(launcher, path)).status]).toEqual([path, 400]);
  for (const host of [
    'other.example',
    'localhost.other.example',
    '127.0.0.1.other.example:80',
    'localhost:80@other.example',
    'localhost.',
  ]) {
    for (const path of ['/', '/chum/a', '/relay/'])
      expect((await ask(launcher, path, { headers: { host } })).status).toBe(403);
  }
  expect((await ask(launcher, `${server.url}secret`)).status).toBe(400);
  expect(server.requests).toEqual([]);
  await ask(launcher, `/chum//${new URL(server.url).host}/secret`);
  expect(server.requests.map(({ path }) => path.split('/')[0])).toEqual(['chum']);
});

it('answers no other site’s page, though a link from one opens the app', async () => {
  const { server, launcher } = await beforeServer({ 'chum/a': 'A' });
  const statuses = (headers) =>
    Promise.all(
      ['/', '/chum/a', '/relay/'].map(
        async (path) => (await ask(launcher, path, { headers })).status,
      ),
    );
  for (const origin of ['http://other.example', 'http://127.0.0.1:1', 'null'])
    expect(await statuses({ origin })).toEqual([403, 403, 403]);

  const other = await running(
    startFileServer({
      files: {
        'page.html': (response) =>
          response
            .writeHead(200, { 'content-type': 'text/html' })
            .end(
              `<img src="${launcher.url}chum/a"><iframe src="${launcher.url}chum/a"></iframe><a href="${launcher.url}licenses.txt">Open</a>`,
            ),
      },
    }),
  );
  const page = await openApp(`${other.url}page.html`);
  expect(server.requests).toEqual([]);
  const [answer] = await Promise.all([
    page.waitForResponse(/licenses/),
    page.getByRole('link').click(),
  ]);
  expect(answer.status()).toBe(200);
  expect(await statuses({ origin: new URL(launcher.url).origin })).toEqual([200, 200, 200]);
});

it('follows a redirect only inside the folder', async () => {
  const to = (location) => (response) => response.writeHead(302, { location }).end();
  const { server, launcher } = await beforeServer({
    'chum/a': 'A',
    'chum/in': to('/chum/a'),
    'chum/out': to('/secret'),
    'chum/loop': to('loop'),
    'chum/encoded': to('/chum/..%2fsecret'),
    'chum/dots': to('/chum/%2e%2e/secret'),
    'chum/beside': to('/chum-secret'),
  });
  expect((await ask(launcher, '/chum/in')).body).toBe('A');
  for (const path of ['/chum/out', '/chum/loop', '/chum/encoded', '/chum/dots', '/chum/beside'])
    expect((await ask(launcher, path)).status).toBe(502);
  expect(server.requests.map(({ url }) => url).join()).not.toContain('secret');
});

it('hands on a .gz file that the upstream calls gzip-encoded, still packed', async () => {
  const bytes = gzipSync('Bytes');
  const { launcher } = await beforeServer({
    'chum/a.gz': (response) => response.writeHead(200, { 'content-encoding': 'gzip' }).end(bytes),
  });
  expect(Buffer.from(await (await fetch(`${launcher.url}chum/a.gz`)).arrayBuffer())).toEqual(bytes);
});

it('contacts nothing with --offline', async () => {
  const { server, launcher } = await beforeServer({ 'chum/a': 'A' }, ['--offline']);
  expect([(await ask(launcher, '/')).status, (await ask(launcher, '/chum/a')).status]).toEqual([
    200, 503,
  ]);
  expect(server.requests).toEqual([]);
});

it('serves a folder and lists its releases, but nothing that a link leads out to', async () => {
  const root = scratchFolder();
  writeFiles(join(root, 'up/5.0_i486'), repodata([]));
  writeFileSync(join(root, 'secret'), 'Secret');
  symlinkSync(join(root, 'secret'), join(root, 'up/link'));
  // Its name starts like the served folder's.
  writeFiles(join(root, 'upper/4.6_i486'), repodata([]));
  symlinkSync('../upper', join(root, 'up/testing'));
  const launcher = await running(startLauncher(['--upstream', join(root, 'up')]));
  expect((await ask(launcher, '/chum/')).body).toContain('href="5.0_i486/"');
  expect((await ask(launcher, '/chum/5.0_i486/repodata/repomd.xml')).status).toBe(200);
  expect((await ask(launcher, '/chum/testing/')).body).not.toContain('4.6_i486');
  for (const path of [
    '/chum/link',
    '/chum/testing/4.6_i486/repodata/repomd.xml',
    `/${root}/secret`,
    `/chum/%2f${root}/secret`,
    `/chum/${root}/secret`,
    '/../cli/laituri.js',
    ...ESCAPES.map((escape) => `/chum/${escape}`),
  ]) {
    expect([400, 404]).toContain((await ask(launcher, path)).status);
  }
});

async function servingFolder(files) {
  const root = writeFiles(scratchFolder(), files);
  return { root, launcher: await running(startLauncher(['--upstream', root])) };
}

it('answers 304 for a file that has not changed, and sends one that has', async () => {
  const { root, launcher } = await servingFolder({ 'a.rpm': 'Old' });
  const again = async (path) => {
    const headers = { 'if-none-match': (await ask(launcher, path)).headers.etag };
    return () => ask(launcher, path, { headers });
  };
  const [app, rpm] = [await again('/'), await again('/chum/a.rpm')];
  expect([(await app()).status, (await rpm()).status]).toEqual([304, 304]);
  writeFiles(root, { 'a.rpm': 'Newer' });
  expect(await rpm()).toMatchObject({ status: 200, body: 'Newer' });
});

it('sends a range of a file, or all of it where the range cannot be trusted', async () => {
  const { launcher } = await servingFolder({ 'a.rpm': '0123456789' });
  for (const [headers, status, body] of [
    [{ range: 'bytes=2-4' }, 206, '234'],
    [{ range: 'bytes=7-' }, 206, '789'],
    [{ range: 'bytes=10-' }, 416, ''],
    [{ range: 'bytes=4-2' }, 200, '0123456789'],
    [{ range: 'bytes=-3' }, 200, '0123456789'],
    [{ range: 'bytes=7-', 'if-range': 'W/"older"' }, 200, '0123456789'],
  ])
    expect(await ask(launcher, '/chum/a.rpm', { headers })).toMatchObject({ status, body });
});

it('serves a folder’s files as they are, whatever their names, and none as a script', async () => {
  const names = ['a.xml.gz', 'a', 'a#b', 'a+b 100%.rpm', 'a.mjs', 'html'];
  const { launcher } = await servingFolder(Object.fromEntries(names.map((name) => [name, name])));
  for (const name of names) {
    const { body, headers } = await ask(launcher, `/chum/${encodeURIComponent(name)}`);
    expect([body, headers['content-encoding']]).toEqual([name, undefined]);
    expect(headers['content-type']).toMatch(/^application\/(octet-stream|gzip)$/);
    expect(headers['content-security-policy']).toMatch(/^sandbox/);
  }
});

it.skipIf(process.platform !== 'linux')('listens on 127.0.0.1 alone', async () => {
  const { port } = new URL((await running(startLauncher(['--offline']))).url);
  const outcome = await new Promise((resolve) =>
    connect(port, '127.0.0.2').on('connect', resolve).on('error', resolve),
  );
  expect(outcome).toMatchObject({ code: 'ECONNREFUSED' });
});

it('gives the address of the launcher that has its port, and not that one’s token', async () => {
  const target = await tcpServer();
  const { port, search } = new URL(
    (await running(startLauncher(['--offline', '--ssh', target.name]))).url,
  );
  expect(search).toMatch(/^\?token=./);
  expect(await laituri(['--offline', '--port', port])).toEqual({
    code: 1,
    stdout: '',
    stderr: `laituri: Port ${port} is in use. If Laituri is running already, open http://127.0.0.1:${port}/, or stop it and start again. Another --port has its own saved work.\n`,
  });
});

it('takes no other port when its default one is busy', async ({ skip }) => {
  const holder = createServer().listen(8642, '127.0.0.1');
  await once(holder, 'listening').catch(() => skip('Another program has port 8642.'));
  onTestFinished(() => void holder.close());
  expect(await laituri(['--offline'])).toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining('Port 8642 is in use.'),
  });
});

it.each([
  [['serve', '--offline', '--port', 'x'], '"x" is no port'],
  [['serve', '--offline', '--colour'], "Unknown option '--colour'."],
  [['serve', '--upstream', 'no/such/folder'], 'There is no folder "no/such/folder".'],
  [['serve', '--upstream', 'ftp://127.0.0.1/'], 'is not an http or https address'],
  [['sail'], 'There is no command "sail".'],
  [['catalogue'], 'Name a repository'],
  [['catalogue', 'src'], 'src has no repodata/repomd.xml.'],
  [['catalogue', 'a', 'b'], '"b" was not expected.'],
  [['mirror'], 'Name the folder'],
])('answers %j with one sentence and a failure', async (words, message) => {
  const { code, stdout, stderr } = await laituri(words);
  expect([code > 0, stdout, stderr.split('\n').length]).toEqual([true, '', 2]);
  expect(stderr).toContain(message);
});
