import { execFileSync, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { beforeEach, describe, expect, it } from 'vitest';
import { halfOf, startFileServer } from '../support/file-server.mjs';
import { laituri } from '../support/launcher.mjs';
import { writeFiles } from '../support/repodata.mjs';
import { lacks } from '../support/shared-data.mjs';
import { running, scratchFolder } from './harness.ts';

const HEAD = 'Name: kelp\nSummary: Kelp\nVersion: 1.1\nGroup: Applications/System\nLicense: MIT\n';
const SIGN_IN = '\ufeff<!-- portal -->\n<!DOCTYPE html>\n<title>Sign in</title>';
const hasXz = !spawnSync('xz', ['--help']).error;

let cwd = '';
beforeEach(() => void (cwd = scratchFolder()));
const read = (path) => fs.readFileSync(join(cwd, path), 'utf8');
const list = () => fs.readdirSync(cwd).sort();
const specify = (...words) => laituri(['specify', '-n', ...words], { cwd });

describe('a source’s download', () => {
  const tar = () =>
    execFileSync('tar', ['-c', 'kelp_1.1'], {
      cwd: writeFiles(scratchFolder(), { 'kelp_1.1/README': 'Kelp' }),
    });
  const encoded = (bytes) => (response) =>
    response.writeHead(200, { 'content-encoding': 'gzip' }).end(bytes);

  async function offer(answer, suffix = '.tar.gz') {
    const server = await running(startFileServer({ files: { [`kelp-1.1${suffix}`]: answer } }));
    writeFiles(cwd, {
      'kelp.yaml': `${HEAD}Sources:\n  - ${server.url}%{name}-%{version}${suffix}\n`,
    });
    return server;
  }

  it('is made unless told not to, through a redirect, and gives the folder for %setup', async () => {
    const server = await offer((response) => response.writeHead(302, { location: 'real' }).end());
    server.files.real = gzipSync(tar());
    await specify('-N', '-o', 'offline.spec');
    expect(server.requests).toEqual([]);
    expect((await specify()).code).toBe(0);
    expect(read('kelp.spec')).toContain('%setup -q -n %{name}_%{version}\n');
  });

  it('is a warning if the server refuses', async () => {
    await offer(undefined);
    expect(await specify()).toMatchObject({
      code: 0,
      stderr: expect.stringContaining('is not fetched: the server answered with status 404'),
    });
    expect(list()).toEqual(['kelp.spec', 'kelp.yaml']);
  });

  it('is not made after "no thanks"', async () => {
    const server = await offer(gzipSync(tar()));
    expect((await laituri(['specify'], { cwd, input: 'no thanks\n' })).code).toBe(0);
    expect(server.requests).toEqual([]);
  });

  it.each([
    ['with no terminal', [], '', []],
    ['with -n', ['-n'], 'y\ny\ny\n', []],
    ['on "no thanks"', [], 'y\nno thanks\nno thanks\n', []],
    ['on "yes, but"', [], 'y\nyes, but\n\n', []],
    ['on a yes and a no', [], 'y\nYes\r\nn\n', ['kelp-0.9.tar.gz']],
    ['on every yes', [], 'y\n'.repeat(9), ['kelp-0.9.tar.gz', 'kelp-1.0+mypatches.tar.gz']],
  ])('deletes only older versions that got a clear yes: %s', async (_, flags, input, deleted) => {
    await offer(gzipSync(tar()));
    const mine = ['0.9', '1.0+mypatches', '2.0', 'data-1.0'].map((it) => `kelp-${it}.tar.gz`);
    writeFiles(cwd, Object.fromEntries(mine.map((name) => [name, 'Mine'])));
    expect((await laituri(['specify', ...flags], { cwd, input })).code).toBe(0);
    expect(list()).toContain('kelp-1.1.tar.gz');
    expect(mine.filter((name) => !list().includes(name))).toEqual(deleted);
  });

  it.each([
    ['a sign-in page', '.tar.gz', () => SIGN_IN, 'a web page came instead'],
    ['a sign-in page for a patch', '.patch', () => SIGN_IN, 'a web page came instead'],
    ['an error in JSON', '.zip', () => '{"error": "expired"}', 'what came is not an archive'],
    ['nothing', '.tar.gz', () => '', 'what came is not an archive'],
    ['half an archive', '.tar.gz', () => gzipSync(tar()).subarray(0, 60), 'what came is damaged'],
    ['a cut connection', '.tar.gz', () => halfOf(gzipSync(tar()), 'cut'), 'connection was cut'],
  ])('is an error that changes nothing, given %s', async (_, suffix, answer, cause) => {
    await offer(answer(), suffix);
    writeFiles(cwd, { [`kelp-1.0${suffix}`]: 'Mine' });
    expect(await laituri(['specify'], { cwd, input: 'y\ny\n' })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(cause),
    });
    expect(list()).toEqual([`kelp-1.0${suffix}`, 'kelp.yaml']);
  });

  it.each([
    ['labels as gzip', '.tar.gz', (bytes) => bytes],
    ['packs again', '.tar.gz', gzipSync],
    ['packs on the way', '.tar', gzipSync],
  ])('keeps the bytes of a file that the server %s', async (_, suffix, send) => {
    const bytes = suffix === '.tar' ? tar() : gzipSync(tar());
    await offer(encoded(send(bytes)), suffix);
    await specify();
    expect(fs.readFileSync(join(cwd, `kelp-1.1${suffix}`))).toEqual(bytes);
  });
});

