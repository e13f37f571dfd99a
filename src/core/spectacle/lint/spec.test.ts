import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { lacks } from '../../../../test/support/shared-data.mjs';
import { applyFix } from '../../diagnostics/diagnostic.ts';
import { checkProject } from './project.ts';

const SPEC = `%define _binary_payload w6.xzdio
Name: harbour-tide
Summary: Tide tables
Version: 1.2
Release: 1
License: MIT
Source0: tide.tar.gz
%description
Tides.
%prep
%setup -q
%build
%install
%files
%{_bindir}/%{name}
%{_datadir}/%{name}
%{_datadir}/applications/%{name}.desktop
%{_datadir}/icons/hicolor/*/apps/%{name}.png
`;

const swap = (old: string, text: string, spec = SPEC) => spec.replace(old, () => text);
const below = (line: string, text: string, spec = SPEC) =>
  swap(`${line}\n`, `${line}\n${text}\n`, spec);
/** From line 8. */
const tag = (text: string, spec = SPEC) => below('Source0: tide.tar.gz', text, spec);
/** From line 19. */
const last = (text: string, spec = SPEC) => `${spec}${text}\n`;
const QML_ONLY = swap('%{_bindir}/%{name}\n', '');
const LAUNCHER = 'Requires: libsailfishapp-launcher';

const check = (text: string, harbour = false) =>
  (checkProject([{ path: 'a.spec', text }], { harbour }).get('a.spec') ?? []).filter(
    ({ code }) => code !== 'harbour-unchecked',
  );
const brief = (text: string, harbour = false) =>
  check(text, harbour).map(({ line, severity, code }) => `${line} ${severity} ${code}`);

/** The fix is the line's new text, `null` for its removal, or absent if there is none. */
type Case = [what: string, spec: string, diagnostic: string, fix?: string | null];

// prettier-ignore
const REFUSED_BY_RPM: Case[] = [
  ['no License', swap('License: MIT\n', ''), '2 error missing-tag'],
  ['no description', swap('%description\nTides.\n', ''), '2 error missing-description'],
  ['a misspelt tag', tag('BuildRequire: cmake'), '8 error unknown-tag', 'BuildRequires: cmake'],
  ['a Spectacle key', tag('PkgBR: cmake'), '8 error unknown-tag', 'BuildRequires: cmake'],
  ['an empty tag', tag('URL:'), '8 error empty-tag', null],
  ['a repeated tag', tag('Version: 1.2'), '8 error repeated-tag', null],
  ['a repeated source number', tag('Source0: other.tar.gz'), '8 error repeated-tag'],
  ['a hyphen in a version', swap('1.2', '1.2-rc1'), '4 error tag-value', 'Version: 1.2~rc1'],
  ['an epoch that is no number', tag('Epoch: a'), '8 error tag-value'],
  ['an operator glued to a version', tag('Requires: a >=1.0'), '8 error dependency-syntax', 'Requires: a >= 1.0'],
  ['an operator with no version', tag('Requires: a >='), '8 error dependency-syntax'],
  ['an operator that rpm lacks', tag('Requires: a != 1'), '8 error dependency-syntax'],
  ['a comment after a dependency', tag('Requires: a # why'), '8 error dependency-syntax', 'Requires: a'],
  ['a second %build', below('%build', '%build'), '13 error repeated-section'],
  ['a second %post', last('%post\n%post'), '20 error repeated-section'],
  ['%setup with no source', swap('Source0: tide.tar.gz\n', ''), '10 error missing-source'],
  ['a patch that is not declared', below('%setup -q', '%patch -P 3 -p1'), '12 error missing-source'],
  ['an open conditional', tag('%if 1'), '8 error spec-conditional'],
];

