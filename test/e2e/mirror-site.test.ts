// What `mirror` does to a site that is already there.
import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeEach, describe, expect, it, onTestFinished } from 'vitest';
import { ROOT } from '../support/launcher.mjs';
import { REPOSITORY, repositoryOf, snapshot, startMirror } from '../support/mirror-site.mjs';
import { repodata, writeFiles } from '../support/repodata.mjs';
import { running, scratchFolder } from './harness.ts';

const MINE = {
  'icons/my.svg': 'Mine',
  'assets/my.js': 'Mine',
  'robots.txt': 'Mine',
  [`${REPOSITORY}/aarch64/my-1.0-1.aarch64.rpm`]: 'Mine',
  [`${REPOSITORY}/repodata/repomd.xml.key`]: 'Mine',
};

let mirror;
beforeEach(async () => {
  mirror = await running(startMirror(scratchFolder()));
  expect((await mirror.run()).code).toBe(0);
});

/** What a first run writes now. */
async function freshSite() {
  const folder = scratchFolder();
  await mirror.run({}, folder);
  return snapshot(folder);
}
const without = (files, paths) =>
  Object.fromEntries(Object.entries(files).filter(([path]) => !paths.includes(path)));
const published = (files) => without(files, ['.laituri-mirror']);
const signalAt = (query) => ({
  nodeFlags: [
    '--import',
    `${pathToFileURL(join(ROOT, 'test/support/signal-at-step.mjs'))}?${query}`,
  ],
});
const ageLock = (site) => fs.utimesSync(join(site, '.laituri-mirror.lock'), 0, 0);

/** Starts a run, and resolves once it holds the lock and waits for the upstream. */
async function startHeldRun() {
  const path = `${REPOSITORY}/repodata/primary.xml.gz`;
  const bytes = mirror.server.files[path];
  const asked = new Promise((resolve) => (mirror.server.files[path] = resolve));
  const result = mirror.run();
  onTestFinished(() => void result.child.kill('SIGKILL'));
  const response = await asked;
  mirror.server.files[path] = bytes;
  return { result, child: result.child, answer: () => response.end(bytes) };
}

describe('the files in a site', () => {
  async function expectOnlyItsOwnReplaced() {
    writeFiles(mirror.out, MINE);
    mirror.release('new');
    expect(await mirror.run()).toMatchObject({ code: 0, stderr: '' });
    expect(Object.keys(MINE).map(mirror.read)).toEqual(Object.values(MINE));
    expect(published(without(snapshot(mirror.out), Object.keys(MINE)))).toEqual(
      published(await freshSite()),
    );
  }

  it('are removed only if the mirror wrote them', expectOnlyItsOwnReplaced);

  it('are told apart in a site of the first release, which has no list of them', async () => {
    const md5 = createHash('md5').update('assets/old.js').digest('hex');
    writeFiles(mirror.out, {
      '.laituri-mirror': 'Written by "laituri mirror", which may replace these files.\n',
      'sw.js': `a([{"revision":"${md5}","url":"index.html"},{"revision":null,"url":"assets/old.js"}])`,
    });
    await expectOnlyItsOwnReplaced();
  });

  it('are kept once they have been edited, as a backup where the name is needed', async () => {
    writeFiles(mirror.out, { 'index.html': 'Edited', 'assets/old.js': 'Edited' });
    mirror.release('new');
    const { code, stderr } = await mirror.run();
    const [, backup] = /index\.html was changed, and is kept as (.+)\.\n/.exec(stderr);
    expect([code, fs.readFileSync(backup, 'utf8')]).toEqual([0, 'Edited']);
    expect(['index.html', 'assets/old.js'].map(mirror.read)).toEqual(['assets/new.js', 'Edited']);
  });

  it.each([
    ['file', (path) => fs.writeFileSync(path, 'Mine')],
    ['folder', fs.mkdirSync],
    ['link', (path) => fs.symlinkSync('elsewhere', path)],
  ])('all stay if somebody’s %s has a name that the mirror now needs', async (_, make) => {
    make(join(mirror.out, 'assets/new.js'));
    const before = snapshot(mirror.out);
    mirror.release('new');
    expect(await mirror.run()).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('assets/new.js would be overwritten'),
    });
    expect(snapshot(mirror.out)).toEqual(before);
  });

  it('are not written again if they are the same', async () => {
    const inodes = () =>
      Object.keys(published(snapshot(mirror.out))).map(
        (path) => fs.statSync(join(mirror.out, path)).ino,
      );
    const before = inodes();
    await mirror.run();
    expect(inodes()).toEqual(before);
  });

  it('all stay if their list is damaged', async () => {
    writeFiles(mirror.out, { '.laituri-mirror': '{"version":1,"files":{"../app/sw.js":[]}}' });
    const before = snapshot(mirror.out);
    mirror.release('new');
    expect(await mirror.run()).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('damaged'),
    });
    expect(snapshot(mirror.out)).toEqual(before);
  });
});

