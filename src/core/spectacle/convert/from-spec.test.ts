import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { AWKWARD_SPECS, SILICA_APP, specWith } from '../../../../test/support/spec-samples.ts';
import { readSpec } from '../../rpm/spec/read.ts';
import { DiagnosticCollector } from '../../diagnostics/diagnostic.ts';
import { specify } from '../specify.ts';
import { reportDifferences } from './compare.ts';
import { type SpecOptions, specToSpectacle } from './from-spec.ts';

function convert(text: string, options?: SpecOptions) {
  const { yaml = '', spec = '', diagnostics, changes } = specToSpectacle(text, options);
  return {
    yaml,
    spec,
    changes,
    keys: parse(yaml, { schema: 'failsafe' }) as Record<string, unknown>,
    block: (name: string) => new RegExp(`# >> ${name}\n([^]*?)\n?# << ${name}\n`).exec(spec)?.[1],
    said: (code: string) =>
      diagnostics
        .filter((each) => each.code === code || each.severity === code)
        .map(({ line, message }) => `${line}: ${message}`),
  };
}

describe('a Silica app', () => {
  const { yaml, block, said, changes } = convert(SILICA_APP);

  it('gets the YAML that a person would write', () => {
    expect(yaml).toBe(`# Tide, for Sailfish OS
Name: harbour-tide
Summary: 'Tides: high and low'
Version: 1.10
Release: 1%{?dist}
Group: Unspecified
License: MIT
URL: https://example.org/tide
Sources:
    - '%{name}-%{version}.tar.bz2'
SourcePrefix: '%{name}-%{version}/app'
Patches:
    - moon.patch
Description: |
    Tide tables for the Åland Islands.

    %if 0%{?_chum}
    Title: Tide
    Categories:
     - Maps
    %endif

Requires:
    # Silica itself
    - sailfishsilica-qt5 >= 0.10.9
    - qml(Nemo.Configuration)
PkgBR:
    - arm:neon-devel
PkgConfigBR:
    - sailfishapp >= 1.0.2
    - Qt5Core
Builder: qmake5
QMakeOptions:
    - VERSION='%{version} beta'
    - CONFIG+=release
NoIconCache: yes
`);
  });

  it('keeps the rest in blocks and a .changes file', () => {
    expect(block('macros')).toBe(
      '%define __provides_exclude_from ^%{_datadir}/.*$\nRecommends: tide-ports',
    );
    expect(block('post')).toBe('if [ "$1" = 1 ]; then\n    echo Welcome\nfi');
    expect(block('macros2')).toBe('%posttrans\nsystemctl-user daemon-reload');
    expect(block('files')).toContain('%{_datadir}/%{name}/lib/libmoon.%{nil}so.1');
    expect(changes).toBe('* Mon Jan 05 2026 A. Sailor <a@example.org> - 1.10-1\n- Larger digits\n');
  });

  it('is told of each command that is spelt anew, and of no difference', () => {
    expect(said('convert-command')).toEqual([
      '29: In %prep, "%autosetup -p1 -n harbour-tide-1.10/app" becomes "%setup -q -n harbour-tide-1.10/app".',
      '34: In %build, "%make_build" becomes "make %{?_smp_mflags}".',
    ]);
    expect(said('error')).toEqual([]);
  });
});

