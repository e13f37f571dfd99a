import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { anyYamlText } from '../../../../test/support/yaml-text.mjs';
import { applyFix } from '../../diagnostics/diagnostic.ts';
import { specify } from '../specify.ts';
import { kindOf } from './kind.ts';
import { checkProject, type ProjectOptions } from './project.ts';

const YAML = `Name: harbour-tide
Summary: Tide tables
Version: 1.2
Release: 1
Group: Qt/Qt
License: MIT
URL: https://tide.example
Builder: qmake5
Macros:
  - _binary_payload;w6.xzdio
NoIconCache: yes
Files:
  - "%{_bindir}/%{name}"
  - "%{_datadir}/applications/%{name}.desktop"
  - "%{_datadir}/icons/hicolor/*/apps/%{name}.png"
`;
const [YAML_PATH, SPEC_PATH] = ['rpm/harbour-tide.yaml', 'rpm/harbour-tide.spec'];

const generate = (yaml = YAML, oldSpec?: string) =>
  specify({ yaml, oldSpec, style: 'modern' }).spec ?? '';
const SPEC = generate();
const withBlock = (name: string, text: string) =>
  generate(
    YAML,
    `${SPEC.replace(`# >> ${name}\n# << ${name}\n`, '')}# >> ${name}\n${text}\n# << ${name}\n`,
  );

function check(yaml: string, spec?: string, options: Partial<ProjectOptions> = {}) {
  const files = [{ path: YAML_PATH, text: yaml }];
  if (spec !== undefined) files.push({ path: SPEC_PATH, text: spec });
  const results = checkProject(files, { harbour: false, style: 'modern', ...options });
  return files.flatMap(({ path, text }) =>
    (results.get(path) ?? [])
      .filter(({ code }) => code !== 'harbour-unchecked')
      .map((each) => ({ ...each, at: `${path.split('.')[1]} ${text.split('\n')[each.line - 1]}` })),
  );
}
/** Each diagnostic as its code, its file and the text of its line. */
const brief = (...input: Parameters<typeof check>) =>
  check(...input).map(({ code, at }) => `${code} @ ${at}`);

