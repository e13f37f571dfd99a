import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { closingBracket } from '../../src/core/rpm/spec/macro-syntax.ts';

export const hasRpmspec = spawnSync('rpmspec', ['--version']).status === 0;

const words = (text: string): string[] => text.split(/\s+/);
const TAGS = words(
  'Version Release Epoch Summary License Group URL Vendor Packager Arch Description',
);
const SCRIPTS = words('PreIn PostIn PreUn PostUn PreTrans PostTrans');
const LISTS = words(`ProvideNevrs ConflictNevrs ObsoleteNevrs RecommendNevrs SuggestNevrs
  SupplementNevrs EnhanceNevrs Prefixes`);
const END = '<end>';
const single = (tag: string): string => `%|${tag}?{%{name} ${tag}: %{${tag}}${END}}|`;
const each = (tag: string, more = ''): string => `[%{=name} ${tag}${more}: %{${tag}}${END}]`;
const REQUIRES = each('RequireNevrs', '(%{RequireFlags:deptype})');
const BINARY_FORMAT = [
  ...[...TAGS, ...SCRIPTS].map(single),
  ...[...LISTS, ...SCRIPTS.map((script) => `${script}Prog`)].map((tag) => each(tag)),
  REQUIRES,
].join('');
const SOURCE_FORMAT = words('RequireNevrs ConflictNevrs ExclusiveArch ExcludeArch Source Patch')
  .map((tag) => `[source ${tag}: %{${tag}}${END}]`)
  .join('');

/** What rpm itself finds in a spec, as sorted lines such as `tide-devel Group: Qt/Qt`. */
export function rpmspecFacts(spec: string, flags: readonly string[] = []): string[] {
  const folder = mkdtempSync(join(tmpdir(), 'laituri-rpmspec-'));
  try {
    const path = join(folder, 'package.spec');
    writeFileSync(path, withoutCode(spec));
    const query = (kind: string, format: string): string[] =>
      execFileSync('rpmspec', ['-q', kind, '--qf', format, ...flags, path], {
        encoding: 'utf8',
        stdio: 'pipe',
      }).split(END);
    const facts = [...query('--builtrpms', BINARY_FORMAT), ...query('--srpm', SOURCE_FORMAT)];
    return [...new Set(facts.flatMap(oneScriptEach).map(withoutLayout))]
      .filter((fact) => !/^$|^source Source: .*\.yaml$/.test(fact))
      .sort();
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** rpmspec would run `%(…)` and Lua, and read other files. */
function withoutCode(spec: string): string {
  const code = /%%|%\(|%\{(?:lua|load):/g;
  let [result, from] = ['', 0];
  for (let match = code.exec(spec); match; match = code.exec(spec)) {
    if (match[0] === '%%') continue;
    result += `${spec.slice(from, match.index)}0`;
    from = code.lastIndex = closingBracket(spec, match.index + 1) + 1 || spec.length;
  }
  return (result + spec.slice(from)).replace(/^\s*%include\b.*/gm, '');
}

/** Scripts count without comments and blank lines. */
function withoutLayout(fact: string): string {
  if (/^\S+ Description:/.test(fact)) return fact.replace(': \n', ': ').trim();
  const [, name, text] = /^(\S+ \S+): ([^]*)$/.exec(fact) ?? [];
  const lines = text?.split('\n').filter((line) => !/^\s*(#|$)/.test(line));
  return lines?.length ? `${name ?? ''}: ${lines.map((line) => line.trimEnd()).join('\n')}` : '';
}

/** `Requires(pre,post)` says what `Requires(pre)` and `Requires(post)` say, whoever asked for them. */
function oneScriptEach(fact: string): string[] {
  const [, start = '', kinds, end = ''] = /^(\S+ RequireNevrs\()([^)]*)(\).*)$/.exec(fact) ?? [];
  return (
    kinds?.split(',').flatMap((kind) => (kind === 'interp' ? [] : start + kind + end)) ?? [fact]
  );
}
