// What `mirror` makes of an upstream that misbehaves.
import { gunzipSync, gzipSync } from 'node:zlib';
import { beforeEach, expect, it } from 'vitest';
import { halfOf } from '../support/file-server.mjs';
import { REPOSITORY, repositoryOf, snapshot, startMirror } from '../support/mirror-site.mjs';
import { sha256 } from '../support/repodata.mjs';
import { running, scratchFolder } from './harness.ts';

const SIGN_IN = '<!doctype html><title>Sign in</title><form><input type="password"></form>';
const DATA = `${REPOSITORY}/repodata/`;

let mirror;
let files;
beforeEach(async () => {
  mirror = await running(startMirror(scratchFolder()));
  files = mirror.server.files;
});

const answer = (status, headers, body) => (response) =>
  response.writeHead(status, headers).end(body);
const under = (folder) =>
  Object.entries(snapshot(mirror.out)).filter(([path]) => path.startsWith(folder));
const timesAsked = (path) => mirror.server.requests.filter((it) => it.path === path).length;

it.each([
  ['calls its .gz files gzip-encoded', (path, bytes) => (path.endsWith('.gz') ? bytes : null)],
  ['packs every answer', (_, bytes) => gzipSync(bytes)],
])('stores the very bytes from a server that %s', async (_, encode) => {
  const expected = Object.entries(files).filter(([path]) => path.includes('/repodata/'));
  for (const [path, bytes] of Object.entries(files)) {
    const body = encode(path, bytes);
    if (body) files[path] = answer(200, { 'content-encoding': 'gzip' }, body);
  }
  expect(await mirror.run()).toMatchObject({ code: 0, stderr: '' });
  expect(snapshot(mirror.out)).toMatchObject(
    Object.fromEntries(expected.map(([path, bytes]) => [path, sha256(bytes)])),
  );
});

it.each([
  ['primary.xml.gz', 'does not match its checksum', (bytes) => Buffer.concat([bytes, bytes])],
  ['primary.xml.gz', 'does not match its checksum', gunzipSync],
  ['other.xml.gz', 'The server has no other.xml.gz', () => undefined],
  ['other.xml.gz', 'A web page came instead', () => SIGN_IN],
  ['other.xml.gz', 'The connection was cut', (bytes) => halfOf(bytes, 'cut')],
  ['filelists.xml.gz', 'does not match its checksum', (bytes) => Buffer.concat([bytes, bytes])],
  ['filelists.xml.gz', 'refuses access', () => answer(403)],
  ['repomd.xml', 'The upstream has no repomd.xml', () => undefined],
  ['repomd.xml', 'A web page came instead', () => SIGN_IN],
])('keeps the old copy, updates the rest and exits 1: %s, "%s"', async (name, cause, change) => {
  await mirror.run();
  const before = under(REPOSITORY);
  mirror.release('new');
  files[DATA + name] = change(files[DATA + name]);
  expect(await mirror.run()).toMatchObject({ code: 1, stderr: expect.stringContaining(cause) });
  expect(under(REPOSITORY)).toEqual(before);
  expect(mirror.read('chum/index.html')).toContain('href="5.0_aarch64/"');
  expect(mirror.read('chum/testing/5.0_aarch64/packages.atom')).toContain('package/new');
});

it.each([
  ['HTTP 503', answer(503)],
  ['HTTP 403', answer(403)],
  ['It may be a sign-in page', SIGN_IN],
  ['no longer has this channel', undefined],
])('keeps the testing channel and exits 1 if its list fails: %s', async (cause, listing) => {
  await mirror.run();
  const before = under('chum/testing/');
  mirror.release('new');
  files['chum/testing/'] = listing;
  expect(await mirror.run()).toMatchObject({ code: 1, stderr: expect.stringContaining(cause) });
  expect(under('chum/testing/')).toEqual(before);
  expect(mirror.read(`${REPOSITORY}/packages.atom`)).toContain('package/new');
});

it.each([undefined, '<h1>Index of /chum/testing/</h1>'])(
  'needs no testing channel, given %j for its list',
  async (listing) => {
    files['chum/testing/'] = listing;
    expect(await mirror.run()).toMatchObject({ code: 0, stderr: '' });
    expect(under('chum/testing/')).toEqual([]);
  },
);

it('exits 1 on a first run too, so that no poorer site is deployed', async () => {
  delete files[`${DATA}other.xml.gz`];
  expect((await mirror.run()).code).toBe(1);
  expect(under(REPOSITORY)).toEqual([]);
});

it.each([
  [429, `${DATA}other.xml.gz`],
  [503, 'chum/testing/'],
])('tries again after HTTP %i, no sooner than Retry-After says', async (status, path) => {
  const content = files[path];
  let notBefore;
  files[path] = (response) => {
    const isFirst = notBefore === undefined;
    notBefore ??= Date.now() + 990;
    if (isFirst) answer(status, { 'retry-after': 1 })(response);
    else response.writeHead(Date.now() < notBefore ? 403 : 200).end(content);
  };
  expect(await mirror.run()).toMatchObject({ code: 0, stderr: '' });
  expect(timesAsked(path)).toBe(2);
});

it.each(['3600', new Date(Date.now() + 86_400_000).toUTCString()])(
  'asks no more of a channel whose Retry-After is far off (%#)',
  async (retryAfter) => {
    files['chum/'] += '<a href="4.6_aarch64/">';
    files[`${DATA}repomd.xml`] = answer(503, { 'retry-after': retryAfter });
    expect(await mirror.run()).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/HTTP 503.*asks to wait/),
    });
    expect([`${DATA}repomd.xml`, 'chum/4.6_aarch64/repodata/repomd.xml'].map(timesAsked)).toEqual([
      1, 0,
    ]);
  },
);

it('starts over when the repository is replaced during the copy', async () => {
  const repomd = files[`${DATA}repomd.xml`];
  files[`${DATA}repomd.xml`] = (response) => {
    mirror.server.publish(REPOSITORY, repositoryOf('new'));
    response.end(repomd);
  };
  expect(await mirror.run()).toMatchObject({ code: 0, stderr: '' });
  expect(mirror.read(`${REPOSITORY}/packages.atom`)).toContain('package/new');
});