describe('a diagnostic in the generated spec', () => {
  const without = (text: string) => YAML.replace(text, '');
  const MACROS = 'Macros:\n  - _binary_payload;w6.xzdio\n';
  const QML_ONLY = without('  - "%{_bindir}/%{name}"\n');
  const PRIVATE = YAML.replace(MACROS, `${MACROS}  - __provides_exclude_from;.*\n`);

  // prettier-ignore
  it.each([
    [YAML.replace('Release: 1', 'Release: 1.jolla  # OBS'), 'harbour-release', 4, 'Release: 1  # OBS'],
    [YAML.replace('1.2', '"1.2-rc1"'), 'tag-value', 3, 'Version: "1.2~rc1"'],
    [`${YAML}Requires:\n  - mlite-qt5\n  - aarch64:libsolv0\n`, 'library-requirement', 18, undefined],
    [`${YAML}Requires: [mlite-qt5>=1, libxml2]\n`, 'dependency-syntax', 16, 'Requires: [mlite-qt5 >= 1, libxml2]'],
    [`${YAML}  - "%{_libdir}/systemd/user/t.timer"\n`, 'libdir-misused', 16, '  - "%{_prefix}/lib/systemd/user/t.timer"'],
    [`${YAML}  - /opt/a\n  - "%dir /usr/lib64/t"\n`, 'fixed-libdir', 17, '  - "%dir %{_libdir}/t"'],
    [without(MACROS), 'payload-compression', 8, 'Builder: qmake5\nMacros:\n  - _binary_payload;w6.xzdio'],
    [YAML.replace(MACROS, 'Macros:\n- a;b\n'), 'payload-compression', 9, 'Macros:\n- _binary_payload;w6.xzdio'],
    [YAML.replace(MACROS, 'Macros: [a;b]\n'), 'payload-compression', 9, 'Macros: [_binary_payload;w6.xzdio, a;b]'],
    [without('NoIconCache: yes\n'), 'harbour-spectacle-scriptlet', 11, 'NoIconCache: yes\nFiles:'],
    [`${YAML}UpdateDesktopDB: yes\n`, 'harbour-spectacle-scriptlet', 16, 'UpdateDesktopDB: no'],
    [`${PRIVATE}  - '%{_datadir}/%{name}/lib/*.so'\n`, 'harbour-spectacle-scriptlet', 17, "  - '%{_datadir}/%{name}/lib'"],
    [`${YAML}  - "%{_datadir}/%{name}/lib"\n`, 'harbour-private-library', 9, 'Macros:\n  - __provides_exclude_from;^%{_datadir}/.*$'],
    [`${QML_ONLY}BuildArch: noarch\n`, 'harbour-launcher', 8, 'Builder: qmake5\nRequires:\n  - libsailfishapp-launcher'],
    [`${QML_ONLY}Requires: [libsailfishapp-launcher]\n`, 'harbour-noarch', 8, 'Builder: qmake5\nBuildArch: noarch'],
  ])('is told and fixed in the YAML (%#)', (yaml, code, line, text) => {
    const harbour = code.startsWith('harbour-');
    const found = check(yaml, undefined, { harbour });
    expect(found).toMatchObject([{ code, line, fix: { text } }]);
    expect(brief(applyFix(yaml, found[0]), undefined, { harbour })).toEqual([]);
  });

  it('has no fix where that would take other items with it', () => {
    const found = check(`${YAML}Requires: [curl, libsolv0]\n`);
    expect(found.map(({ code, fix }) => [code, fix])).toEqual([['library-requirement', undefined]]);
  });

  it('is told once where specify tells of it too', () => {
    expect(brief(`${YAML}  - /usr/lib/libtide.so.1\n  - /usr/libexec/x\n`)).toEqual([
      'literal-path @ yaml   - /usr/lib/libtide.so.1',
      'literal-path @ yaml   - /usr/libexec/x',
    ]);
  });

  it('is told and fixed in the spec where it is in a block', () => {
    const spec = withBlock('post', 'true\n  ls %{buildroot}/usr');
    const found = check(YAML, spec);
    expect(found).toMatchObject([
      { code: 'scriptlet-buildroot', at: 'spec   ls %{buildroot}/usr', fix: { text: '  ls /usr' } },
    ]);
    expect(brief(YAML, applyFix(spec, found[0]))).toEqual([]);
    expect(brief(YAML, spec, { style: 'modern-plain' })).toEqual([
      'scriptlet-buildroot @ spec   ls %{buildroot}/usr',
    ]);
  });

  it('tells a scriptlet in a block from one that Spectacle adds', () => {
    expect(brief(YAML, withBlock('postun', '# nothing'), { harbour: true })).toEqual([
      'harbour-scriptlet @ spec # nothing',
    ]);
  });

  it.each([
    ['%{_datadir}/%{name}/a.schema.json', 'GConf'],
    ['%{_datadir}/%{name}/b.info.txt', 'info page'],
    ['/lib/systemd/system/tide.service', 'systemd unit'],
  ])('names %s as the cause of Spectacle’s scriptlets', (path, cause) => {
    const found = check(`${YAML}  - "${path}"\n`, undefined, { harbour: true });
    expect(
      found.filter(({ code }) => code.startsWith('harbour-') && code !== 'harbour-path'),
    ).toMatchObject([
      { code: 'harbour-spectacle-scriptlet', line: 16, message: expect.stringContaining(cause) },
    ]);
  });

  it('tells of Spectacle’s commands that a scriptlet opened by hand takes in', () => {
    expect(check(YAML, withBlock('install post', '%postun\ntrue'))).toMatchObject([
      {
        code: 'scriptlet-buildroot',
        at: 'yaml   - "%{_datadir}/applications/%{name}.desktop"',
        message: expect.stringContaining('A block opens %postun by hand'),
      },
    ]);
  });
});