// prettier-ignore
const OTHER_FAULTS: Case[] = [
  ['an operator inside a name', tag('Requires: a>=1.0'), '8 error dependency-syntax', 'Requires: a >= 1.0'],
  ['an operator inside pkgconfig()', tag('BuildRequires: pkgconfig(a>=1)'), '8 error dependency-syntax'],
  ['a no-break space between names', tag('Requires: a\u00a0b'), '8 error dependency-syntax', 'Requires: a b'],
  ['a version with no operator', tag('Requires: a 1.0'), '8 error dependency-syntax', 'Requires: a >= 1.0'],
  ['a source that is not declared', below('%install', 'cp %{SOURCE2} .'), '14 error missing-source'],
  ['a sub-package with no files', last('%package doc\nSummary: Help\n%description doc\nHelp.'), '19 warning missing-files'],
  ['a library by its package', tag('Requires: libsolv0'), '8 warning library-requirement', null],
  ['a library among others', tag('Requires: curl, libssl.so.3'), '8 warning library-requirement'],
  ['the build root in a scriptlet', last('%post\nls %{buildroot}/usr'), '20 error scriptlet-buildroot', 'ls /usr'],
  ['the build root in a trigger', last('%triggerin -- a\nls %buildroot/usr'), '20 error scriptlet-buildroot', 'ls /usr'],
  ['the build root behind a macro', last('%define d %{buildroot}/usr\n%post\nls %{d}'), '21 error scriptlet-buildroot'],
  ['the build root’s variable', last('%post\nls $RPM_BUILD_ROOT/usr'), '20 warning scriptlet-buildroot', 'ls /usr'],
  ['the build root in a branch for Chum', last('%post\n%if 0%{?_chum}\nls %{buildroot}/a\n%endif'), '21 error scriptlet-buildroot', 'ls /a'],
  ['commands given to ldconfig', last('%post -p /sbin/ldconfig\necho hi'), '19 error scriptlet-program', '%post\n/sbin/ldconfig'],
  ['a %preun that fails when idle', last('%preun\nif [ $1 = 0 ]; then\n  killall tide\nfi'), '21 warning scriptlet-may-fail', '  killall tide || :'],
  ['a library in /usr/lib', last('/usr/lib/libtide.so.1'), '19 warning fixed-libdir', '%{_libdir}/libtide.so.1'],
  ['a QML plugin in /usr/lib', last('%dir %{_prefix}/lib/qt5/qml/T'), '19 warning fixed-libdir', '%dir %{_libdir}/qt5/qml/T'],
  ['a path in /usr/lib64', last('/usr/lib64/tide'), '19 warning fixed-libdir', '%{_libdir}/tide'],
  ['a path in /usr/libexec', last('/usr/libexec/x'), '19 note libexec-path', '%{_libexecdir}/x'],
  ['a unit in %{_libdir}', last('%{_libdir}/systemd/user/t.service'), '19 warning libdir-misused', '%{_prefix}/lib/systemd/user/t.service'],
  ['%{_libdir} in a noarch package', tag('BuildArch: noarch', last('%{_libdir}/t')), '20 warning noarch-libdir'],
  ['a path with no slash', last('usr/share/t'), '19 error relative-path', '/usr/share/t'],
  ['a comment after a path', last('/etc/t # the settings'), '19 error relative-path'],
  ['nemo’s home', last('%post\nmkdir -p /home/nemo/t'), '20 warning nemo-home'],
  ['%patch0', tag('Patch0: a.patch', below('%setup -q', '%patch0 -p1')), '13 warning patch-syntax', '%patch -P 0 -p1'],
  ['a patch that nothing applies', tag('Patch1: a.patch'), '8 warning unused-patch'],
  ['a definition in a comment', tag('#%define x %{y}'), '8 warning macro-in-comment', '#%%define x %%{y}'],
  ['%configure in a comment', below('%build', '# %configure'), '13 warning macro-in-comment', '# %%configure'],
  ['deleting the build root', below('%install', 'rm -rf $RPM_BUILD_ROOT'), '14 note obsolete-line', null],
  ['the default %defattr', below('%files', '%defattr(-, root, root, -)'), '15 note obsolete-line', null],
  ['BuildRoot', tag('BuildRoot: /tmp/x'), '8 note obsolete-line', null],
  ['no choice of payload', swap('%define _binary_payload w6.xzdio\n', ''), '1 note payload-compression', '%define _binary_payload w6.xzdio\nName: harbour-tide'],
  ['the SDK’s placeholder', swap('MIT', 'LICENSE'), '6 note placeholder'],
  ['no aarch64', tag('ExclusiveArch: %{arm} i486'), '8 note no-aarch64', 'ExclusiveArch: %{arm} i486 aarch64'],
  ['a wrong weekday', last('%changelog\n* Mon Jan 08 2026 A <a@b.fi> - 1\n- B'), '20 warning changes-weekday', '* Thu Jan 08 2026 A <a@b.fi> - 1'],
  ['a YAML that is gone', tag('Source100:  harbour-tide.yaml'), '8 warning missing-yaml', null],
];

