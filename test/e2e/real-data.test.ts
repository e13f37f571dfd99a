import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { categoryPages } from '../../src/core/chum/categories.ts';
import { localFiles } from '../../src/cli/local-files.ts';
import { groupByVersion } from '../../src/core/rpm/changelog.ts';
import { otherReader } from '../../src/core/rpm/repodata/other.ts';
import { primaryReader } from '../../src/core/rpm/repodata/primary.ts';
import { readRepomd, readRepository } from '../../src/core/rpm/repodata/repository.ts';
import { laituri, startLauncher } from '../support/launcher.mjs';
import { hasSharedData, lacks, lacksSharedData, SHARED_DATA } from '../support/shared-data.mjs';
import { openApp, running, shows, titles, top } from './harness.ts';

const CHUM = join(SHARED_DATA, 'chum');
const RPM_MD = join(SHARED_DATA, 'rpm-md');

const printed = async (folder) =>
  JSON.parse((await laituri(['catalogue', folder, '--json'])).stdout).packages;

describe.skipIf(lacksSharedData('the tests on real Chum packages'))('real Chum packages', () => {
  let packages;
  const get = (name) => packages.find((entry) => entry.name === name);
  beforeAll(async () => {
    packages = await printed(join(CHUM, '5.0_aarch64'));
  });

  it('include Kasa, with clean metadata and a changelog, before and after the server stops', async () => {
    const launcher = await running(startLauncher(['--upstream', CHUM]));
    const page = await openApp(launcher.url, { serviceWorkers: 'allow' });
    const findKasa = async () => {
      await page.getByRole('searchbox').fill('kasa');
      await expect.poll(async () => (await titles(top(page)))[0]).toBe('Kasa');
      await page.locator('catalogue-list .package-row').first().click();
      await shows(top(page), /Utilities[^]*smarthome devices\.\s+Changelog\s+0\.2\.1-1[^]*Donate/);
      expect(await top(page).innerText()).not.toMatch(/PackageName|Screenshots:|Custom:/);
    };
    await findKasa();
    await expect.poll(() => page.evaluate(() => !!navigator.serviceWorker.controller)).toBe(true);
    await launcher.stop();
    await page.goto('about:blank');
    await page.goto(launcher.url);
    await findKasa();
  });

  it('read the same from zstd', async () => {
    expect(await printed(join(CHUM, 'zstd'))).toEqual(packages);
  });

  it('leave no metadata in any description, and no macro in any link', () => {
    const key =
      /^[\s-]*(Title|PackageName|Type|Categories|Custom|Repo|Icon|PackageIcon|Screenshots|Url|Links|Developer\w+):/m;
    expect(packages).toHaveLength(206);
    expect(packages.filter(({ description }) => key.test(description ?? ''))).toEqual([]);
    expect(
      JSON.stringify(packages.map(({ links, icon, screenshots }) => [links, icon, screenshots])),
    ).not.toMatch(/%\{|%7B|[^:]\/\//);
  });

  const url = expect.stringMatching(/^https?:/);
  const having = (text) => expect.stringContaining(text);
  it.each([
    [
      'harbour-kasa',
      {
        title: 'Kasa',
        icon: url,
        screenshots: [url, url, url],
        links: { source: url, donation: url },
      },
    ],
    ['harbour-apocalypse', { title: 'Apocalypse', links: { source: url, donation: url } }],
    [
      'harbour-trollbridge',
      {
        title: 'Troll Bridge',
        developer: having('Bundyo'),
        icon: null,
        links: { homepage: null, donation: url },
      },
    ],
    [
      'xdg-desktop-portal-amber',
      { categories: ['System'], links: { homepage: null, source: null } },
    ],
    [
      'ecl',
      {
        type: 'generic',
        version: '24.5.{micro}',
        categories: ['Library'],
        links: { packaging: url, homepage: url },
      },
    ],
    ['harbour-tidings', { links: { source: url } }],
    ['harbour-tooterb', { title: 'Tooter β', links: { bugtracker: url, donation: url } }],
    ['harbour-hauk', { title: 'Hauk', icon: url, links: { donation: url } }],
    ['nextcloud-client', { categories: ['Utility', 'FileTools'] }],
    ['tor', { links: { donation: url, bugtracker: having('github.com') } }],
    ['harbour-hydrogen', { extraLinks: [{ label: 'Hackathon', url }] }],
    ['harbour-fiatcor', { aiRating: 'V', aiNote: expect.any(String) }],
    ['jq-devel', { title: 'jq Development', categories: ['Library'] }],
    ['harbour-foilauth', { title: 'Foilauth', type: 'desktop-application' }],
    ['sfos-upgrade', { description: having('Usage: sfos-upgrade [<version>') }],
    ['harbour-advanced-camera', { description: having(':\n    Effects\n') }],
    ['crypto-sdcard', { description: having('"Key"-file') }],
    ['opt-kf5-kconfig', { description: having('parts:') }],
    ['newsFish', { links: { homepage: having('github.com') } }],
    [
      'emacs',
      {
        epoch: 1,
        changelog: expect.arrayContaining([expect.objectContaining({ version: '1:30.2-1' })]),
      },
    ],
  ])('read %s as a person would', (name, expected) => {
    expect(get(name)).toMatchObject(expected);
  });

  it.each([
    ['harbour-shutter', 'multimedia'],
    ['ktrip', 'utilities'],
    ['harbour-spritradar', 'utilities'],
    ['harbour-allthenews', 'network'],
  ])('list %s under %s', (name, page) => {
    expect(categoryPages(get(name).categories)).toContain(page);
  });

  it('have a name and a version in every changelog entry that gives one, and each version once', () => {
    const entries = packages.flatMap(({ name, changelog }) =>
      changelog.map((entry) => ({ ...entry, of: name })),
    );
    expect(
      entries.filter(
        ({ name, items }) => !name || /[<>]/.test(name) || items.some(({ text }) => !text),
      ),
    ).toEqual([]);
    expect(
      entries.filter(({ version, of }) => !/^\d/.test(version) && !of.startsWith('harbour-bugger')),
    ).toEqual([]);
    expect(get('mount-sdcard').changelog.map(({ version }) => version)).not.toContain('99.99.99');
    for (const name of ['sailfishos-chum-gui', 'harbour-dwd', 'harbour-contrac']) {
      const versions = groupByVersion(get(name).changelog).map(({ version }) => version);
      expect(versions.length).toBeLessThan(get(name).changelog.length);
      expect(new Set(versions).size).toBe(versions.length);
    }
  });
});

const READ_WITH_CREATEREPO = `
import createrepo_c as cr, json, sys
rows = []
cr.xml_parse_primary(sys.argv[1], pkgcb=lambda p: rows.append([p.name, int(p.epoch or 0), p.version, p.release, p.arch]))
print(json.dumps(rows))`;
const python = ['/usr/bin/python3', 'python3'].find(
  (command) => spawnSync(command, ['-c', 'import createrepo_c']).status === 0,
);
const rowsOf = (packages) =>
  packages.map(({ name, epoch, version, release, arch }) => [name, epoch, version, release, arch]);

/** `null` where createrepo_c refuses the file. */
function createrepoRows(primary) {
  const { status, stdout } = spawnSync(python, ['-c', READ_WITH_CREATEREPO, primary], {
    encoding: 'utf8',
  });
  return status === 0 ? JSON.parse(stdout) : null;
}

describe.skipIf(
  lacks(
    hasSharedData && python,
    'the comparison with createrepo_c',
    '../shared/data and python3-createrepo-c',
  ),
)('public repodata', () => {
  const paths = existsSync(RPM_MD) ? readdirSync(RPM_MD, { recursive: true }) : [];
  const repositories = paths
    .filter((path) => path.endsWith('repodata/repomd.xml'))
    .map((path) => dirname(dirname(path)));
  const readLoose = (reader, path) => {
    reader.write(readFileSync(join(RPM_MD, path)));
    return reader.end();
  };

  it.each(repositories.filter((name) => !name.endsWith('repo_01')))(
    'in %s gives createrepo_c’s names and versions',
    async (name) => {
      const files = localFiles(join(RPM_MD, name));
      const repomd = await readRepomd(files);
      const { packages } = await readRepository(files, repomd, {});
      expect(rowsOf(packages)).toEqual(createrepoRows(join(RPM_MD, name, repomd.primary.path)));
    },
  );

  it('with a wrong checksum gives a clear error', async () => {
    expect(await laituri(['catalogue', join(RPM_MD, 'createrepo_c/repo_01')])).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('primary.xml does not match its checksum'),
    });
  });

  it.each(paths.filter((path) => path.endsWith('primary.xml')))(
    'in %s is read, or refused, as createrepo_c does',
    (path) => {
      const expected = createrepoRows(join(RPM_MD, path));
      if (expected) expect(rowsOf(readLoose(primaryReader(), path))).toEqual(expected);
      else expect(() => readLoose(primaryReader(), path)).toThrow('primary.xml is damaged');
    },
  );

  it('without a pkgid is refused', () => {
    expect(() =>
      readLoose(otherReader(), 'createrepo_c/modified_repo_files/no_pkgid-other.xml'),
    ).toThrow('has no pkgid');
  });
});