describe('drift', () => {
  const EDITED = SPEC.replace('Version:    1.2', 'Version:    1.3').replace(
    '\n%description',
    'Requires:   curl\nRequires:   libsolv0\n\n%description',
  );

  it('is absent from a pair that agrees, in either style', () => {
    expect(brief(YAML, SPEC, { style: undefined })).toEqual([]);
    expect(brief(YAML, specify({ yaml: YAML }).spec)).toEqual([]);
  });

  it('is not what an earlier Spectacle wrote', () => {
    expect(brief(YAML, SPEC.replace('%{?_smp_mflags}', '%{?jobs:-j%jobs}'))).toEqual([]);
  });

  it('tells what regenerating discards and adds, and checks the hand edits', () => {
    expect(check(YAML, EDITED).map(({ at, message }) => `${at}: ${message}`)).toEqual([
      'yaml Version: 1.2: The spec has the Version “1.3”, which regenerating changes to “1.2”.',
      'spec Version:    1.3: Regenerating discards “Version: 1.3”. What should stay belongs in the YAML or in a block.',
      expect.stringMatching(/^spec Requires: +curl: Regenerating discards .* and 1 more line\./),
      expect.stringMatching(/^spec Requires: +libsolv0: RPM finds the libraries/),
    ]);
  });

  it('offers to take the spec’s value into the YAML', () => {
    const spec = SPEC.replace('License:    MIT', 'License:    BSD');
    const [added] = check(YAML, spec);
    expect([added.code, added.fix?.text]).toEqual(['drift-added', 'License: BSD']);
    expect(brief(applyFix(YAML, added), spec)).toEqual([]);
  });

  it.each([
    ['Tide tables', "'Tide' tables", `"'Tide' tables"`],
    ['Tide tables  # Short', 'yes', '"yes"  # Short'],
    ["'Tide ''s'", 'Tide: "1"', `'Tide: "1"'`],
  ])('quotes the spec’s Summary where it must (%#)', (typed, summary, written) => {
    const yaml = YAML.replace('Tide tables', typed);
    const [added] = check(yaml, SPEC.replace('Tide tables', summary));
    expect(added.fix).toEqual({ label: 'Take the spec’s Summary', text: `Summary: ${written}` });
  });

  it('takes any Summary so that the YAML generates it', () => {
    const summaries = anyYamlText
      .map((text) => text.replace(/[\s\p{C}%\\]+/gu, ' ').trim())
      .filter((text) => text !== '');
    const styles = fc.constantFrom('Tide tables', "'Tide tables'", '"Tide tables" # Short');
    fc.assert(
      fc.property(summaries, styles, (summary, typed) => {
        const yaml = YAML.replace('Tide tables', typed);
        const spec = SPEC.replace('Tide tables', () => summary);
        const added = check(yaml, spec).find(({ code }) => code === 'drift-added');
        expect(generate(applyFix(yaml, added))).toBe(spec);
      }),
    );
  });

  it('leaves out what was edited in the YAML since the spec was opened', () => {
    const yaml = `${YAML.replace('1.2', '1.3')}Requires:\n  - curl\n`;
    expect(brief(yaml, SPEC)).toEqual([
      'drift-added @ yaml Version: 1.3',
      'drift-added @ yaml   - curl',
      'drift-discarded @ spec Version:    1.2',
    ]);
    expect(brief(yaml, SPEC, { baseYaml: YAML })).toEqual([]);
  });

  it('is one warning for a spec that Spectacle did not make, which is checked as it stands', () => {
    const spec = `${specify({ yaml: YAML, style: 'modern-plain' }).spec ?? ''}/usr/libexec/x\n`;
    expect(brief(YAML, spec)).toEqual([
      'foreign-spec @ spec Name:       harbour-tide',
      'libexec-path @ spec /usr/libexec/x',
    ]);
  });
});

