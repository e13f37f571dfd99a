import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MAX_FILE_SIZE } from '../../text/limits.ts';
import { BuildView } from './build-view.ts';
import { architectureMacros } from './macros.ts';
import { readSpec } from './read.ts';

const TIDE = `%define app tide
# The name
name: harbour-%{app}
Source: a.tar.gz
PATCH12 : b.patch
%ifarch aarch64
Requires(post): wide
%elif 0%{?narrow}
Requires: narrow
%else
Colour: blue
%endif
%global twice() \\
  %1 %1
%description
Tide tables.
%if 0%{?_chum}
Title: %{app}
%endif
%package -n lib%{app}
Summary: The library
%package doc
Summary: The manual
%post -p /sbin/ldconfig -n libtide
%triggerun doc -- old < 2
%files -n harbour-tide -f tide.lang
/usr/bin/tide
%prep
%postpone
`;

const problems = (text: string) =>
  readSpec(text).diagnostics.map(({ line, message }) => `${line}: ${message}`);

describe('readSpec', () => {
  const spec = readSpec(TIDE);

  it('gives every line a role', () => {
    expect(
      spec.lines
        .slice(0, 17)
        .map(({ role }) => role)
        .join(' '),
    ).toBe(
      'definition comment tag tag tag conditional tag conditional tag conditional tag conditional ' +
        'definition continuation header body conditional',
    );
    expect(spec.diagnostics).toEqual([]);
  });

  it('gives tags in rpm’s spelling, with their numbers, qualifiers and conditions', () => {
    expect(
      spec.main.tags.map((tag) => [
        tag.name,
        tag.number,
        tag.qualifier,
        tag.isKnown,
        tag.conditions[0]?.line,
      ]),
    ).toEqual([
      ['Name', undefined, '', true, undefined],
      ['Source', undefined, '', true, undefined],
      ['Patch', 12, '', true, undefined],
      ['Requires', undefined, 'post', true, 6],
      ['Requires', undefined, '', true, 8],
      ['Colour', undefined, '', false, 10],
    ]);
  });

  it('finds each section’s package by its full name, however that is spelt', () => {
    expect(
      spec.packages.map(({ name, scripts, files }) => [
        name,
        ...[...scripts, ...files].map(({ options }) => options),
      ]),
    ).toEqual([
      ['harbour-tide', [{ flag: '-f', value: 'tide.lang' }]],
      ['libtide', [{ flag: '-p', value: '/sbin/ldconfig' }]],
      ['harbour-tide-doc', [{ flag: '--', value: 'old < 2' }]],
    ]);
  });

  it('takes no macro for a section just because it starts like one', () => {
    expect(spec.sections.map(({ name }) => name).pop()).toBe('prep');
  });

  it('reads a definition to the end of its backslashes or braces', () => {
    expect(spec.definitions[1]).toMatchObject({
      name: 'twice',
      parameters: '',
      body: '%1 %1',
      line: 13,
      lastLine: 14,
    });
    expect(readSpec('%define a %{expand:\n%files\n}\nName: b').sections).toHaveLength(1);
  });

  it('reads a byte-order mark and CRLF like a clean file', () => {
    expect(readSpec(`\ufeff${TIDE.replaceAll('\n', '\r\n')}`)).toEqual(spec);
  });

  it.each([
    ['%if 1\n%else\nName: a', '1: This %if has no %endif.'],
    ['Name: a\n%endif', '2: This %endif has no %if before it.'],
    ['%if 1\n%else\n%elif 2\n%endif', '3: This %elif follows the %else of line 2.'],
    ['%ifarch\n%endif', '1: This %ifarch has nothing to test.'],
    [
      '%if 1\n'.repeat(40) + '%endif\n'.repeat(40),
      '33: Conditionals are nested more than 32 deep here.',
    ],
    ['Name: a\n%files b', '2: This %files is for a-b, which no %package before it declares.'],
    ['Name: a\n%package b\n%package -n a-b', '3: a-b is declared twice.'],
    ['Name: a\n%package', '2: This %package lacks its name.'],
    [`Name: ${'a'.repeat(256)}`, '1: This name is longer than the limit of 255 characters.'],
    ['\n'.repeat(100_001), '100001: This spec is longer than the limit of 100,000 lines.'],
    ['Name a', '1: This is neither a "Tag: value", a macro nor a # comment.'],
    ['Name: a\nVersion: %{b\nRelease: 1', '2: A %{ or %( on this line is never closed.'],
    [
      '%define a %a\nName: %a',
      '2: A macro refers to itself, or expands past the limit of 2 MB added or 16 million characters read.',
    ],
    [' '.repeat(MAX_FILE_SIZE + 1), '1: This spec is over the limit of 2 MB.'],
  ])('names the line and the cause of broken structure, case %#', (text, expected) => {
    expect(problems(text)).toEqual([expected]);
  });

  it('accounts for every line of any text, once and in order', () => {
    const line = fc.oneof(fc.constantFrom(...TIDE.split('\n'), '%{', '\\', '%(', '}'), fc.string());
    fc.assert(
      fc.property(fc.array(line, { maxLength: 40 }), (texts) => {
        const { sections } = readSpec(texts.map((text) => `${text}\n`).join(''));
        const numbers = sections.flatMap((each) => [
          each.line,
          ...each.body.map((one) => one.line),
        ]);
        expect(numbers).toEqual([0, ...texts.map((_, at) => at + 1)]);
      }),
    );
  });
});

describe('BuildView', () => {
  const spec = readSpec(TIDE);
  const truths = (macros: Record<string, string>) => {
    const view = new BuildView(spec, macros);
    return spec.main.tags.slice(3).map(({ conditions }) => view.holds(conditions));
  };

  it('takes one arm of a conditional', () => {
    expect(truths(architectureMacros('aarch64'))).toEqual([true, false, false]);
    expect(truths({ ...architectureMacros('i486'), narrow: '1' })).toEqual([false, true, false]);
    expect(truths(architectureMacros('i486'))).toEqual([false, false, true]);
  });

  it('leaves the arms open that depend on what it was not told', () => {
    expect(truths({})).toEqual([undefined, false, undefined]);
  });

  it('does not know a macro that an undecided arm defines', () => {
    const { macros } = new BuildView(readSpec('%ifarch i486\n%define a 1\n%endif'));
    expect(macros.expand('%{?a} %{?b}.')).toBe('%{?a} .');
  });
});
