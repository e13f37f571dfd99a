import { expect, it } from 'vitest';
import { BUILDER_FILES, BUILDER_INI } from '../../../../test/support/spec-samples.ts';
import { iniToSpectacle, type IniOptions } from './from-ini.ts';

const convert = (text: string, options?: IniOptions) =>
  iniToSpectacle(text, (name) => BUILDER_FILES[name], options);
const said = (text: string) =>
  convert(text).diagnostics.map(({ severity, line, message }) => `${severity} ${line}: ${message}`);

it('turns spec-builder’s keys into Spectacle’s', () => {
  expect(convert(BUILDER_INI).yaml).toBe(`Name: tide
Summary: Tides
Version: 1.10
Release: 1
Group: Applications/System
License: MIT
Sources:
    - tide-1.10.tar.gz
Description: |
    Tide tables for Åland.

RequiresPost:
    - coreutils
PkgConfigBR:
    - glib-2.0 >= 2.16
    - zlib
Configure: configure
ConfigOptions:
    - --with-port="Port--Royal"
    - CC=gcc
Check: yes
UseAsNeeded: no

SubPackages:
    - Name: devel
      Summary: Headers
      Group: Applications/System
`);
});

it('fills the blocks from the files that it names, and lists those', () => {
  const { spec, usedFiles } = convert(BUILDER_INI);
  expect(spec).toContain('# >> install post\nrm %{buildroot}/junk\n# << install post');
  expect(spec).toContain('# >> files devel\n%{_includedir}/tide.h\n# << files devel');
  expect(usedFiles).toEqual(['tide.desc', 'tide.files', 'tide.install', 'devel.files']);
});

it('reads keys in any letter case, and a comment after a value', () => {
  const typed = BUILDER_INI.replace(/^\w+/gm, (key) => key.toUpperCase()).replace(
    'MIT',
    'MIT ; or BSD',
  );
  expect(convert(typed).spec).toContain('License:    MIT\n');
  expect(convert(typed).spec).toBe(convert(BUILDER_INI).spec);
  expect(said(typed)).toContain('note 7: What follows the ; is taken for a comment.');
});

it.each([
  ['MIT', 'MIT # or BSD', '7: The # stays in License. Only a ; opens a comment after a value.'],
  ['MIT', '"MIT"', '7: The quotes stay in License.'],
])('warns where %s is typed as %s', (old, typed, warning) => {
  expect(said(BUILDER_INI.replace(old, typed))).toContain(`warning ${warning}`);
});

it('puts the file lists into the YAML on request', () => {
  expect(convert(BUILDER_INI, { filesInYaml: true }).yaml).toContain(
    "Files:\n    - '%{_bindir}/tide'\n",
  );
});

it('notes that it supplies a Group', () => {
  expect(said(BUILDER_INI.replace('Group = Applications/System', ''))).toContain(
    'note 2: Spectacle needs a Group, so the YAML has "Unspecified".',
  );
});

it.each([
  ['= devel\n', '= devel doc\n', '20: The sub-package doc has no [doc] section.'],
  ['= no', '= nope', '17: UseAsNeeded takes yes or no.'],
  [
    'tide.desc',
    'gone.desc',
    '9: Description names the file gone.desc, which cannot be read. Put it beside this one, or remove the line.',
  ],
  ['AddCheck', 'Colour', '16: Spectacle has no key Colour. Correct or remove this line.'],
  [
    'Files = devel',
    'Sources = devel',
    '24: A sub-package has no key Sources. Move or remove this line.',
  ],
  [
    'AddCheck = yes',
    'Version = 2',
    '5: Version has another value on line 16. Remove one of the two.',
  ],
  [
    'SubPackages = devel',
    '',
    '22: SubPackages does not list [devel]. Add it there, or remove the section.',
  ],
  ['License = MIT', '', '2: [header] has no License, which every package needs.'],
  ['Summary = Headers', '', '22: [devel] has no Summary, which every package needs.'],
  ['License = MIT', 'License', '7: This is neither a [section], a key = value nor a comment.'],
  ['License = MIT', 'version = 2', '7: Version is already set on line 5.'],
  ['; Made for spec-builder', 'a = b', '1: This key stands before any [section].'],
  ['name = tide', 'name = a/b', '3: "a/b" is no package name.'],
  [
    BUILDER_INI,
    '[mode]\nname = a',
    '1: This is no spec-builder file, as it has no [header] section.',
  ],
])(
  'gives no files for bad input, and names the line and the cause, case %#',
  (from, to, expected) => {
    const text = BUILDER_INI.replace(from, to);
    expect(said(text)).toEqual([`error ${expected}`]);
    expect(convert(text).yaml).toBeUndefined();
  },
);

it('gives no files if rpm could not read the spec', () => {
  const text = BUILDER_INI.replace('1.10', '1-10');
  expect(convert(text).yaml).toBeUndefined();
  expect(said(text)).toContainEqual(
    expect.stringMatching(/^error 1: rpm could not read the new spec, at “Version: +1-10”/),
  );
});

it('stops at the limit, however often a large file is named', () => {
  const { diagnostics } = iniToSpectacle(BUILDER_INI, () => 'a'.repeat(1_500_000));
  expect(diagnostics.map(({ message }) => message)).toEqual([
    'With tide.files, the files named here pass the limit of 2 MB.',
  ]);
});