describe('a project', () => {
  const codes = (files: Record<string, string>, options: Partial<ProjectOptions> = {}) =>
    Object.fromEntries(
      Array.from(
        checkProject(
          Object.entries(files).map(([path, text]) => ({ path, text })),
          { harbour: false, style: 'modern', ...options },
        ),
        ([path, found]) => [path, found.map(({ line, code }) => `${line} ${code}`)],
      ),
    );

  it('pairs a YAML with the spec that has its Name, and with its series.conf', () => {
    const spec = specify({ yaml: YAML, series: 'a.patch\n', style: 'modern' }).spec ?? '';
    expect(
      codes({ 'rpm/tide.yaml': YAML, [SPEC_PATH]: spec, 'rpm/series.conf': 'a.patch\n' }),
    ).toEqual({ 'rpm/tide.yaml': ['1 yaml-file-name'], [SPEC_PATH]: [], 'rpm/series.conf': [] });
  });

  it('checks Chum metadata and .changes too, and passes over other files', () => {
    const yaml = `${YAML}Description: |\n  Tides.\n\n  %if 0%{?_chum}\n  PackageName: Tide\n  %endif\n`;
    expect(
      codes({
        [YAML_PATH]: yaml,
        [SPEC_PATH]: generate(yaml),
        'rpm/a.changes': '* Mon Jan 08 2026 A <a@b.fi> - 1.2-1\n- B\n',
        'ci.yml': 'jobs: {}\n',
      }),
    ).toEqual({
      [YAML_PATH]: ['20 chum-old-key'],
      [SPEC_PATH]: [],
      'rpm/a.changes': ['1 changes-weekday'],
      'ci.yml': [],
    });
  });

  it('still checks the spec when the YAML cannot be read', () => {
    expect(brief(YAML.replace('Qt/Qt', '[Qt'), withBlock('pre', 'ls %{buildroot}'))).toEqual([
      expect.stringMatching(/^yaml-syntax @ yaml/),
      'scriptlet-buildroot @ spec ls %{buildroot}',
    ]);
  });

  it('offers the modern output, and tells of the block that old versions empty', () => {
    const spec = specify({ yaml: YAML, oldSpec: withBlock('macros', '%define a b') }).spec;
    expect(brief(YAML, spec, { style: undefined })).toEqual([
      'modern-output @ yaml Name: harbour-tide',
      'macros-block @ spec %define a b',
    ]);
  });

  it('uses the result that the caller has already', () => {
    const generated = new Map([[YAML_PATH, specify({ yaml: YAML.replace('1.2', '1-2') })]]);
    expect(codes({ [YAML_PATH]: YAML }, { generated })).toEqual({ [YAML_PATH]: ['3 tag-value'] });
  });

  it('tells of a date that has not come, in a .changes file and in a %changelog', () => {
    const entry = '* Thu Jan 08 2026 A <a@example.org> - 1.2-1\n- First\n';
    const files = { 'a.changes': entry, 'a.spec': `${SPEC}%changelog\n${entry}` };
    const future = (day: number) =>
      Object.values(codes(files, { today: { year: 2026, month: 0, day } }))
        .flat()
        .filter((each) => each.endsWith('changes-future'));
    expect(future(6)).toEqual([
      '1 changes-future',
      `${SPEC.split('\n').length + 1} changes-future`,
    ]);
    expect(future(7)).toEqual([]);
  });

  it('reads a byte-order mark and CRLF as a clean file', () => {
    const windows = (text: string) => `\ufeff${text.replaceAll('\n', '\r\n')}`;
    expect(codes({ [YAML_PATH]: windows(YAML), [SPEC_PATH]: windows(SPEC) })).toEqual({
      [YAML_PATH]: [],
      [SPEC_PATH]: [],
    });
  });
});

it.each([
  ['rpm/a.yaml', YAML, 'yaml'],
  ['a.yml', 'Name: a\n', 'yaml'],
  ['rpm/a.yaml', '', 'yaml'],
  ['pasted', YAML, 'yaml'],
  ['A.SPEC', '', 'spec'],
  ['a.spec.in', SPEC, 'spec'],
  ['rpm/series.conf', 'a.patch\n', 'series'],
  ['a.changes', '', 'changes'],
  ['a.changes.in', '* Thu Jan 08 2026 A <a@b.fi> - 1\n', 'changes'],
  ['g.yaml', 'name: g1\nfunctions:\n  acm.GS0:\n', 'gadget'],
  ['g.yaml', 'vendor: 0x1d6b\n', 'gadget'],
  ['rpm/ci.yml', 'name: CI\njobs:\n  a: {}\n', 'other-yaml'],
  ['serverless.yml', 'service: a\nfunctions:\n  b:\n', 'other-yaml'],
  ['usb-moded.ini', '[usbmode]\n', undefined],
  ['README', 'Name: a\n', undefined],
])('tells the kind of %s (%#)', (path, text, kind) => expect(kindOf(path, text)).toBe(kind));