// prettier-ignore
const HARBOUR_FAULTS: Case[] = [
  ['a name without the prefix', swap('harbour-tide', 'Tide'), '2 error harbour-name', 'Name: harbour-tide'],
  ['letters in a version', swap('1.2', '1.2.beta'), '4 error harbour-version', 'Version: 1.2'],
  ['letters in a release', swap('Release: 1', 'Release: 1.jolla'), '5 error harbour-release', 'Release: 1'],
  ['another architecture', tag('BuildArch: %{?a}x86_64'), '8 error harbour-architecture', null],
  ['a vendor', tag('Vendor: me'), '8 error harbour-vendor', null],
  ['the vendor meego', tag('Vendor: meego'), '8 warning harbour-vendor'],
  ...['Obsoletes', 'Conflicts', 'Recommends', 'Suggests', 'Supplements', 'Enhances'].map(
    (name): Case => [name, tag(`${name}: a`), '8 error harbour-relation', null],
  ),
  ['a foreign Provides', tag('Provides: tide'), '8 error harbour-provides', null],
  ['a requirement off the list', tag('Requires: openssl >= 3'), '8 error harbour-requires', null],
  ['Qt’s private API', tag('AutoReq: no\nRequires: libQt5Gui.so.5(Qt_5_PRIVATE_API)'), '9 error harbour-requires', null],
  ['a requirement that has an allowed name', tag('Requires: qml(Nemo.DBus), mlite-qt5'), '8 error harbour-requires', 'Requires: nemo-qml-plugin-dbus-qt5, mlite-qt5'],
  ['a deprecated requirement', tag('Requires: qt5-qtdeclarative-import-positioning'), '8 warning harbour-deprecated', 'Requires: qml(QtPositioning)'],
  ['a requirement that a macro can leave out', tag('%if !0%{?store}\nRequires: curl\n%endif'), '9 warning harbour-requires', null],
  ['a requirement of one architecture', tag('%ifarch aarch64\nRequires: curl\n%endif'), '9 error harbour-requires', null],
  ['Qt Widgets', tag('BuildRequires: pkgconfig(Qt5Widgets)'), '8 warning harbour-library'],
  ['a scriptlet', last('%post -p /sbin/ldconfig'), '19 error harbour-scriptlet'],
  ['a trigger', last('%filetriggerin -- /usr\ntrue'), '19 error harbour-scriptlet'],
  ['a second program', last('%{_bindir}/%{name}d'), '19 error harbour-path'],
  ['a glob outside the app', last('/etc/*.conf'), '19 error harbour-path'],
  ['a scalable icon', last('%{_datadir}/icons/hicolor/scalable/apps/%{name}.png'), '19 error harbour-path'],
  ['%license', last('%license COPYING'), '19 error harbour-path', null],
  ['a git folder', last('%{_datadir}/%{name}/.git'), '19 error harbour-stray-file', null],
  ['an editor’s backup', last('%{_datadir}/%{name}/a.qml~'), '19 error harbour-stray-file', null],
  ['debug files', last('/usr/src/debug'), '19 error harbour-stray-file', null],
  ['no desktop file', swap('%{_datadir}/applications/%{name}.desktop\n', ''), '14 error harbour-desktop-file'],
  ['no icon of a wanted size', swap('/*/', '/256x256/'), '14 error harbour-icon'],
  ['one icon only', swap('/*/', '/86x86/'), '14 warning harbour-icon'],
  ['the launcher beside a program', tag(LAUNCHER), '8 error harbour-launcher', null],
  ['neither launcher nor program', tag('BuildArch: noarch', QML_ONLY), '2 error harbour-launcher', 'Name: harbour-tide\nRequires:   libsailfishapp-launcher'],
  ['a QML-only app for one architecture', tag(LAUNCHER, QML_ONLY), '2 warning harbour-noarch', 'Name: harbour-tide\nBuildArch:  noarch'],
  ['a bundled library', last('%{_datadir}/%{name}/lib/libx.so.1'), '2 warning harbour-private-library', '%define __provides_exclude_from ^%{_datadir}/.*$\nName: harbour-tide'],
  ['another owner', below('%files', '%defattr(-,root,privileged,-)'), '15 error harbour-owner'],
  ['setgid', swap('%{_bindir}', '%attr(2755,root,root) %{_bindir}'), '15 error harbour-mode'],
  ['executable data', below('%files', '%defattr(0755,root,root,-)'), '15 error harbour-mode'],
  ['a program that cannot be run', below('%files', '%defattr(644,root,root,755)'), '15 error harbour-mode'],
  ['a writable folder', last('%attr(0777,-,-) %dir %{_datadir}/%{name}/c'), '19 warning harbour-writable-folder'],
];

