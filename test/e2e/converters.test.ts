import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { type SpecOptions, specToSpectacle } from '../../src/core/spectacle/convert/from-spec.ts';
import { LAITURI } from '../support/launcher.mjs';
import { hasRpmspec, rpmspecFacts } from '../support/rpmspec-facts.ts';
import { lacks, publicPackages } from '../support/shared-data.mjs';
import {
  AWKWARD_SPECS,
  BUILDER_FILES,
  BUILDER_INI,
  SILICA_APP,
  specWith,
  SPLIT_CONDITIONAL,
} from '../support/spec-samples.ts';
import { scratchFolder } from './harness.ts';

/** Runs a command in a new folder with those files, and gives all that the folder then holds. */
function run(words: string[], given: Record<string, string | Buffer>, input = '') {
  const cwd = scratchFolder();
  for (const [name, content] of Object.entries(given)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), content);
  }
  const { status, stderr } = spawnSync(process.execPath, [LAITURI, ...words], {
    cwd,
    input,
    encoding: 'utf8',
  });
  const files = Object.fromEntries(
    readdirSync(cwd, { recursive: true, encoding: 'utf8' })
      .filter((name) => statSync(join(cwd, name)).isFile())
      .sort()
      .map((name) => [name, readFileSync(join(cwd, name), 'utf8')]),
  );
  return { status, stderr, files };
}

describe('laituri spec2spectacle', () => {
  it('converts the only spec here, keeps the old one, and leaves nothing for specify to change', () => {
    const { status, stderr, files } = run(['spec2spectacle'], { 'harbour-tide.spec': SILICA_APP });
    expect(status).toBe(0);
    expect(Object.keys(files)).toEqual([
      'harbour-tide.changes',
      'harbour-tide.spec',
      'harbour-tide.yaml',
      'spec.backup/harbour-tide.spec',
    ]);
    expect(files['spec.backup/harbour-tide.spec']).toBe(SILICA_APP);
    expect(stderr).toContain('harbour-tide.spec:13: note: This Recommends fits no key');
    expect(run(['specify', '-N', '-n'], files)).toMatchObject({ status: 0, files });
  });

  it('takes the original’s flags, and works in the spec’s folder', () => {
    const spec = specWith({
      top: '%define a b',
      tags: 'Requires: %a',
      sections: '%build\nmake\n%install\n%make_install',
      files: '/c',
    });
    const words = [
      'spec2spectacle',
      '-rf',
      '--no-builder-parsing',
      '-o',
      'new.yaml',
      'rpm/old.spec',
    ];
    const { stderr, files } = run(words, { 'rpm/old.spec': spec });
    expect(Object.keys(files)).toEqual([
      'rpm/new.yaml',
      'rpm/spec.backup/old.spec',
      'rpm/tide.spec',
    ]);
    expect(files['rpm/new.yaml']).toContain(
      'Requires:\n    - b\nConfigure: none\nBuilder: none\nFiles:\n    - /c\n',
    );
    expect(stderr).toContain('The spec lists tide.yaml as Source100');
  });

  it('asks before it replaces a YAML, and never replaces a .changes file', () => {
    const given = {
      'harbour-tide.changes': 'Mine',
      'harbour-tide.spec': SILICA_APP,
      'harbour-tide.yaml': 'Old',
    };
    expect(run(['spec2spectacle'], given)).toEqual({
      status: 1,
      stderr: expect.stringContaining('Go on? (y/N) no'),
      files: given,
    });
    expect(run(['spec2spectacle'], given, 'y\n').files).toMatchObject({
      'harbour-tide.changes': 'Mine',
      'harbour-tide.yaml': expect.stringContaining('Builder: qmake5'),
      'spec.backup/harbour-tide.yaml': 'Old',
    });
  });

  it.each([
    ['UTF-16 with CRLF', Buffer.from(`\ufeff${SILICA_APP.replaceAll('\n', '\r\n')}`, 'utf16le')],
    ['Latin-1', Buffer.from(SILICA_APP, 'latin1')],
  ])('reads %s like a clean file', (_, bytes) => {
    const { yaml, spec } = specToSpectacle(SILICA_APP);
    expect(run(['spec2spectacle'], { 'a.spec': bytes }).files).toMatchObject({
      'a.yaml': yaml,
      'harbour-tide.spec': spec,
    });
  });

  it.each([
    [[], { 'a.spec': specWith({ tags: '%if 1' }) }, 1, 'a.spec:7: error: This %if has no %endif.'],
    [[], { 'a.spec': SILICA_APP, 'b.spec': SILICA_APP }, 1, 'Name one of a.spec, b.spec.'],
    [[], { 'a.spec': SPLIT_CONDITIONAL }, 1, 'a.spec:16: error: libkelp loses "Requires: zlib".'],
    [
      [],
      { 'a.spec': '%define flavour small\n%include common.inc\n', 'common.inc': specWith({}) },
      1,
      'a.spec:2: error: “%include common.inc” takes a part',
    ],
    [['b.spec'], {}, 1, 'b.spec: There is no such file.'],
    [['-o', 'a.spec'], { 'a.spec': SILICA_APP }, 1, 'The YAML cannot be a.spec'],
    [['-o', 'gone/a.yaml'], { 'a.spec': SILICA_APP }, 1, 'There is no folder gone.'],
    [[], { 'a.spec': SILICA_APP, 'spec.backup': 'A file' }, 1, 'no backup can be made'],
    [['-x'], { 'a.spec': SILICA_APP }, 2, "Unknown option '-x'"],
  ])('leaves every file alone after a fault, case %#', (words, files, status, message) => {
    expect(run(['spec2spectacle', ...words], files)).toEqual({
      status,
      stderr: expect.stringContaining(message),
      files,
    });
  });
});

