import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { described, specWith, YAML_HEAD } from '../../../../test/support/described.ts';
import { lacks, lacksSharedData, SHARED_DATA } from '../../../../test/support/shared-data.mjs';
import { buildCatalogue } from '../../chum/catalogue.ts';
import { describePackage } from '../../chum/package-info.ts';
import { localFiles } from '../../../cli/local-files.ts';
import { readRepomd, readRepository } from '../../rpm/repodata/repository.ts';
import { specify } from '../specify.ts';
import { builtPackages } from './built-packages.ts';
import { checkMetadata } from './check.ts';
import { builtText } from './description.ts';
import { setField } from './edit.ts';
import { fixAll } from './fix-all.ts';
import { migrateKeys } from './repair.ts';

const TAGS = [
  'name',
  'version',
  'release',
  'arch',
  'summary',
  'description',
  'url',
  'license',
  'sourceRpm',
];
const LISTS = { requires: 'require', provides: 'provide', obsoletes: 'obsolete' };

/** Each package that rpmbuild makes, as rpm reads it back. */
function built(spec) {
  const folder = mkdtempSync(join(tmpdir(), 'laituri-metadata-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'a.spec'), spec);
  const macros = [
    `_topdir ${folder}`,
    '_chum 1',
    'vendor chum',
    '__os_install_post %{nil}',
    '_changelog_trimtime 0',
  ];
  const flags = macros.flatMap((macro) => ['--define', macro]);
  execFileSync('rpmbuild', ['-bb', '--nodeps', ...flags, 'a.spec'], { cwd: folder, stdio: 'pipe' });
  const format = [
    ...TAGS.map((tag) => `%|${tag}?{%{${tag}}}|`),
    ...Object.values(LISTS).map((tag) => `[%{${tag}nevrs}\n]`),
    '[%{changelogtime},%{changelogname},%{changelogtext}]',
  ].join('\x1f');
  return readdirSync(join(folder, 'RPMS/noarch')).map((file) => {
    const query = ['-qp', '--dbpath', folder, '--qf', format, join(folder, 'RPMS/noarch', file)];
    const values = execFileSync('rpm', query, { encoding: 'utf8' }).split('\x1f');
    const list = () =>
      values
        .shift()
        .split('\n')
        .filter((each) => !/^(rpmlib|$)/.test(each));
    const texts = TAGS.map((tag) => [tag, values.shift()]);
    const lists = Object.keys(LISTS).map((name) => [name, list()]);
    return { rpm: Object.fromEntries([...texts, ...lists]), changelog: values[0] };
  });
}

const hasRpmbuild = !spawnSync('rpmbuild', ['--version']).error;

describe.skipIf(lacks(hasRpmbuild, 'building a previewed package', 'rpmbuild'))(
  'a built package',
  () => {
    const TYPED = {
      Title: ['Tide: 100% "#1" \\'],
      DeveloperName: ["@aino's %name %(id) %[1] #2"],
      AINote: ['50%% \\%( ä'],
      Categories: ['Maps', 'Science'],
      Screenshots: ['https://example.org/a%20b.png', 'https://example.org/%dist.png#x'],
      Repo: ['https://github.com/aino/tide'],
    };
    const typeInto = (file, kind) =>
      Object.entries(TYPED).reduce(
        (now, [name, values]) => setField(now, name, values),
        described(file, kind),
      ).file;
    const SUB_PACKAGE = `%package -n libtide\nSummary: For %{name}\nVersion: 3\nRequires: (a or b) b, c >= 2, %{name} = 1.2\nObsoletes: old < 1\n%description -n libtide\n%{summary} %{version}\n# A comment\n%if 0\nno\n%endif\nMore.\n%files -n libtide\n`;
    const CHANGELOG =
      '%changelog\n* Thu Jan 08 2026 Aino <aino@example.org> - 1.2-1\n- 5%% faster %{name}\n';

    it.each([
      [
        'spec',
        () =>
          `BuildArch: noarch\n${typeInto(specWith('Tides of %{name}.'), 'spec')}${SUB_PACKAGE}${CHANGELOG}`,
      ],
      [
        'YAML',
        () =>
          specify({
            yaml: typeInto(
              `${YAML_HEAD}BuildArch: noarch\nBuilder: none\nConfigure: none\n`,
              'yaml',
            ),
          }).spec,
      ],
    ])('is what the preview of its %s showed, with each value as typed', (_, write) => {
      const spec = write();
      const entries = built(spec);
      const { packages, changelog } = builtPackages(spec, undefined);
      expect(entries.map(({ rpm }) => rpm.name)).toEqual(packages.map(({ name }) => name));
      expect(packages).toMatchObject(entries.map(({ rpm }) => rpm));
      expect(changelog.join()).toBe(entries[0].changelog);
      const info = describePackage({ ...entries[0].rpm, packager: '' });
      const { title, developer, aiNote, categories, screenshots, links } = info;
      expect([[title], [developer], [aiNote], categories, screenshots, [links.source]]).toEqual(
        Object.values(TYPED),
      );
    });
  },
);

describe.skipIf(lacksSharedData('checking real metadata'))('real descriptions', () => {
  let all;
  beforeAll(async () => {
    const files = localFiles(join(SHARED_DATA, 'chum/5.0_aarch64'));
    all = buildCatalogue(await readRepository(files, await readRepomd(files), {})).map(
      ({ rpm, info }) => {
        const spec = specWith(rpm.description.replaceAll('%', '%%'));
        return { rpm, info, spec, codes: checkMetadata(spec, 'spec').map(({ code }) => code) };
      },
    );
  });

  it.each([
    ['harbour-kasa', 'chum-gap'],
    ['harbour-kasa', 'chum-category'],
    ['ecl', 'chum-indent'],
    ['ecl', 'chum-type'],
    ['harbour-tidings', 'chum-section-list'],
    ['harbour-tooterb', 'chum-key-twice'],
    ['harbour-allthenews', 'chum-no-page'],
    ['tor', 'chum-key-spelling'],
  ])('have their known oddities found: %s has %s', (name, code) => {
    expect(all.find(({ rpm }) => rpm.name === name).codes).toContain(code);
  });

  it('are left with no error of layout once fixed', () => {
    const left = all.flatMap(({ spec }) => checkMetadata(fixAll(described(spec)).file, 'spec'));
    const codes = left.filter(({ severity }) => severity === 'warning').map(({ code }) => code);
    expect([...new Set(codes)].sort()).toEqual([
      'chum-category',
      'chum-escaped-macro',
      'chum-type',
    ]);
  });

  it('read the same after a migration, and but for the title after a new one', () => {
    expect(all.length).toBeGreaterThan(200);
    for (const { rpm, info, spec } of all) {
      const migrated = migrateKeys(described(spec));
      const infoOf = (description) =>
        describePackage({ ...rpm, description: builtText(description) });
      expect(infoOf(migrated), rpm.name).toEqual(info);
      expect(
        checkMetadata(migrated.file, 'spec').filter(({ code }) =>
          /old-key|twice|spelling/.test(code),
        ),
      ).toEqual([]);
      expect(infoOf(setField(migrated, 'Title', ['New: one'])), rpm.name).toEqual({
        ...info,
        title: 'New: one',
      });
    }
  });
});
