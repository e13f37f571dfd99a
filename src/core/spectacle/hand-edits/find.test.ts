import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { HEAD } from '../../../../test/support/spectacle-samples.mjs';
import { BUILDERS } from '../known-words.ts';
import { specify } from '../specify.ts';
import { describeEdit } from './describe.ts';
import { findHandEdits } from './find.ts';

const YAML = `${HEAD}Description: |
  Tides.

  Categories:
   - Maps
Requires:
  - moon
  - sun >= 2
Files:
  - /opt/tide
  - /opt/tide.h
SubPackages:
  - Name: devel
    Summary: Headers
    Group: Qt/Qt
    Files:
      - /opt/tide.pc
`;
const SPEC = specify({ yaml: YAML }).spec;
const BUMPED = YAML.replace('1.10', '1.11');
const MOVED = SPEC.replace('/opt/tide.h\n', '').replace('/opt/tide.pc\n', '$&/opt/tide.h\n');
const HISTORIES = { 'its record': { generated: SPEC }, 'its YAML': { yamls: [YAML] } };

function undone(yaml, oldSpec, history, style?) {
  const input = { yaml, oldSpec, style };
  const { handEdits, doubtful } = findHandEdits(input, specify(input).spec, history);
  return [
    ...handEdits.map(describeEdit),
    ...doubtful.map((edit) => `Maybe: ${describeEdit(edit)}`),
  ];
}

