import fc from 'fast-check';
import { expect, it } from 'vitest';
import { damaged, FEWER_RUNS, misplaced } from '../../../../test/support/damaged-text.ts';
import { described, guarded, specWith, YAML_HEAD } from '../../../../test/support/described.ts';
import { builtPackages } from './built-packages.ts';
import { checkMetadata } from './check.ts';
import { clientViews } from './clients.ts';
import { setField } from './edit.ts';
import { readFields } from './fields.ts';
import { fixAll } from './fix-all.ts';
import { readDescriptions } from './read.ts';

const BLOCK = `PackageName: Tide
Type: desktop-application
Categories:
 - Maps
Custom: {Repo: "%{url}"}
Screenshots: [https://tide.example/a.png]
Url:
  Help: https://tide.example/help # Forum`;
const inYaml = (text: string) =>
  `${YAML_HEAD}Description: |\n${text.replace(/^(?=.)/gm, '  ')}\nBuilder: none\n`;

it.each([
  ['spec', damaged(guarded(BLOCK)).map((text) => specWith(text))],
  ['yaml', fc.oneof(damaged(guarded(BLOCK)).map(inYaml), damaged(inYaml(guarded(BLOCK))))],
] as const)('checks, fixes and edits damaged metadata in a %s, or says why not', (kind, files) => {
  fc.assert(
    fc.property(files, (file) => {
      expect(misplaced(checkMetadata(file, kind), file)).toEqual([]);
      const { descriptions, problem } = readDescriptions(file, kind);
      expect(descriptions.length === 0).toBe(problem !== undefined);
      if (problem) return;
      let edited;
      try {
        edited = setField(fixAll(descriptions[0]), 'DeveloperName', ['Skerry: #1']);
      } catch (error) {
        expect(error.message).toMatch(/^(This change was not made|A macro writes)/);
        return;
      }
      expect(readFields(edited).typed.get('DeveloperName')).toEqual(['Skerry: #1']);
    }),
    FEWER_RUNS,
  );
});

it('does not add a key where the next line would become part of its value', () => {
  const description = described(specWith(guarded('Title: Tide\nType: addon\n  Stray: line')));
  expect(() => setField(description, 'DeveloperName', ['Skerry'])).toThrow(
    '“Stray: line” would become part of DeveloperName',
  );
});

it('does not add a key where an unclosed conditional would hide it', () => {
  const description = described(specWith('%if 0%{?_chum}\nTides.\n%if 0\nMore.'));
  expect(() => setField(description, 'DeveloperName', ['Skerry'])).toThrow(
    'Chum would not see DeveloperName there',
  );
});

it('previews damaged metadata for all three clients', () => {
  fc.assert(
    fc.property(damaged(guarded(BLOCK)), (text) => {
      const [built] = builtPackages(specWith(text), undefined).packages;
      expect(clientViews(built)).toHaveLength(3);
    }),
    FEWER_RUNS,
  );
});

it.each([
  ['lists in lists', `${BLOCK}\nAICode: ${'['.repeat(7000)}\nAINote: b`],
  ['a long block', `${BLOCK}\nAINote: ${'a '.repeat(8000)}`],
])('still reads, and says what it does not check of, %s', (_, block) => {
  const file = specWith(guarded(block));
  expect(readFields(described(file)).typed.get('Title')).toEqual(['Tide']);
  expect(checkMetadata(file, 'spec').map(({ message }) => message)).toContainEqual(
    expect.stringMatching(/limit of (32 levels|16,000 characters)/),
  );
});
