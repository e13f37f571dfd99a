import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { described, guarded, specWith, YAML_HEAD } from '../../../../test/support/described.ts';
import { anyYamlText } from '../../../../test/support/yaml-text.mjs';
import { findKey } from '../../chum/metadata-keys.ts';
import { lastParagraph } from './client-yaml.ts';
import { builtText } from './description.ts';
import { setField } from './edit.ts';
import { FIELD_NAMES, readFields } from './fields.ts';
import { addGuard } from './guard.ts';
import { fixAll } from './fix-all.ts';
import { readDescriptions } from './read.ts';
import { closeGaps, migrateKeys } from './repair.ts';
import { onOneLine } from './values.ts';

const inBlock = (block) => specWith(guarded(block));
const set = (text, name, values, kind = 'spec', index = 0) =>
  setField(described(text, kind, index), name, values).file;

describe('setting a key in a spec', () => {
  it('starts a guarded block below the prose, and takes it away with the last key', () => {
    expect(set(specWith('Tides.'), 'Title', ['Tide'])).toBe(inBlock('Title: Tide'));
    expect(set(inBlock('Links:\n  Help: h'), 'Help', [' '])).toBe(specWith('Tides.'));
  });

  it('stays clear of a conditional in the prose and of what follows the prose', () => {
    const [prose, rest] = ['%if 1\nTides.\n%else\nNone.\n%endif', '\n\n# Next\n%debug_package'];
    expect(set(specWith(prose + rest), 'Title', ['T'])).toBe(
      specWith(`${prose}\n\n%if 0%{?_chum}\nTitle: T\n%endif${rest}`),
    );
  });

  it.each([
    [
      'keeps a comment and an old name',
      'PackageName: A  # short\nX: y',
      'Title',
      ['B: c'],
      'PackageName: "B: c"  # short\nX: y',
    ],
    [
      'follows the order of Chum’s table',
      'Title: A\nLinks:\n    Help: h',
      'Repo',
      ['r'],
      'Title: A\nCustom:\n  Repo: r\nLinks:\n    Help: h',
    ],
    [
      'follows a sibling’s layout',
      '  Url:\n   - Help: http://h',
      'Homepage',
      ['w'],
      '  Url:\n   - Homepage: w\n   - Help: http://h',
    ],
    [
      'gives both names the value',
      'Title: A\nPackageName: B',
      'Title',
      ['C'],
      'Title: C\nPackageName: C',
    ],
    [
      'replaces a text of several lines',
      'AINote: >\n  a\n  b: c\nTitle: A',
      'AINote',
      ['d'],
      'AINote: d\nTitle: A',
    ],
    [
      'unfolds a flow section',
      'Custom: {Repo: r, X: y}',
      'Repo',
      ['s'],
      'Custom:\n  Repo: s\n  X: y',
    ],
    [
      'unfolds a flow list',
      'Categories: [Maps] # c',
      'Categories',
      ['Maps', 'Game'],
      'Categories: # c\n - Maps\n - Game',
    ],
    [
      'moves an item with its comment',
      'Screenshots:\n  - a # one\n  - b',
      'Screenshots',
      ['b', 'a', 'c'],
      'Screenshots:\n  - b\n  - a # one\n  - c',
    ],
    [
      'removes an item beside a conditional',
      'Categories:\n - Maps\n%if 1\n - Game\n%endif',
      'Categories',
      ['Game'],
      'Categories:\n%if 1\n - Game\n%endif',
    ],
    [
      'edits the arm that Chum builds',
      'Type: addon\n%if 0\nTitle: A\n%else\nTitle: B\n%endif',
      'Title',
      ['C'],
      'Type: addon\n%if 0\nTitle: A\n%else\nTitle: C\n%endif',
    ],
    [
      'keeps the block’s own macros',
      'Icon: %{url}/a.png',
      'Screenshots',
      ['%{url}/%{x}%20'],
      'Icon: %{url}/a.png\nScreenshots:\n - %{url}/%%{x}%%20',
    ],
    ['quotes what YAML 1.1 takes for a number', 'Title: A', 'Title', ['2048'], 'Title: "2048"'],
  ])('%s', (_, block, name, values, expected) => {
    expect(set(inBlock(block), name, values)).toBe(inBlock(expected));
  });

  it('stays in a guard that only an unknown key is left in', () => {
    expect(set(inBlock('Mood: calm'), 'Title', ['T'])).toBe(inBlock('Title: T\nMood: calm'));
  });

  it.each([
    ['Url: "https://example.org/ #1"', '  Homepage: "https://example.org/ #1"'],
    ['Url: {Homepage: "https://example.org/a,b"}', '  Homepage: "https://example.org/a,b"'],
  ])('keeps the quotes of %s when it gets a line of its own', (line, expected) => {
    const { file } = setField(
      described(specWith(`Tides.\n\nTitle: Tide\nType: generic\n${line}`)),
      'Help',
      ['https://a.example'],
    );
    expect(file).toContain(`\n${expected}\n`);
  });

  it('keeps CRLF', () => {
    const crlf = (text) => text.replaceAll('\n', '\r\n');
    expect(set(crlf(specWith('Tides.')), 'Title', ['Tide'])).toBe(crlf(inBlock('Title: Tide')));
  });

  it('refuses a block that a macro writes', () => {
    const text = `%define meta Title: Tide\n${specWith('Tides.\n\n%{meta}')}`;
    expect(() => set(text, 'Type', ['addon'])).toThrow('A macro writes this metadata');
  });
});

