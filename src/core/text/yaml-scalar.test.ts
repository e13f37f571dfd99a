import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { lacks } from '../../../test/support/shared-data.mjs';
import { anyYamlText } from '../../../test/support/yaml-text.mjs';
import { writeScalar } from './yaml-scalar.ts';

const PYTHON = '/usr/bin/python3';
/** With `asTyped`, numbers stay text, as Spectacle has them. */
const READ_WITH_PYYAML = `
import json, sys, yaml
class AsTyped(yaml.SafeLoader): pass
for tag in ('int', 'float'):
    AsTyped.add_constructor('tag:yaml.org,2002:' + tag, lambda loader, node: node.value)
def read(text, as_typed):
    try: return yaml.load(text, AsTyped if as_typed else yaml.SafeLoader)
    except Exception as error: return str(error)
json.dump([read(*each) for each in json.load(sys.stdin)], sys.stdout, default=repr)`;

const styles = fc.record({ quote: fc.constantFrom('"', "'"), isQuoted: fc.boolean() });
const inEveryPlace = (text, style) => `plain: ${writeScalar(text, style)}
flow: [${writeScalar(text, { ...style, inFlow: true })}]
items:
    - ${writeScalar(text, { ...style, blockIndent: '    ' })}
block: ${writeScalar(text, { ...style, blockIndent: '' })}
`;
const expected = (text) => ({ plain: text, flow: [text], items: [text], block: text });

it.each([
  ['Tide tables', {}, 'Tide tables'],
  ["'Tide' tables", {}, `"'Tide' tables"`],
  ['%{name}', { quote: "'" }, "'%{name}'"],
  ['yes', {}, '"yes"'],
  ['1.10', {}, '"1.10"'],
  ['1.10', { plain: 'numbers' }, '1.10'],
  ['0x0104', { plain: 'integers and flags' }, '0x0104'],
  ['12:34:56', { plain: 'integers and flags' }, '"12:34:56"'],
  ['a, b', { inFlow: true }, '"a, b"'],
  ['a\u2028', {}, '"a\\u2028"'],
  ['a\nb\n', { blockIndent: '  ' }, '|\n      a\n      b'],
])('writes %j with %j as %j', (text, style, written) => {
  expect(writeScalar(text, style)).toBe(written);
});

it.each(['1.1', '1.2'])('writes any text so that YAML %s reads it back', (version) => {
  fc.assert(
    fc.property(anyYamlText, styles, (text, style) => {
      expect(parse(inEveryPlace(text, style), { version })).toEqual(expected(text));
    }),
  );
});

const hasPyYaml = spawnSync(PYTHON, ['-c', 'import yaml']).status === 0;

describe.skipIf(lacks(hasPyYaml, 'reading YAML with PyYAML', 'python3-yaml'))('PyYAML', () => {
  it.each([
    ['Chum’s website', undefined],
    ['Spectacle', 'numbers'],
  ])('reads any text back as %s uses it', (_, plain) => {
    const cases = fc.sample(fc.tuple(anyYamlText, styles), 1000);
    const files = cases.map(([text, style]) => [inEveryPlace(text, { ...style, plain }), !!plain]);
    const { stdout } = spawnSync(PYTHON, ['-c', READ_WITH_PYYAML], {
      input: JSON.stringify(files),
    });
    expect(JSON.parse(stdout)).toEqual(cases.map(([text]) => expected(text)));
  });
});