describe('building', () => {
  const built = (build: string, install: string, tags = '', options?: SpecOptions) =>
    convert(specWith({ tags, sections: `%build\n${build}\n%install\n${install}` }), options);

  it.each([
    [
      '%configure --disable-static --a\nmake %{?_smp_mflags}',
      '%make_install',
      { Builder: 'make', Configure: 'configure', ConfigOptions: ['--a'] },
    ],
    [
      '%reconfigure --disable-static\n%{__make}',
      'make install DESTDIR=$RPM_BUILD_ROOT',
      { Builder: 'single-make', Configure: 'reconfigure' },
    ],
    [
      '%cmake . -DA=1\n%make_build',
      '%make_install',
      { Builder: 'make', Configure: 'cmake', ConfigOptions: ['-DA=1'] },
    ],
    [
      '%qtc_qmake5 \\\n%ifarch %{ix86}\n A=1 \\\n%endif\n B=2\n%qtc_make %{?_smp_mflags}',
      '%qmake5_install',
      { Builder: 'qtc5', QMakeOptions: ['ix86:A=1', 'B=2'] },
    ],
    ['%{py3_build}', '%py3_install', { Builder: 'python3' }],
    [
      '%configure --disable-static\nmake V=1',
      '%make_install',
      { Builder: 'none', Configure: 'configure' },
    ],
    ['%cmake\n%cmake_build', '%cmake_install', { Builder: 'none', Configure: 'none' }],
    ['%qmake5 && true\n%make_build', '%qmake5_install', { Builder: 'none', Configure: 'none' }],
  ])('finds the builder of %j', (build, install, expected) => {
    const { keys, said } = built(build, install);
    expect(keys).toMatchObject(expected);
    expect(said('error')).toEqual([]);
  });

  it('takes the builder cmake only where the spec asks for cmake, as that builder adds it', () => {
    const { keys } = built('%cmake .\n%make_build', '%make_install', 'BuildRequires: cmake');
    expect([keys.Builder, keys.PkgBR]).toEqual(['cmake', undefined]);
  });

  it('keeps a configure line that Spectacle would add --disable-static to, and what surrounds the builder', () => {
    const { block } = built(
      'cd src\n%configure\n%make_build\nmake doc',
      'rm -rf %{buildroot}\ncd src\n%make_install\nrm a',
    );
    expect(['build pre', 'build post', 'install pre', 'install post'].map(block)).toEqual([
      'cd src\n%configure',
      'make doc',
      'cd src',
      'rm a',
    ]);
  });

  it('leaves the scripts whole on request', () => {
    const { keys, block } = built('%qmake5\n%make_build', '%qmake5_install', '', {
      noBuilderParsing: true,
    });
    expect([keys.Builder, block('build post'), block('install post')]).toEqual([
      'none',
      '%qmake5\n%make_build',
      '%qmake5_install',
    ]);
  });

  it('makes keys of a closing %find_lang and of %check', () => {
    const text = specWith({ sections: '%install\n%find_lang tide --with-qt\n%check\n./test' });
    const { keys, block } = convert(text.replace('%files', '%files -f tide.lang'));
    expect(keys).toMatchObject({ LocaleName: 'tide', LocaleOptions: '--with-qt', Check: 'yes' });
    expect(block('check')).toBe('./test');
  });

  it('keeps patches at other levels, with their numbers and their order', () => {
    const { keys, block } = convert(AWKWARD_SPECS['patches at other levels']);
    expect([keys.SetupOptions, keys.Patches]).toEqual(['-q -c', undefined]);
    expect(block('macros')).toBe('Patch3: a.patch\nPatch9: b.patch');
    expect(block('setup')).toBe('%patch -P 9 -p0\n%patch -P 3 -p2');
  });

  it('tells of a here-document that the original specify would spoil', () => {
    expect(built('', 'cat > a <<EOF\n  b\nEOF').said('convert-indentation')).toEqual([
      '13: The original specify would strip this here-document’s indentation. "laituri specify" keeps it.',
    ]);
  });
});

describe('what YAML cannot hold', () => {
  it.each(Object.entries(AWKWARD_SPECS))('survives regeneration: %s', (_, text) => {
    const { yaml, spec, said } = convert(text);
    expect([...said('error'), ...said('warning')]).toEqual([]);
    expect(specify({ yaml, oldSpec: spec })).toMatchObject({ spec });
  });

  it('keeps the arms of a conditional around what stays in a block', () => {
    const { block } = convert(
      specWith({ tags: '%ifarch aarch64\nRequires: wide\n%else\nRequires: narrow\n%endif' }),
    );
    expect(block('macros')).toBe('%ifarch aarch64\n%else\nRequires: narrow\n%endif');
  });

  it('puts a tag that needs the version below Version', () => {
    expect(convert(specWith({ tags: 'Suggests: data = %{version}' })).keys.License).toBe(
      'MIT\nSuggests: data = %{version}',
    );
  });

  it('keeps triggers, and ends a block of Lua before the block’s closing comment', () => {
    const sections = '%triggerin -- moon\necho moon\n%pretrans -p <lua>\nprint(1)';
    expect(convert(specWith({ sections })).block('macros2')).toBe(`${sections}\n%end`);
  });

  it('moves definitions from the end of the last description', () => {
    const { keys, block } = convert(
      specWith({ description: 'Tides.\n\n%define _binary_payload w6.xzdio' }),
    );
    expect([keys.Description, block('macros2')]).toEqual([
      'Tides.\n',
      '%define _binary_payload w6.xzdio',
    ]);
  });

  it('drops the markers of a spec that once was Spectacle’s', () => {
    expect(convert(specWith({ files: '# >> files\n/a\n# << files' })).block('files')).toBe('/a');
  });
});