describe('setting a key in a YAML', () => {
  const block = (indent) =>
    ['', '%if 0%{?_chum}', 'Title: T', '%endif']
      .map((line) => `${line && indent + line}\n`)
      .join('');

  it.each([
    [
      'a literal',
      'Description: |- # c\n  Tides.\n\n# Next\nA: b\n',
      `Description: |- # c\n  Tides.\n${block('  ')}\n# Next\nA: b\n`,
    ],
    [
      'a plain value',
      'Description: Tides. # c\nA: b\n',
      `Description: | # c\n    Tides.\n${block('    ')}A: b\n`,
    ],
    [
      'a folded one',
      'Description: >\n  Ti\n  des.\nA: b\n',
      `Description: |\n    Ti des.\n${block('    ')}A: b\n`,
    ],
    ['a quoted one', 'Description: "  a\\nb"\n', `Description: |2\n    a\n  b\n${block('  ')}`],
    [
      'an empty one',
      'Description:\nA: b\n',
      `Description: |\n    %{summary}.\n${block('    ')}A: b\n`,
    ],
  ])('adds to %s', (_, before, after) => {
    expect(set(YAML_HEAD + before, 'Title', ['T'], 'yaml')).toBe(YAML_HEAD + after);
  });

  it('gives a sub-package the description that it lacks', () => {
    const text = `${YAML_HEAD}SubPackages:\n  - Name: data\n    Summary: Data # c\n    Group: G\n`;
    expect(described(text, 'yaml', 1).packageName).toBe('harbour-tide-data');
    expect(set(text, 'Title', ['T'], 'yaml', 1)).toBe(
      text.replace(
        '    Group: G',
        `    Description: |\n        %{summary}.\n${block('        ')}$&`,
      ),
    );
  });

  it('names the line that keeps a file from being read', () => {
    expect(readDescriptions('Name: a\nURL: %{x}\n', 'yaml').problem).toMatch(
      /^Line 2 is not valid YAML/,
    );
  });
});

describe('repairing a block', () => {
  it('renames the old keys, and no value', () => {
    const old = 'PackageName: PackageName\nPackagerName: A\nIcon: i # c\nUrl:\n  Donations: d';
    expect(migrateKeys(described(inBlock(old))).file).toBe(
      inBlock('Title: PackageName\nPackagedBy: A\nPackageIcon: i # c\nLinks:\n  Donation: d'),
    );
  });

  it('merges two sections, and keeps the value that loses in a comment', () => {
    const both = 'Url:\n - Help: %{url}/old\n - Donation: d\nLinks:\n  Help: new';
    expect(migrateKeys(described(inBlock(both))).file).toBe(
      inBlock('Links:\n  Help: new\n  Donation: d').replace('%if', '# Help: %%{url}/old\n%if'),
    );
  });

  it('moves comments out and closes the gaps', () => {
    expect(closeGaps(described(inBlock('Title: A\n\n  # Why\nType: addon'))).file).toBe(
      inBlock('Title: A\nType: addon').replace('%if', '# Why\n%if'),
    );
  });

  it('fixes all that takes no guess', () => {
    const odd =
      'PackagerName: @a\n\nTitel: T\nCategories: Media, Sailing\nCustom:\n - X: y\n - Repo: %{url}/~a';
    expect(fixAll(described(inBlock(odd))).file).toBe(
      inBlock(
        'PackagedBy: "@a"\nTitel: T\nCategories:\n - AudioVideo\n - Sailing\nCustom:\n  X: y\n  Repo: %{url}/%%7Ea',
      ),
    );
  });

  it('adds the guard', () => {
    expect(addGuard(described(specWith('Tides.\n\nTitle: A'))).file).toBe(inBlock('Title: A'));
  });
});

describe('any run of edits', () => {
  const piece = fc.constantFrom(
    ...': # " \' \\ % %% %{name} %{ %( - [ ] { , | ~ a ä 😀 1.10 no Title: %endif'.split(' '),
    ' ',
  );
  const text = fc.oneof(
    fc.string(),
    anyYamlText,
    fc.array(piece, { maxLength: 5 }).map((pieces) => pieces.join('')),
  );
  const edit = fc
    .constantFrom(...FIELD_NAMES)
    .chain((name) =>
      fc.tuple(
        fc.constant(name),
        name === 'Categories'
          ? fc.shuffledSubarray(['Maps', 'Game', '2DGraphics'])
          : fc.array(text, { maxLength: name === 'Screenshots' ? 3 : 1 }),
      ),
    );

  it.each([
    ['spec', specWith('Tides.')],
    ['yaml', `${YAML_HEAD}Description: |\n  Tides.\n\n# Last\nBuilder: none\n`],
  ])(
    'reads back as typed from a %s, in the form and in a YAML parser, and can be undone',
    (kind, file) => {
      fc.assert(
        fc.property(fc.array(edit, { maxLength: 6 }), (edits) => {
          const edited = edits.reduce(
            (now, [name, values]) => setField(now, name, values),
            described(file, kind),
          );
          const { typed } = readFields(edited);
          const strict = parse(lastParagraph(builtText(edited)), { version: '1.1' });
          for (const [name, values] of new Map(edits)) {
            const expected = values.map(onOneLine).filter(Boolean);
            const { parent } = findKey(name);
            expect(typed.get(name) ?? []).toEqual(expected);
            expect([(parent ? strict[parent] : strict)?.[name] ?? []].flat()).toEqual(expected);
          }
          expect(edits.reduce((now, [name]) => setField(now, name, []), edited).file).toBe(file);
        }),
      );
    },
  );
});
