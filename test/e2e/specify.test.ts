import { execFileSync, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { BUILDERS } from '../../src/core/spectacle/known-words.ts';
import { specify as generate } from '../../src/core/spectacle/specify.ts';
import { LAITURI, laituri } from '../support/launcher.mjs';
import { lacks } from '../support/shared-data.mjs';
import { HEAD, TYPICAL_YAML } from '../support/spectacle-samples.mjs';

const FRESH = generate({ yaml: HEAD }).spec ?? '';
const has = (program: string): boolean => !spawnSync(program, ['--help']).error;

let cwd = '';
beforeEach(() => void (cwd = fs.mkdtempSync(join(tmpdir(), 'laituri-specify-'))));
afterEach(() => fs.rmSync(cwd, { recursive: true }));

function write(path: string, content: string | Buffer): void {
  fs.mkdirSync(dirname(join(cwd, path)), { recursive: true });
  fs.writeFileSync(join(cwd, path), content);
}
const read = (path: string): string => fs.readFileSync(join(cwd, path), 'utf8');
const list = (path = '.'): string[] => fs.readdirSync(join(cwd, path)).sort();
const run = (program: string, ...words: string[]): string =>
  execFileSync(program, words, { cwd, encoding: 'utf8', stdio: 'pipe' });
const specify = (...words: string[]): ReturnType<typeof laituri> =>
  laituri(['specify', '-n', ...words], { cwd });

function commitAll(folder: string): void {
  run('git', 'init', '-q', folder);
  run('git', '-C', folder, 'add', '.');
  run(
    'git',
    '-C',
    folder,
    '-c',
    'user.name=A',
    '-c',
    'user.email=a@example.org',
    'commit',
    '-qm',
    'Start',
  );
}

describe('laituri specify', () => {
  it('finds the YAML in rpm/, and writes beside it under the package’s name', async () => {
    write('rpm/other.yaml', `${HEAD}RpmLintIgnore: [a]`);
    write('rpm/series.conf', 'a.patch\n');
    expect(await specify()).toEqual({ code: 0, stdout: '', stderr: 'Created rpm/tide.spec.\n' });
    expect(read('rpm/tide.spec')).toContain('Patch0:     a.patch\n');
    await Promise.all([
      specify('-o', 'beside.spec'),
      specify('--modern', '--plain', '-o', './here.spec'),
    ]);
    expect(list('rpm')).toEqual([
      'beside.spec',
      'other.yaml',
      'series.conf',
      'tide-rpmlintrc',
      'tide.spec',
    ]);
    expect(read('here.spec')).toContain('%prep\n\n# a.patch\n%patch -P 0 -p1\n\n%build');
  });

  it('reads a BOM, CRLF, UTF-16 and Latin-1 like a clean file', async () => {
    const yaml = `${HEAD}Description: |\n  Pärnu\n  Åbo\n`;
    const windows = `\ufeff${yaml.replaceAll('\n', '\r\n')}`;
    const forms = [
      Buffer.from(windows),
      Buffer.from(windows, 'utf16le'),
      Buffer.from(yaml, 'latin1'),
    ];
    await Promise.all(
      forms.map(async (bytes, at) => {
        write(`${at}/tide.yaml`, bytes);
        await specify(`${at}/tide.yaml`);
        expect(read(`${at}/tide.spec`)).toBe(FRESH.replace('%{summary}.', 'Pärnu\nÅbo\n'));
      }),
    );
  });

  it('names the line of bad input, and touches nothing', async () => {
    write('tide.yaml', `${HEAD}RpmLintIgnore: [a]`);
    write('tide.spec', `${FRESH}# >> post\n`);
    const { code, stderr } = await specify();
    expect([code, stderr]).toEqual([
      1,
      expect.stringContaining('tide.spec:49: error: No “# << post”'),
    ]);
    write('tide.yaml', `${HEAD}Files:\n  - *.png`);
    expect((await specify()).stderr).toContain('tide.yaml:9: error: A value that starts with *');
    write('tide.yaml', `${HEAD}Reqiures: [moon]`);
    expect(await specify()).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('Did you mean Requires?'),
    });
    expect([list(), read('tide.spec')]).toEqual([
      ['tide.spec', 'tide.yaml'],
      `${FRESH}# >> post\n`,
    ]);
  });

  it('replaces a hand-written spec only on a yes', async () => {
    const byHand = 'Name: tide\nVersion: 1\nRelease: 1\n';
    write('tide.yaml', HEAD);
    write('tide.spec', byHand);
    expect([(await specify()).code, read('tide.spec')]).toEqual([1, byHand]);
    spawnSync(process.execPath, [LAITURI, 'specify'], { cwd, input: 'y\n' });
    expect([read('tide.spec'), read('spec.backup/tide.spec')]).toEqual([FRESH, byHand]);
  });

  it('starts a file, and adds a sub-package among the others', async () => {
    await specify('--new', 'tide');
    expect(read('tide.yaml')).toMatch(
      /^Name: \^\^\^\nSummary: \^\^\^\n[^]*PkgConfigBR:\n {4}- \^\^\^\n#/,
    );
    write('tide.yaml', 'SubPackages:\r\n- Name: a\r\n\r\nBuilder: make\r\n');
    await specify('--newsub', 'b');
    expect(read('tide.yaml')).toBe(
      'SubPackages:\r\n- Name: a\r\n- Name: b\r\n  Summary: ^^^\r\n  Group: ^^^\r\n\r\nBuilder: make\r\n',
    );
  });
});