describe('a run that is cut short', () => {
  /** Each entry point is the old or the new one, and has every file that it names. */
  function expectWhole(site) {
    const files = snapshot(site);
    const read = (path) => fs.readFileSync(join(site, path), 'utf8');
    for (const path of ['index.html', 'sw.js']) expect(files).toHaveProperty([read(path)]);
    expect([read('index.html'), read('sw.js')]).not.toEqual(['assets/old.js', 'assets/new.js']);
    for (const channel of ['chum', 'chum/testing']) {
      expect(read(`${channel}/index.html`)).toContain('href="5.0_aarch64/"');
      const folder = `${channel}/5.0_aarch64`;
      expect(read(`${folder}/packages.atom`)).toMatch(/<\/feed>\n$/);
      const listed = [
        ...read(`${folder}/repodata/repomd.xml`).matchAll(/<checksum[^>]*>(\w+)[^]*?href="(.*?)"/g),
      ];
      expect(listed).toHaveLength(3);
      for (const [, hash, path] of listed) expect(files[`${folder}/${path}`]).toBe(hash);
    }
  }

  it('leaves a whole site at every step, which the next run completes', async () => {
    mirror.release('new');
    const [root, expected] = [scratchFolder(), published(await freshSite())];
    const pages = new Set();
    for (let step = 1; ; step++) {
      const site = join(root, String(step));
      fs.cpSync(mirror.out, site, { recursive: true });
      const { code } = await mirror.run(signalAt(`signal=SIGKILL&step=${step}`), site);
      if (code === 0) break;
      expect(code).toBe('SIGKILL');
      expectWhole(site);
      pages.add(fs.readFileSync(join(site, 'index.html'), 'utf8'));
      if (step % 3 > 0) continue;
      if (fs.existsSync(join(site, '.laituri-mirror.lock'))) ageLock(site);
      expect(await mirror.run({}, site)).toMatchObject({ code: 0, stderr: '' });
      expect(published(snapshot(site))).toEqual(expected);
    }
    expect([...pages]).toEqual(['assets/old.js', 'assets/new.js']);
  }, 300_000);

  it('leaves exactly the old site, and nothing else, after Ctrl+C', async () => {
    const before = snapshot(mirror.out);
    mirror.release('new');
    const { result, child } = await startHeldRun();
    child.kill('SIGINT');
    expect((await result).code).toBe('SIGINT');
    expect(snapshot(mirror.out)).toEqual(before);
    expect(fs.readdirSync(mirror.out).filter((name) => name.startsWith('.laituri'))).toEqual([
      '.laituri-mirror',
    ]);
  });

  it('finishes putting the new site in place before it heeds Ctrl+C', async () => {
    mirror.release('new');
    await mirror.run(signalAt('signal=SIGINT&only=rename&step=3'));
    expect(published(snapshot(mirror.out))).toEqual(published(await freshSite()));
  });

  it('leaves exactly the old site when the disk takes no more', async () => {
    const before = snapshot(mirror.out);
    mirror.release('new');
    const large = { name: 'large', description: randomBytes(30_000).toString('hex') };
    mirror.server.publish('chum/testing/5.0_aarch64', repodata([large]));
    expect(await mirror.run({ shell: 'ulimit -f 16; "$@"' })).toMatchObject({
      code: 1,
      stderr: `laituri: ${mirror.out} cannot be updated: file too large.\n`,
    });
    expect(snapshot(mirror.out)).toEqual(before);
  });

  it('does not keep the next run out with its lock', async () => {
    mirror.release('new');
    const { result, child } = await startHeldRun();
    child.kill('SIGKILL');
    await result;
    expect(fs.readdirSync(mirror.out)).toContain('.laituri-mirror.lock');
    expect(await mirror.run()).toMatchObject({ code: 0, stderr: '' });
    expect(published(snapshot(mirror.out))).toEqual(published(await freshSite()));
  });
});

describe('a second run', () => {
  it('waits for the first', async () => {
    mirror.release('new');
    const first = await startHeldRun();
    const second = mirror.run();
    expect(String(await once(second.child.stdout, 'data'))).toContain('Waiting for another run');
    first.answer();
    expect([(await first.result).code, (await second).code]).toEqual([0, 0]);
    expect(published(snapshot(mirror.out))).toEqual(published(await freshSite()));
  });

  it('is refused if the first goes on', async () => {
    const first = await startHeldRun();
    // A lock from the future stays fresh, however little time the first run is given.
    first.child.kill('SIGSTOP');
    fs.utimesSync(join(mirror.out, '.laituri-mirror.lock'), 4e9, 4e9);
    expect(await mirror.run()).toMatchObject({
      code: 1,
      stderr: `laituri: Another run is writing ${mirror.out}, so this one wrote nothing.\n`,
    });
  });

  it('takes over from one that was suspended, which then changes nothing', async () => {
    mirror.server.publish(REPOSITORY, repositoryOf('stale'));
    const first = await startHeldRun();
    first.child.kill('SIGSTOP');
    ageLock(mirror.out);
    mirror.release('new');
    expect((await mirror.run()).code).toBe(0);
    const after = snapshot(mirror.out);
    first.child.kill('SIGCONT');
    first.answer();
    expect(await first.result).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('Another run took over'),
    });
    expect(snapshot(mirror.out)).toEqual(after);
  });
});