describe('laituri ini2spectacle', () => {
  const given = {
    ...BUILDER_FILES,
    'tide.ini': BUILDER_INI,
    Makefile: 'all:\n\tspec-builder tide.ini\n',
  };

  it('converts, and moves what it used into the backup folder', () => {
    const description = Buffer.from('Åland\r\n', 'latin1');
    const { status, files } = run(['ini2spectacle', '-f'], {
      ...given,
      'tide.desc': description,
      'tide.spec': 'Old',
      README: '',
    });
    expect(status).toBe(0);
    expect(
      Object.keys(files)
        .map((name) => name.replace('spec-builder.backup/', '>'))
        .join(' '),
    ).toBe(
      'README >Makefile >devel.files >tide.desc >tide.files >tide.ini >tide.install >tide.spec tide.spec tide.yaml',
    );
    expect(files['tide.yaml']).toContain('Description: |\n    Åland\n');
    expect(files['tide.yaml']).toContain("Files:\n    - '%{_bindir}/tide'\n");
  });

  it('leaves every file alone after an error', () => {
    const files = { ...given, 'tide.ini': BUILDER_INI.replace('[devel]', '[other]') };
    expect(run(['ini2spectacle'], files)).toEqual({
      status: 1,
      stderr: expect.stringContaining(
        'tide.ini:20: error: The sub-package devel has no [devel] section.',
      ),
      files,
    });
  });
});

const PLAIN_BUILD = ['--target', 'aarch64'];
const CHUM_BUILD = ['--target', 'armv7hl', '--define', '_chum 1', '--define', 'vendor chum'];

/** What rpmspec finds only before (-) or only after (+), and what the converter warns of. */
function compare(text: string) {
  const [found, named] = [new Set<string>(), new Set<string>()];
  const compareIn = (flags: string[], options: SpecOptions) => {
    const { spec = '', diagnostics } = specToSpectacle(text, options);
    for (const { severity, message } of diagnostics) if (severity !== 'note') named.add(message);
    const [before, after] = [rpmspecFacts(text, flags), rpmspecFacts(spec, flags)];
    expect(before.length).toBeGreaterThan(5);
    for (const fact of before) if (!after.includes(fact)) found.add(`- ${fact}`);
    for (const fact of after) if (!before.includes(fact)) found.add(`+ ${fact}`);
  };
  compareIn(CHUM_BUILD, {});
  // Another build, and replacing macros, can only matter to a spec that has some.
  if (/^%(if|define|global)/m.test(text))
    compareIn(PLAIN_BUILD, { replaceMacros: true, filesInYaml: true });
  return { found: [...found], named: [...named] };
}

describe.skipIf(lacks(hasRpmspec, 'the comparison of converted specs', 'rpmspec'))(
  'rpmspec',
  () => {
    it.each(Object.entries(AWKWARD_SPECS))('finds the same before and after in %s', (_, text) => {
      expect(compare(text)).toEqual({ found: [], named: [] });
    });

    it.each([
      ['an unknown tag', specWith({ tags: 'Require: moon' }), '7: error: rpm knows no tag'],
      [
        'a hyphen in Version',
        specWith({}).replace('1.10', '1-10'),
        '3: error: rpm refuses the Version',
      ],
      [
        'a command among the tags',
        specWith({ tags: '%make_build' }),
        '7: error: rpm takes only tags',
      ],
      ['a file among the tags', specWith({ tags: '%{_bindir}/tide' }), '7: error: '],
    ])('cannot read a spec with %s, which is not converted', (_, text, message) => {
      expect(() => rpmspecFacts(text)).toThrow();
      const files = { 'tide.spec': text };
      expect(run(['spec2spectacle'], files)).toEqual({
        status: 1,
        stderr: expect.stringContaining(message),
        files,
      });
    });

    it('finds the same before and after, wherever a conditional is put, unless the spec is refused', () => {
      let converted = 0;
      const sample = fc.constantFrom(...Object.values(AWKWARD_SPECS), SPLIT_CONDITIONAL);
      fc.assert(
        fc.property(
          sample,
          fc.constantFrom('%if 1', '%if 0%{?a}'),
          fc.nat(),
          fc.nat(),
          (text, test, from, count) => {
            const lines = text.split('\n');
            const start = from % lines.length;
            const edited = lines
              .toSpliced(start + (count % 8), 0, '%endif')
              .toSpliced(start, 0, test)
              .join('\n');
            const { spec } = specToSpectacle(edited);
            if (spec === undefined) return;
            converted++;
            // rpm puts a blank line for each conditional in a description.
            const factsOf = (each) =>
              rpmspecFacts(each)
                .map((fact) => fact.replace(/\s+/g, ' '))
                .sort();
            expect(factsOf(spec)).toEqual(factsOf(edited));
          },
        ),
        { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 60) },
      );
      expect(converted).toBeGreaterThan(10);
    });

    const folder = publicPackages('handwritten-specs', 'converting real specs');
    describe.skipIf(!folder)('on real specs', () => {
      const names = folder ? readdirSync(folder).filter((name) => name.endsWith('.spec')) : [];

      it('has all 46', () => {
        expect(names).toHaveLength(46);
      });

      it.each(names)('finds the same before and after in %s', (name) => {
        expect(compare(readFileSync(join(folder, name), 'utf8'))).toEqual({
          found: [],
          named: [],
        });
      });
    });
  },
);