describe('laituri specify over a generated spec', () => {
  const YAML = `${HEAD}Requires: [moon]\nFiles: [/opt/tide, /opt/tide.h]\nAutoSubPackages: [devel]\n`;
  const SPEC = generate({ yaml: YAML }).spec ?? '';
  const BUMPED = YAML.replace('1.10', '1.11');
  const WITHOUT_MOON = SPEC.replace('Requires:   moon\n', '');
  const EDITED = WITHOUT_MOON.replace('/opt/tide.h\n', '').replace(
    '# >> files devel',
    '/opt/tide.h\n$&',
  );
  const UPDATED = { code: 0, stdout: '', stderr: 'Updated tide.spec.\n' };

  async function generateHere(): Promise<void> {
    write('tide.yaml', YAML);
    await specify();
  }
  function copyHere(): void {
    write('tide.spec', SPEC);
    write('tide.yaml', YAML);
  }
  function commitHere(): void {
    copyHere();
    commitAll('.');
  }

  it.each([
    ['it generated', generateHere],
    ['is committed', commitHere],
    ['has no history', copyHere],
  ])('stops for a moved file and a deleted requirement in one that %s', async (_, start) => {
    await start();
    write('tide.spec', EDITED);
    write('tide.yaml', BUMPED);
    const { code, stderr } = await specify();
    expect([code, read('tide.spec'), list().includes('spec.backup')]).toEqual([1, EDITED, false]);
    expect(stderr.split('\n').slice(0, 3)).toEqual([
      'tide.spec:61: warning: “/opt/tide.h” was moved from %files to %files devel. [hand-edit]',
      'tide.yaml:8: warning: “Requires: moon” was deleted from the main package’s tags. [hand-edit]',
      'Regenerating undoes 2 hand edits. Discard, and keep a backup? (y/N) no',
    ]);
  });

  it('goes on once the edit is carried over, and says nothing of any change of the YAML', async () => {
    await generateHere();
    write('tide.spec', WITHOUT_MOON);
    expect((await specify()).code).toBe(1);
    for (const yaml of [BUMPED.replace('[moon]', '[]'), HEAD]) {
      write('tide.yaml', yaml);
      expect(await specify()).toEqual(UPDATED);
    }
    expect([list(), read('tide.spec')]).toEqual([['tide.spec', 'tide.yaml'], FRESH]);
  });

  it('discards by a flag or a yes, and keeps each old spec', async () => {
    await generateHere();
    write('tide.spec', EDITED);
    expect((await specify('--discard-edits')).code).toBe(0);
    write('tide.spec', WITHOUT_MOON);
    expect((await laituri(['specify'], { cwd, input: 'y\n' })).code).toBe(0);
    expect(['tide.spec', 'spec.backup/tide.spec', 'spec.backup/tide.spec.1'].map(read)).toEqual([
      SPEC,
      EDITED,
      WITHOUT_MOON,
    ]);
  });

  it('finds in git the YAML that the spec comes from, though later ones are committed', async () => {
    commitHere();
    write('tide.yaml', BUMPED.replace('moon', 'sun'));
    commitAll('.');
    write('tide.yaml', HEAD);
    expect(await specify()).toEqual(UPDATED);
  });

  it('keeps a backup and lists the differences, where nothing tells who made them', async () => {
    copyHere();
    write('tide.yaml', BUMPED.replace('[moon]', '[]'));
    const { code, stderr } = await specify();
    expect([code, read('spec.backup/tide.spec')]).toEqual([0, SPEC]);
    expect(stderr).toContain('- Version: 1.10\n+ Version: 1.11\n- Requires: moon\n');
  });

  it('takes a difference for a hand edit if the spec was written after the YAML', async () => {
    copyHere();
    write('tide.spec', WITHOUT_MOON);
    fs.utimesSync(join(cwd, 'tide.yaml'), 0, 0);
    expect([(await specify()).code, read('tide.spec')]).toEqual([1, WITHOUT_MOON]);
  });

  it('works where it can keep no record', async () => {
    write('tide.yaml', HEAD);
    const shell = 'XDG_STATE_HOME="$PWD/tide.yaml" "$@"';
    expect((await laituri(['specify'], { cwd, shell })).stderr).toBe('Created tide.spec.\n');
  });

  it('stops for a line in the rpmlintrc that no YAML can hold', async () => {
    write('tide.yaml', `${HEAD}RpmLintIgnore: [a]`);
    write('tide-rpmlintrc', 'setBadness("a", 0)\n');
    expect([(await specify()).code, list()]).toEqual([1, ['tide-rpmlintrc', 'tide.yaml']]);
    await specify('--discard-edits');
    expect(read('spec.backup/tide-rpmlintrc')).toBe('setBadness("a", 0)\n');
  });
});