describe.skipIf(lacks(hasXz, 'packing a tag', 'xz'))('SCM', () => {
  function tagged(...tags) {
    const scm = writeFiles(join(scratchFolder(), 'a repo'), { README: 'Kelp' });
    const git = (...words) =>
      execFileSync('git', ['-c', 'user.name=A', '-c', 'user.email=a@example.org', ...words], {
        cwd: scm,
        stdio: 'pipe',
      });
    git('init');
    git('add', '.');
    git('commit', '-m', 'Start');
    for (const tag of tags) git('tag', tag);
    writeFiles(cwd, {
      'kelp.yaml': `${HEAD}SCM: ${scm}\nArchive: xz\nSources: ['%{name}-%{version}.tar.xz']`,
    });
    return scm;
  }

  it('gives the version of the newest tag, and its tarball, unless told not to', async () => {
    tagged('0.9', 'v1.1', 'v2.0');
    await specify('-s', '-o', 'skipped.spec');
    expect(read('skipped.spec')).toContain('Version:    1.1\n');
    await specify();
    expect(read('kelp.spec')).toContain('Version:    2.0\n');
    expect(execFileSync('tar', ['-tf', 'kelp-2.0.tar.xz'], { cwd }).toString()).toBe(
      'kelp-2.0/\nkelp-2.0/README\n',
    );
  });

  it('keeps the YAML’s version where every tag is older', async () => {
    tagged('0.9', 'v1.0');
    await specify();
    expect(read('kelp.spec')).toContain('Version:    1.1\n');
    expect(list()).toEqual(['kelp.spec', 'kelp.yaml']);
  });

  it('keeps the spec’s version when the tags can no longer be read', async () => {
    const scm = tagged('v2.0');
    await specify();
    fs.rmSync(scm, { recursive: true });
    expect(await specify()).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('Version would fall from 2.0 to 1.1'),
    });
    expect(read('kelp.spec')).toContain('Version:    2.0\n');
  });
});

it('gives SCM to git as an address, whatever it looks like', async () => {
  writeFiles(cwd, { 'kelp.yaml': `${HEAD}SCM: --upload-pack=touch ran` });
  expect(await specify()).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('cannot be read, so Version stays'),
  });
  expect(list()).toEqual(['kelp.spec', 'kelp.yaml']);
});
