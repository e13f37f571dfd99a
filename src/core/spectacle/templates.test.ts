import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { lacks } from '../../../test/support/shared-data.mjs';
import { checkProject } from './lint/project.ts';
import { specify } from './specify.ts';
import { type Template, TEMPLATES } from './templates.ts';

const NOW = new Date('2026-01-08T23:30:00Z');
const [silica, qml, library, tool] = TEMPLATES;
const specOf = (template: Template, name = template.sampleName) =>
  specify({ yaml: template.files(name, NOW)[0].text }).spec ?? '';

describe.each(TEMPLATES)('the template $id', (template) => {
  it.each([template.sampleName, 'harbour-no', 'no', '2048'])('has no error as %s', (name) => {
    const harbour = name.startsWith('harbour-') && [silica, qml].includes(template);
    const files = template.files(name, NOW);
    expect(files.map(({ path }) => path)).toEqual([`rpm/${name}.yaml`, `rpm/${name}.changes`]);
    files.push({ path: `rpm/${name}.spec`, text: specOf(template, name) });
    const found = [...checkProject(files, { harbour }).values()].flat();
    expect(found.filter(({ severity }) => severity !== 'note')).toEqual([]);
  });
});

it('dates the first entry of the changes', () => {
  expect(tool.files('a', NOW)[1].text).toBe(
    '* Thu Jan 08 2026 Your Name <you@example.org> - 0.1.0-1\n- First release\n',
  );
});

const hasTools = ['rpmbuild', 'make'].every((name) => spawnSync(name, ['--version']).status === 0);

describe.skipIf(lacks(hasTools, 'building the templates', 'rpmbuild and make'))('rpm', () => {
  const top = hasTools ? mkdtempSync(join(tmpdir(), 'laituri-template-')) : '';
  afterAll(() => rmSync(top, { recursive: true }));
  const run = (program: string, ...words: string[]) =>
    execFileSync(program, words, { cwd: top, encoding: 'utf8', stdio: 'pipe' }).trim().split('\n');
  const write = (path: string, text: string) => {
    mkdirSync(dirname(join(top, path)), { recursive: true });
    writeFileSync(join(top, path), text);
  };

  it.each([
    [silica, ['harbour-myapp-0.1.0-1']],
    [qml, ['harbour-myapp-0.1.0-1']],
    [library, ['libmylib-0.1.0-1', 'libmylib-devel-0.1.0-1']],
    [tool, ['mytool-0.1.0-1']],
  ])('reads the spec of $0.id', (template, packages) => {
    write('a.spec', specOf(template));
    expect(run('rpmspec', '-q', '--qf', '%{nvr}\\n', 'a.spec')).toEqual(packages);
  });

  // It takes SOURCES/NAME-0.1.0.tar.gz, whose folder NAME-0.1.0 has a Makefile that installs into
  // DESTDIR. No macro or build dependency is needed.
  it('builds the QML-only app from a tarball with a Makefile', () => {
    const files = [
      '/usr/share/applications/harbour-myapp.desktop',
      '/usr/share/harbour-myapp/qml/harbour-myapp.qml',
      '/usr/share/icons/hicolor/86x86/apps/harbour-myapp.png',
    ];
    for (const file of files) write(`harbour-myapp-0.1.0${file}`, 'content\n');
    write(
      'harbour-myapp-0.1.0/Makefile',
      'all:\ninstall:\n\tmkdir -p $(DESTDIR)\n\tcp -r usr $(DESTDIR)/\n',
    );
    write('SOURCES/app.spec', specOf(qml));
    run('tar', 'czf', 'SOURCES/harbour-myapp-0.1.0.tar.gz', 'harbour-myapp-0.1.0');
    run('rpmbuild', '-bb', '--define', `_topdir ${top}`, 'SOURCES/app.spec');

    const rpm = 'RPMS/noarch/harbour-myapp-0.1.0-1.noarch.rpm';
    expect(run('rpm', '-qlp', rpm)).toEqual(expect.arrayContaining(files));
    expect(run('rpm', '-qp', '--scripts', rpm)).toEqual(['']);
  });
});