function findsAndFixes([, spec, diagnostic, fix]: Case, harbour: boolean) {
  const found = check(spec, harbour).filter(({ code }) => !harbour || code.startsWith('harbour-'));
  expect(found.map(({ line, severity, code }) => `${line} ${severity} ${code}`)).toEqual([
    diagnostic,
  ]);
  const [first] = found;
  expect(first.fix && (first.fix.text ?? null)).toBe(fix);
  if (first.fix) expect(brief(applyFix(spec, first), harbour)).toEqual([]);
}

describe('a plain spec', () => {
  it.each([...REFUSED_BY_RPM, ...OTHER_FAULTS])('is told of %s', (...row) =>
    findsAndFixes(row, false),
  );

  // prettier-ignore
  it.each([
    ['nothing amiss', SPEC],
    ['a tag in each arm of a conditional', swap('Version: 1.2', '%ifarch i486\nVersion: 1\n%else\nVersion: 2\n%endif')],
    ['tags that a macro may bring', swap('License: MIT', '%include common.inc')],
    ['rich and bracketed dependencies', tag('Requires: (a >= 1 or b) font(:lang=fi) c%{?_isa} = %{version}-%{release}')],
    ['QML plugins whose names start with lib', tag('Requires: libkeepalive libmlocale-qt5 libxml2')],
    ['a library that a script loads', tag('BuildArch: noarch\nRequires: libsolv0')],
    ['patches that %autosetup applies', tag('Patch: a.patch', swap('%setup', '%autosetup'))],
    ['patches with no numbers', tag('Patch: a\nPatch: b', below('%setup -q', '%patch 0 -p 1\n%patch -P1 -F 2'))],
    ['dead code', last('%post\n%if 0\nls %{buildroot}\n%endif')],
    ['a %preun that cannot fail', last('%preun\nkillall a\nrm -f /tmp/a')],
    ['documents, and macros in %files', last('%license COPYING\n%doc A "B C"\n%(echo /a b)/c\n%py_files tide')],
    ['what belongs in /usr/lib', last('/usr/lib/systemd/user/t.service')],
    ['a folder for each architecture', last('%ifarch aarch64\n/usr/lib64/liba.so\n%else\n/usr/lib/liba.so\n%endif')],
    ['a %defattr that undoes another', last('%defattr(644,root,root,-)\n/a\n%defattr(-,root,root,-)')],
    ['both home folders', last('%post\nrm -f /home/nemo/a\nrm -f /home/defaultuser/a')],
    ['what only Harbour forbids', tag('Vendor: me\nObsoletes: tide')],
  ])('is left in peace with %s', (_, spec) => expect(brief(spec)).toEqual([]));

  it('has at most 200 diagnostics of a kind, and is told so', () => {
    const found = brief(last('x\n'.repeat(300)));
    expect([found.length, found[200]]).toEqual([201, '219 note too-many-findings']);
  });

  it('is told when it is too long to check', () => {
    expect(brief(last('\n'.repeat(20_000)))).toEqual(['1 warning too-long-to-check']);
    expect(check(tag(`Provides: ${'a '.repeat(50_000)}`))).toMatchObject([
      { code: 'too-long-to-check', message: expect.stringContaining('limit of 50,000 words') },
    ]);
  });

  it('is told when errors of its changelog are left out', () => {
    const entries = '* Mon Jan 08 2026 A <a@example.org> - 1\n- B\n'.repeat(201);
    expect(brief(last(`%changelog\n${entries}`)).slice(199)).toEqual([
      '418 warning changes-weekday',
      '420 note too-many-findings',
    ]);
  });

  it('has every path of a line checked, or is told that the line is too long', () => {
    expect(brief(last(`${'/opt/a '.repeat(30)}opt/b`))).toEqual(['19 error relative-path']);
    expect(brief(last(`${'/opt/a '.repeat(600)}opt/b`))).toEqual(['19 warning too-long-to-check']);
  });

  it('is refused when it is over the limit', () => {
    expect(brief(last('#'.repeat(2 ** 21)), true)).toEqual(['1 error spec-too-large']);
  });
});

