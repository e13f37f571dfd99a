import { execFileSync, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { BUILDERS } from '../../src/spectacle/known-words.ts';
import { specify as generate } from '../../src/spectacle/specify.ts';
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
    expect([list(), read('tide.spec')]).toEqual([
      ['tide.spec', 'tide.yaml'],
      `${FRESH}# >> post\n`,
    ]);
  });

  it('lists hand edits, and keeps each old spec', async () => {
    write('tide.yaml', HEAD);
    write('tide.spec', `${FRESH}/opt/first\n`);
    await specify();
    write('tide.spec', `${FRESH}/opt/second\n`);
    expect((await specify()).stderr).toContain('spec.backup/tide.spec.1:49: /opt/second\n');
    expect(['tide.spec', 'spec.backup/tide.spec', 'spec.backup/tide.spec.1'].map(read)).toEqual([
      FRESH,
      `${FRESH}/opt/first\n`,
      `${FRESH}/opt/second\n`,
    ]);
  });

  it('takes no line for a hand edit that the committed YAML generates', async () => {
    write('tide.yaml', HEAD);
    write('tide.spec', FRESH);
    commitAll('.');
    write('tide.yaml', HEAD.replace('1.10', '1.11'));
    expect((await specify()).stderr).toBe('Updated tide.spec.\n');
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

describe.skipIf(lacks(has('rpmbuild'), 'building generated specs', 'rpmbuild'))('RPM', () => {
  it.each(['original', 'modern', 'plain'] as const)(
    'parses the %s spec of every builder',
    (style) => {
      const more = '  - /opt/lib/t.so.1\n  - a.schemas\nAutoSubPackages: [devel]\nCheck: yes\n';
      for (const builder of BUILDERS)
        write(
          `${builder}.spec`,
          generate({ yaml: TYPICAL_YAML.replace('qtc5', builder) + more, style }).spec ?? '',
        );
      expect(run('rpmspec', '-q', '--qf', '%{nvr} ', ...list())).toBe(
        'harbour-tide-1.10-1 harbour-tide-devel-1.10-1 '.repeat(BUILDERS.length),
      );
    },
  );

  it('builds a package from a tarball, a patch and a block', async () => {
    write('tide_src/ports', 'Hanko\n');
    run('tar', '-czf', 'tide-1.10.tar.gz', 'tide_src');
    write('a.patch', '--- a/ports\n+++ b/ports\n@@ -1 +1 @@\n-Hanko\n+Turku\n');
    write(
      'tide.spec',
      FRESH.replace('# << install post', 'install -D ports %{buildroot}/opt/$(cat ports)\n$&'),
    );
    write(
      'tide.yaml',
      `${HEAD}Sources: [tide-1.10.tar.gz]\nPatches: [a.patch]\nBuilder: none\nConfigure: none\nBuildArch: noarch\nFiles: [/opt/*]`,
    );
    await specify('--modern');
    const folders = ['_topdir', '_sourcedir'].flatMap((name) => ['--define', `${name} ${cwd}`]);
    run('rpmbuild', '-bb', ...folders, 'tide.spec');
    expect(run('rpm', '-qlp', 'RPMS/noarch/tide-1.10-1.noarch.rpm')).toBe('/opt/Turku\n');
  });
});
