// Files that are not plain UTF-8: through the commands, the studio, the workbench and the ini pages.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { specify } from '../../src/spectacle/specify.ts';
import { laituri } from '../support/launcher.mjs';
import { writeFiles } from '../support/repodata.mjs';
import { scratchFolder } from './harness.ts';

/** Windows-1251, one character for each byte. */
const POGODA = '\xcf\xee\xe3\xee\xe4\xe0';
const YAML = `Name: tide
Summary: Погода
Version: 1
Release: 1
Group: Qt/Qt
License: MIT
Description: |
  Shows the state of the tide in the nearest port.
`;
const SPEC = specify({ yaml: YAML }).spec;
const asWindowsSaves = (text) => text.replaceAll('Погода', POGODA).replaceAll('\n', '\r\n');
const bytesOf = (latin1) => Buffer.from(latin1, 'latin1');
const latin1Of = (bytes) => Buffer.from(bytes).toString('latin1');

describe('a command', () => {
  async function run(files, ...words) {
    const entries = Object.entries(files).map(([name, text]) => [name, bytesOf(text)]);
    const cwd = writeFiles(scratchFolder(), Object.fromEntries(entries));
    const read = (name, encoding = 'latin1') => readFileSync(join(cwd, name), encoding);
    return { ...(await laituri(words, { cwd })), read };
  }

  it('adds a sub-package to a Windows-1251 file, and changes no other byte', async () => {
    const yaml = asWindowsSaves(YAML);
    const { code, stderr, read } = await run({ 'tide.yaml': yaml }, 'specify', '--newsub', 'doc');
    expect([code, read('tide.yaml').slice(0, yaml.length)]).toEqual([0, yaml]);
    expect(read('tide.yaml').slice(yaml.length)).toMatch(/^([^\r\n]*\r\n)+$/);
    expect(stderr).toContain('It is read as Windows-1251: “Summary: Погода”');
  });

  it('writes a new spec as UTF-8, and an old one the way it was', async () => {
    const yaml = asWindowsSaves(YAML);
    expect((await run({ 'tide.yaml': yaml }, 'specify')).read('tide.spec', 'utf8')).toBe(SPEC);
    const files = { 'tide.yaml': yaml.replace('MIT', 'BSD'), 'tide.spec': asWindowsSaves(SPEC) };
    const { read } = await run(files, 'specify', '-n');
    expect(read('tide.spec')).toBe(asWindowsSaves(SPEC).replace('MIT', 'BSD'));
  });

  it('writes nothing if the spec’s encoding lacks a letter', async () => {
    const yaml = latin1Of(YAML.replace('port', 'pört'));
    const files = { 'tide.yaml': yaml, 'tide.spec': asWindowsSaves(SPEC) };
    const { code, stderr, read } = await run(files, 'specify', '-n');
    expect([code, read('tide.spec')]).toEqual([1, asWindowsSaves(SPEC)]);
    expect(stderr).toMatch(/tide.spec:\d+: Windows-1251 has no “ö”\. Convert the file to UTF-8/);
  });

  it('takes the encoding from --encoding, and refuses a name that is none', async () => {
    const files = { 'tide.yaml': asWindowsSaves(YAML) };
    const { stderr, read } = await run(files, 'specify', '--encoding', 'KOI8-R');
    expect(stderr).not.toContain('is read as');
    expect(read('tide.spec', 'utf8')).toContain('Summary:    оНЦНДЮ\n');
    expect(await run(files, 'lint', '--encoding', 'russian', 'tide.yaml')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('"russian" is not an encoding'),
    });
  });

  it('says that a conversion’s files are saved otherwise', async () => {
    const plain = asWindowsSaves(specify({ yaml: YAML, style: 'plain' }).spec);
    const { stderr, read } = await run({ 'tide.spec': plain }, 'spec2spectacle');
    expect(stderr).toContain('tide.spec was Windows-1251 with CRLF. The new files are UTF-8');
    expect(read('tide.yaml', 'utf8')).toContain('Summary: Погода\n');
    expect(read('spec.backup/tide.spec')).toBe(plain);
  });
});

it('keeps the libraries in chunks of their own, which only encoding.ts asks for', () => {
  const scripts = readdirSync('dist/app/assets').filter((name) => name.endsWith('.js'));
  const textOf = (name) => readFileSync(join('dist/app/assets', name), 'utf8');
  const libraries = scripts.filter((name) => /iconv-lite|ISO-2022-KR/.test(textOf(name)));
  expect(libraries).toHaveLength(2);
  for (const library of libraries) {
    const importers = scripts.map(textOf).filter((text) => text.includes(`./${library}`));
    expect(importers.map((text) => text.includes(`import(\`./${library}\`)`))).toEqual([true]);
  }
});