const hasRpm = spawnSync('rpmspec', ['--version']).status === 0;

describe.skipIf(lacks(hasRpm, 'comparing the checks with rpm', 'rpmspec'))('rpm itself', () => {
  const errors = (input: string) =>
    spawnSync('sh', ['-c', 'cat | rpmspec -q /dev/stdin'], { input, encoding: 'utf8' }).stderr;

  it('reads the spec that has no diagnostics', () => expect(errors(SPEC)).toBe(''));
  it.each(REFUSED_BY_RPM)('refuses %s', (_, spec) => expect(errors(spec)).toContain('error:'));
});

describe('Harbour’s profile', () => {
  it.each(HARBOUR_FAULTS)('tells of %s', (...row) => findsAndFixes(row, true));

  // prettier-ignore
  it.each([
    ['a Silica app', tag('Requires: sailfishsilica-qt5 >= 0.10.9, qml(Sailfish.Secrets)')],
    ['a QML-only app', tag(`BuildArch: noarch\n${LAUNCHER}`, QML_ONLY)],
    ['its own Provides', tag('Provides: harbour-tide-data application() mimehandler(text/plain)')],
    ['whole folders and globs', `${SPEC.split('%files')[0]}%files\n%{_bindir}/*\n%{_datadir}\n`],
    ['a list that the build writes', `${SPEC.split('%files')[0]}%files -f all.list\n`],
    ['what is excluded', last('/etc/a\n%exclude /etc/a')],
    ['what only Chum builds', tag('%if "%{?vendor}" == "chum"\nRequires: curl\n%endif')],
    ['what an option for Harbour leaves out', tag('%bcond_with harbour\n%if %{without harbour}\nRequires: curl\n%endif')],
    ['a sub-package, which is not uploaded', last('%package x\nSummary: X\nRequires: curl\n%description x\nX.\n%files x\n/opt/x')],
    ['the SDK’s old modes', last('%attr(755,-,-) %{_bindir}', below('%files', '%defattr(644,root,root,755)'))],
  ])('has nothing against %s', (_, spec) => expect(brief(spec, true)).toEqual([]));

  it('says only what was not checked when it finds nothing', () => {
    const found = checkProject([{ path: 'a.spec', text: SPEC }], { harbour: true }).get('a.spec');
    expect(found).toMatchObject([{ severity: 'note', code: 'harbour-unchecked', line: 2 }]);
    expect(found?.[0].message).toMatch(/^Not checked for Harbour.*QML imports/);
    expect(found?.[0].message).not.toMatch(/pass|valid\b|accept/);
  });
});
