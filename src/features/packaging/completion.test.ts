import { expect, it } from 'vitest';
import { keyAt, macroSuggestions, yamlSuggestions } from './completion.ts';

/** The caret is at the bar. */
const at = (suggest, text) => suggest(text.replace('¦', ''), text.indexOf('¦'));
const labels = (text) => at(yamlSuggestions, text)?.options.map(({ label }) => label);
const inserted = (text, key) =>
  at(yamlSuggestions, text).options.find(({ label }) => label === key).insert;

it('offers the main package’s keys, less those that it has', () => {
  expect(labels('Name: a\nRe¦')).toContain('Requires');
  expect(labels('Name: a\nRe¦')).not.toContain('Name');
  expect(labels('Name: a\nRe¦')).not.toContain('AsWholeName');
  expect(at(yamlSuggestions, 'Name: a\nRe¦').from).toBe(8);
});

it.each([
  'SubPackages:\n  - Name: a\n    ¦',
  'SubPackages:\n- Name: a\n  Files:\n  - x\n  A¦',
  'SubPackages:\n  - ¦',
])('offers a sub-package’s keys in %j', (text) => {
  expect(labels(text)).toContain('AsWholeName');
  expect(labels(text)).not.toContain('Builder');
});

it.each([
  'Description: |\n  Re¦',
  'Requires:\n- Re¦',
  'SubPackages:\n  - Name: a\n    Files:\n      - Re¦',
  'Name: ¦',
])('offers nothing within the value in %j', (text) => {
  expect(labels(text)).toBeUndefined();
});

it('starts a list under its key, and leaves a colon that is there', () => {
  expect(inserted('SubPackages:\n  - Name: a\n    Fi¦', 'Files')).toBe('Files:\n      - ');
  expect(inserted('Bu¦', 'Builder')).toBe('Builder: ');
  expect(inserted('Bu¦: make', 'Builder')).toBe('Builder');
});

it('offers a key’s known words, and macros', () => {
  expect(labels('Check: ¦')).toEqual(['yes', 'no']);
  expect(labels('Builder: qm¦')).toContain('qmake5');
  expect(at(macroSuggestions, '- "%{_bi¦"').options[0]).toEqual({
    label: '_bindir',
    insert: '_bindir}',
    help: '/usr/bin',
  });
});

it.each([
  ['Ver¦sion: 1', 'Version'],
  ['Description: |\n  Name: ¦Tide', 'Description'],
  ['SubPackages:\n- Name: a\n  Files:\n  - ¦x', 'Files'],
  ['Name: a\n¦', undefined],
])('finds the key to explain in %j', (text, name) => {
  expect(at(keyAt, text)?.name).toBe(name);
});
