// `laituri lint` on packaging and gadget files.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { specify } from '../../src/core/spectacle/specify.ts';
import { laituri } from '../support/launcher.mjs';
import { writeFiles } from '../support/repodata.mjs';
import { publicPackages } from '../support/shared-data.mjs';
import { scratchFolder } from './harness.ts';

const YAML = `Name: harbour-tide
Summary: Vuorovesi ja sää
Version: 1.10
Release: 1.jolla
Group: Qt/Qt
License: MIT
URL: https://tide.example
Sources: ["%{name}-%{version}.tar"]
Builder: qmake5
NoIconCache: yes
Files:
  - "%{_bindir}"
  - "%{_datadir}"
`;
const SPEC = specify({ yaml: YAML }).spec;

/** The exit code, and each error and warning. */
async function lint(cwd, ...words) {
  const { code, stdout } = await laituri(['lint', '--json', ...words], { cwd });
  const found = JSON.parse(stdout).filter(({ severity }) => severity !== 'note');
  return [code, ...found.map(({ file, line, code }) => `${file}:${line} ${code}`)];
}

it('applies Harbour’s rules only when asked, and says what it did not check', async () => {
  const cwd = writeFiles(scratchFolder(), { 'rpm/harbour-tide.yaml': YAML });
  expect(await lint(cwd, 'rpm/harbour-tide.yaml')).toEqual([0]);
  const { code, stdout } = await laituri(['lint', '--harbour', './rpm/harbour-tide.yaml'], { cwd });
  expect(code).toBe(1);
  expect(stdout).toContain(
    './rpm/harbour-tide.yaml:4: error: Harbour takes only digits, dots and underscores in a Release, not “1.jolla”. [harbour-release]\n',
  );
  expect(stdout).toMatch(/:1: note: Not checked for Harbour.*\[harbour-unchecked\]/);
});

it('looks at the spec, series.conf and tarball beside a YAML', async () => {
  const spec = specify({ yaml: YAML, series: 'a.patch\n', sourcePrefix: 'tide' }).spec;
  const cwd = writeFiles(scratchFolder(), {
    'harbour-tide.yaml': YAML,
    'harbour-tide.spec': spec.replace('1.10', '1.11'),
    'series.conf': 'a.patch\n',
    'tide/main.cpp': '',
  });
  execFileSync('tar', ['cf', 'harbour-tide-1.10.tar', 'tide'], { cwd });
  const drift = [0, 'harbour-tide.yaml:3 drift-added', 'harbour-tide.spec:12 drift-discarded'];
  expect(await lint(cwd, 'harbour-tide.yaml')).toEqual(drift);
  expect(await lint(cwd, 'harbour-tide.yaml', 'harbour-tide.spec')).toEqual(drift);
});

it('tells of a spec’s YAML only where that is gone', async () => {
  const cwd = writeFiles(scratchFolder(), {
    'kept/harbour-tide.yaml': YAML,
    'kept/harbour-tide.spec': SPEC,
    'gone/harbour-tide.spec': SPEC,
  });
  expect(await lint(cwd, 'kept/harbour-tide.spec', 'gone/harbour-tide.spec')).toEqual([
    0,
    'gone/harbour-tide.spec:18 missing-yaml',
  ]);
});

it('reads files however they were saved', async () => {
  const crlf = (text) => text.replaceAll('\n', '\r\n');
  const cwd = writeFiles(scratchFolder(), {
    'a/harbour-tide.yaml': Buffer.from(`\ufeff${crlf(YAML)}`, 'utf16le'),
    'a/harbour-tide.spec': Buffer.from(SPEC, 'latin1'),
    'b/harbour-tide.yaml': Buffer.from(YAML, 'latin1'),
    'b/harbour-tide.spec': `\ufeff${crlf(SPEC)}`,
  });
  expect(await lint(cwd, '--harbour', 'a/harbour-tide.yaml', 'b/harbour-tide.yaml')).toEqual([
    1,
    'a/harbour-tide.yaml:4 harbour-release',
    'b/harbour-tide.yaml:4 harbour-release',
  ]);
});

it('takes every kind of file at once, and names those that it cannot check', async () => {
  const files = {
    'a.changes': '* Mon Jan 08 2026 A <a@b.fi> - 1-1\n- B\n',
    'gadget.yaml': 'vendor: 0x1d6b\nproduct: 0x0104\nfunction:\n  acm.GS0:\n',
    'mode.ini': '[mode]\nname = own\nmodule = none\n[options]\nsysfs_value = rndis, acm.GS0\n',
    'ci.yml': 'name: CI\njobs: {}\n',
    'binary.spec': Buffer.from([0x7f, 0x45, 0x4c, 0x46, 0, 0]),
    'huge.spec': '#'.repeat(2 ** 21 + 1),
  };
  expect(await lint(writeFiles(scratchFolder(), files), ...Object.keys(files))).toEqual(
    expect.arrayContaining([
      1,
      'a.changes:1 changes-weekday',
      'gadget.yaml:3 unreadable',
      'mode.ini:5 space-in-list',
      'ci.yml:1 unknown-file',
      'binary.spec:1 unreadable',
      'huge.spec:1 unreadable',
    ]),
  );
});

const realSpecs = publicPackages('handwritten-specs', 'checking real specs');

describe.skipIf(!realSpecs)('real specs', () => {
  it('have no error, and their known slips are told', async () => {
    const names = readdirSync(realSpecs).filter((name) => name.endsWith('.spec'));
    const found = await lint(realSpecs, ...names);
    expect(found).toEqual(
      expect.arrayContaining([
        0,
        'powertop.spec:30 patch-syntax',
        'qtconfiguration.spec:16 library-requirement',
        'wifi-qr-handler.spec:10 missing-yaml',
      ]),
    );
  });
});