describe('differences', () => {
  function refusal(text: string): string[] {
    const { yaml, spec, said } = convert(text);
    expect([yaml, spec]).toEqual(['', '']);
    return said('error');
  }

  it('refuses a requirement that Spectacle adds', () => {
    const sections = '%post\n/sbin/ldconfig\necho new\n%postun -p /sbin/ldconfig';
    expect(refusal(specWith({ sections, files: '%{_libdir}/libtide.so.1' }))).toEqual([
      '1: Spectacle adds "Requires(post): /sbin/ldconfig" to tide.',
    ]);
  });

  it('refuses a value that moving a definition changes', () => {
    const text = specWith({ top: '%define port a', tags: 'Requires: %{port}\n%define port b' });
    expect(refusal(text)).toEqual(['8: In tide, "Requires: a" becomes "Requires: b".']);
  });

  it('refuses, and names the build in which alone something changes', () => {
    const top = '%if 0%{?_chum}\n%define prefix chum-\n%endif';
    const text = specWith({ top }).replace('Name: tide', 'Name: %{?prefix}tide');
    expect(refusal(text)).toEqual(['4: The package chum-tide becomes tide in Chum’s build.']);
  });

  it('refuses a spec with more builds than it compares', () => {
    const tags = Array.from({ length: 64 }, (_, at) => `%if 0%{?a${at}}\n%endif`).join('\n');
    expect(refusal(specWith({ tags }))).toEqual([expect.stringContaining('tell 65 builds apart')]);
  });

  it('sees a command that runs at another turn', () => {
    const collector = new DiagnosticCollector();
    const [before, after] = ['a\nb', 'b\na'].map((commands) =>
      readSpec(specWith({ sections: `%build\n${commands}` })),
    );
    reportDifferences(before, after, collector);
    expect(collector.all.map(({ message }) => message)).toEqual([
      'In %build, "a" would run later than it does now.',
    ]);
  });

  it('sees none where a repeated tag takes its last value, as in rpm', () => {
    const { block, said } = convert(specWith({ tags: 'License: BSD' }));
    expect(block('macros')).toBe('%define chosen_license MIT\n%define chosen_license BSD');
    expect(said('error')).toEqual([]);
  });

  it('names what it leaves out', () => {
    const text = specWith({
      tags: 'BuildRoot: /tmp/a',
      sections: '%clean\n# tidy\nrm -rf $RPM_BUILD_ROOT',
    });
    expect(
      convert(text)
        .said('convert-dropped')
        .map((each) => parseInt(each)),
    ).toEqual([7, 10, 11]);
  });
});

describe('options', () => {
  it('puts file lists into the YAML, unless a condition is in the way', () => {
    const files = (list: string) => convert(specWith({ files: list }), { filesInYaml: true });
    expect(files('%doc *.md\n%ifarch %{arm}\n/a\n%endif').keys.Files).toEqual([
      '%doc *.md',
      'arm:/a',
    ]);
    expect(files('%if 0%{?a}\n/a\n%endif').block('files')).toBe('%if 0%{?a}\n/a\n%endif');
  });

  it('writes macros out in tags, and keeps the definitions that scripts or rpm need', () => {
    const top = '%define a 1\n%define b %{a}.2\n%define c moon\n%define _d 4';
    const text = specWith({ top, tags: 'Requires: %c = %{b}.%{_d}', files: '/%{c}' });
    const { keys, block } = convert(text, { replaceMacros: true });
    expect([keys.Requires, block('macros')]).toEqual([
      ['moon = 1.2.4'],
      '%define c moon\n%define _d 4',
    ]);
  });
});

describe('bad input', () => {
  it.each([
    [
      specWith({}).replace('License: MIT\n', ''),
      '1: This spec has no License, which every package needs.',
    ],
    [
      specWith({ files: '/a\n'.repeat(20_000) }),
      '1: This spec is longer than the converter’s limit of 20,000 lines.',
    ],
    [specWith({ tags: '%if 1' }), '7: This %if has no %endif.'],
    [
      specWith({}).replace('tide', '../tide'),
      '1: The Name is "../tide" here. Spectacle names files after it, so write it out as a plain name.',
    ],
    [
      specWith({ tags: 'Source100: a.png' }),
      '7: Spectacle takes Source100 for the YAML file. Give this source another number.',
    ],
    [
      convert(SILICA_APP).spec,
      '2: Spectacle generated this spec. Edit its YAML, or remove this header to convert it again.',
    ],
  ])('gives no files, and names the line and the cause, case %#', (text, expected) => {
    const { yaml, spec, said } = convert(text);
    expect([yaml, spec, ...said('error')]).toEqual(['', '', expected]);
  });

  it('gives either an error or a spec that regenerates, whatever lines are mixed in', () => {
    const lines = Object.values(AWKWARD_SPECS).flatMap((text) => text.split('\n'));
    const edit = fc.tuple(
      fc.nat(),
      fc.oneof({ weight: 5, arbitrary: fc.constantFrom(...lines) }, fc.string()),
    );
    fc.assert(
      fc.property(
        fc.constantFrom(...Object.values(AWKWARD_SPECS)),
        fc.array(edit, { maxLength: 3 }),
        fc.boolean(),
        (text, edits, isOn) => {
          const mixed = text.split('\n');
          for (const [at, line] of edits) mixed.splice(at % mixed.length, 0, line);
          const { yaml, spec, diagnostics } = specToSpectacle(mixed.join('\n'), {
            filesInYaml: isOn,
            replaceMacros: isOn,
          });
          expect(diagnostics.some(({ severity }) => severity === 'error')).toBe(yaml === undefined);
          if (yaml !== undefined) expect(specify({ yaml, oldSpec: spec }).spec).toBe(spec);
        },
      ),
    );
  });

  it('keeps any summary whole in the YAML', () => {
    const summary = fc.string({
      unit: fc.constantFrom(...Array.from('a1 :#\'"-*&[{|>?~\\\t\u0085é'), 'no'),
      minLength: 1,
    });
    fc.assert(
      fc.property(summary, (text) => {
        fc.pre(text.trim() !== '');
        expect(convert(specWith({}).replace('Tides', () => text)).spec).toContain(
          `Summary:    ${text.trim()}\n`,
        );
      }),
    );
  });
});