describe.each(Object.entries(HISTORIES))('a spec that is known by %s', (_, history) => {
  const EDITED = MOVED.replace('Requires:   moon\n', '');

  it('has a moved file and a deleted requirement told from a new version', () => {
    expect(undone(BUMPED, EDITED, history)).toEqual([
      '“/opt/tide.h” was moved from %files to %files devel.',
      '“Requires: moon” was deleted from the main package’s tags.',
    ]);
  });

  it('has no edit left once the YAML says the same', () => {
    const yaml = `${BUMPED.replace('  - moon\n', '').replace('  - /opt/tide.h\n', '')}      - /opt/tide.h\n`;
    expect(undone(yaml, EDITED, history)).toEqual([]);
  });

  it.each([
    [
      'sun >= 2',
      'sun >= 3',
      '“Requires: sun >= 3” was written where the YAML gives “Requires: sun >= 2”.',
    ],
    ['%make_install\n', '$&$&', '“%make_install” was added to %install.'],
    [
      /(%make_install\n)([^]*# << install post\n)/,
      '$2$1',
      '“%make_install” was moved within %install.',
    ],
    [' - Maps', '   - Maps', 'The space before “- Maps” was changed in %description.'],
    ['Tides.\n\n', 'Tides.\n', 'The space before “Categories:” was changed in %description.'],
    ['%files\n', '%post -p /bin/true\n$&', '“%post -p /bin/true” was added.'],
  ])('has %s told when it becomes %j', (from, to, sentence) => {
    expect(undone(BUMPED, SPEC.replace(from, to), history)).toEqual([sentence]);
  });

  it('has a deleted line told, though the YAML has changed its value since', () => {
    expect(undone(YAML.replace('>= 2', '>= 3'), SPEC.replace(/.*sun.*\n/, ''), history)).toEqual([
      '“Requires: sun >= 3” was deleted from the main package’s tags.',
    ]);
  });

  it.each([
    ['other spacing', SPEC.replaceAll(':   ', ': ').replace('%build', '\n\n$&')],
    ['an earlier Spectacle’s make', SPEC.replace('%{?_smp_mflags}', '%{?jobs:-j%jobs}')],
    ['a new script with its header', `${SPEC}%post\n# >> post\nsync\n# << post\n`],
  ])('has no edit in %s', (_what, oldSpec) => {
    expect(undone(BUMPED, oldSpec, history, 'modern')).toEqual([]);
  });

  it('does not stop for a library that is new in a block', () => {
    const oldSpec = SPEC.replace('# << files\n', '/opt/lib/libtide.so.1\n$&');
    expect(undone(BUMPED, oldSpec, history).filter((each) => !each.startsWith('Maybe'))).toEqual(
      [],
    );
  });

  it('does not stop for a version that the YAML has since overtaken', () => {
    expect(undone(BUMPED, SPEC.replace('1.10', '1.10.1'), history)).toEqual([
      expect.stringMatching(/^Maybe: “Version: 1.10.1”/),
    ]);
  });
});

it('stops for a version that was lowered by hand in a recorded spec', () => {
  expect(undone(YAML, SPEC.replace('1.10', '1.9'), { generated: SPEC })).toEqual([
    expect.stringMatching(/^“Version: 1.9”/),
  ]);
});

it('takes a spec that another tool generated after the record for untouched', () => {
  const between = YAML.replace('moon', 'mars');
  const history = { generated: SPEC, yamls: [between] };
  expect(undone(BUMPED, specify({ yaml: between }).spec, history)).toEqual([]);
});

it('does not take what the original left out for deleted', () => {
  const yaml = `Requires: [mars]\n${YAML}Patches:\n  - a.patch: -p0\nBuildRequires: [b]\n`;
  expect(undone(yaml, SPEC, { yamls: [yaml] })).toEqual([]);
});

it('does not take the scripts that the original added by mistake for added by hand', () => {
  const [yaml, schema] = ['a.schema.json', 'a.schemas'].map((file) => `${HEAD}Files: [${file}]`);
  const oldSpec = specify({ yaml: schema }).spec.replaceAll('a.schemas', 'a.schema.json');
  expect(undone(yaml, oldSpec, {})).toEqual([]);
});

describe('a spec with no history', () => {
  it.each([
    ['a file in another package', MOVED],
    ['a higher version', SPEC.replace('1.10', '2.0')],
    ['a tag with other spacing', SPEC.replace('URL:', 'Requires: mars\n$&')],
    ['a tag that no key holds', SPEC.replace('URL:', 'Suggests:   mars\n$&')],
    ['a command of no builder', SPEC.replace('%make_install', '$&\nrm junk')],
    ['a changelog', `${SPEC}%changelog\n`],
  ])('stops for %s', (_, oldSpec) => {
    expect(undone(BUMPED, oldSpec, {})).toContainEqual(expect.not.stringMatching(/^Maybe/));
  });
});

describe('any package', () => {
  const some = (...items) => fc.shuffledSubarray(items);
  const files = some(
    '/opt/a',
    'arm:/opt/b',
    '/opt/lib/c.so.1',
    '/opt/icons/d.png',
    '/etc/e.schemas',
    '/usr/share/info/f.info.gz',
    '/usr/share/applications/g.desktop',
    '/lib/systemd/system/h.service',
    '%{_libdir}/i.a',
  );
  const anyYaml = (version) =>
    fc
      .record({
        Builder: fc.constantFrom(...BUILDERS),
        Requires: some('moon', 'sun >= 2', 'arm:neon', 'ix86:sse'),
        Provides: some('tides', 'ebb'),
        Sources: some('a.tar.gz'),
        ExtraSources: some('b;/etc'),
        Patches: some('a.patch', 'arm:b.patch'),
        PkgBR: some('intltool', 'zip'),
        Macros: some('a;1'),
        RunFdupes: some('opt'),
        Check: fc.boolean(),
        Description: fc.constantFrom('Tides.', 'High.\n\nLow:\n - a\n - b\n'),
        Files: files,
        SubPackages: fc
          .option(some('/opt/tide.h', '/opt/tide.pc'))
          .map((Files) =>
            Files ? [{ Name: 'devel', Summary: 'More', Group: 'Qt/Qt', Files }] : [],
          ),
      })
      .map(
        (keys) =>
          HEAD.replace('1.10', version) +
          Object.entries(keys)
            .map(([key, value]) => `${key}: ${JSON.stringify(value)}\n`)
            .join(''),
      );
  const style = fc.constantFrom('original', 'modern');
  const history = fc.constantFrom(
    (yaml, generated) => ({ generated }),
    (yaml) => ({ yamls: [yaml] }),
  );

  it('regenerates without a stop after any change of its YAML, with a history or without', () => {
    fc.assert(
      fc.property(
        anyYaml('1.10'),
        anyYaml('1.11'),
        style,
        style,
        history,
        (before, after, was, now, known) => {
          const oldSpec = specify({ yaml: before, style: was }).spec;
          expect(undone(after, oldSpec, known(before, oldSpec), now)).toEqual([]);
          const unknown = undone(after, oldSpec, {}, now);
          expect(unknown).not.toEqual([]);
          expect(unknown.filter((each) => !each.startsWith('Maybe'))).toEqual([]);
        },
      ),
    );
  });

  const EDITS = {
    add: (lines, at) => lines.toSpliced(at, 0, 'by hand'),
    change: (lines, at) => lines.with(at, `${lines[at]} by-hand`),
    delete: (lines, at) => lines.toSpliced(at, 1),
    move: (lines, at, to) => lines.with(at, '').toSpliced(to, 0, lines[at]),
  };
  const edit = fc.tuple(fc.constantFrom(...Object.values(EDITS)), fc.nat(), fc.nat());
  /** Not comments, blocks, a script's bare header, a version, or what tells the two styles apart. */
  const isEditable = (line) =>
    /^(?!# ?$|# (>>|<<|Do NOT|Generated)|%(pre|post)|make (check|test)|if test|else|fi|\.\/Build test|Version|Release|rm -rf|%defattr)./.test(
      line,
    );
  const meaning = (lines) => lines.filter(Boolean).join('\n');

  it('stops for any line that is added, changed, deleted or moved, and names an added one', () => {
    fc.assert(
      fc.property(
        anyYaml('1.10'),
        fc.array(edit, { minLength: 1, maxLength: 3 }),
        history,
        (yaml, edits, known) => {
          const generated = specify({ yaml }).spec;
          let lines = generated.split('\n');
          for (const [apply, ...picks] of edits) {
            const places = [...lines.keys()].filter((at) => isEditable(lines[at]));
            lines = apply(lines, ...picks.map((pick) => places[pick % places.length]));
          }
          fc.pre(meaning(lines) !== meaning(generated.split('\n')));
          const input = { yaml: yaml.replace('1.10', '1.11'), oldSpec: lines.join('\n') };
          const { handEdits } = findHandEdits(input, specify(input).spec, known(yaml, generated));
          expect(handEdits).not.toEqual([]);
          const named = handEdits.map(({ old }) => old?.line);
          for (const [at, line] of lines.entries())
            if (/by.hand/.test(line)) expect(named).toContain(at + 1);
        },
      ),
    );
  });

  it('does not stop once the YAML generates what the spec was edited into', () => {
    fc.assert(
      fc.property(anyYaml('1.10'), anyYaml('1.10'), history, (before, meant, known) => {
        const oldSpec = specify({ yaml: meant }).spec;
        const history = known(before, specify({ yaml: before }).spec);
        expect(undone(meant.replace('1.10', '1.11'), oldSpec, history)).toEqual([]);
      }),
    );
  });
});