describe.skipIf(lacks(has('rpmbuild'), 'building generated specs', 'rpmbuild'))('RPM', () => {
  it.each(['original', 'modern', 'plain'] as const)(
    'parses the %s spec of every builder',
    (style) => {
      const more = '  - /opt/lib/t.so.1\n  - a.schemas\nAutoSubPackages: [devel]\nCheck: yes\n';
      for (const builder of BUILDERS)
        write(
          `${builder}.spec`,
          generate({ yaml: TYPICAL_YAML.replace(/qtc5\nQMakeOptions:\n.*/, builder) + more, style })
            .spec ?? '',
        );
      expect(run('rpmspec', '-q', '--qf', '%{nvr} ', ...list())).toBe(
        'harbour-tide-1.10-1 harbour-tide-devel-1.10-1 '.repeat(BUILDERS.length),
      );
    },
  );

  it('builds a package from a tarball, a patch with its level, and a block', async () => {
    write('tide_src/ports', 'Hanko\n');
    run('tar', '-czf', 'tide-1.10.tar.gz', 'tide_src');
    write('a.patch', '--- ports\n+++ ports\n@@ -1 +1 @@\n-Hanko\n+Turku\n');
    write(
      'tide.spec',
      FRESH.replace('# << install post', 'install -D ports %{buildroot}/opt/$(cat ports)\n$&'),
    );
    write(
      'tide.yaml',
      `${HEAD}Sources: [tide-1.10.tar.gz]\nPatches:\n  - a.patch: -p0\nBuilder: none\nConfigure: none\nBuildArch: noarch\nFiles: [/opt/*]`,
    );
    await specify('--modern');
    const folders = ['_topdir', '_sourcedir'].flatMap((name) => ['--define', `${name} ${cwd}`]);
    run('rpmbuild', '-bb', ...folders, 'tide.spec');
    expect(run('rpm', '-qlp', 'RPMS/noarch/tide-1.10-1.noarch.rpm')).toBe('/opt/Turku\n');
  });
});
