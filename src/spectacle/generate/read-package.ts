// Which keys a package has.
import type { Findings } from '../../text/diagnostic.ts';
import { findKey, type Key, KEYS } from '../keys.ts';
import { Package } from './package.ts';
import { readFlag, readList, readText } from './read-value.ts';
import { likelyWord } from './spelling.ts';
import { rewrite } from './yaml-source.ts';
import type { YamlPair, YamlValue } from './yaml-values.ts';

const RENAMED = new Map([
  ['NeedCheckSection', 'Check'],
  ['NoLocale', 'NoAutoLocale'],
]);
const DROPPED = ['PostScripts', 'Documents', 'SupportOtherDistros'];
/** Spectacle keeps these among the keys for its own use, so a file can set them. */
const INTERNAL = ['MyVersion', 'Date', 'ExtraInstall'];
const MEANT = new Map([
  ['BuildRequires', 'PkgBR'],
  ['PreRequires', 'RequiresPre'],
  ['PostRequires', 'RequiresPost'],
  ['Source0', 'Sources'],
  ['Patch', 'Patches'],
  ['Patch0', 'Patches'],
]);
const KEY_NAMES = KEYS.map(({ name }) => name);
/** Looking for the key that was meant is slow, and past this many nobody reads on. */
const MAX_GUESSES = 200;

export function readPackages(
  root: YamlValue,
  findings: Findings,
): { main: Package; subs: Package[] } {
  const pairs = pairsOf(root, findings);
  const main = readPackage(pairs, new Package(root.line, true), findings);
  const listed = pairs.get('SubPackages')?.value;
  const subs: Package[] = [];
  for (const entry of listed?.kind === 'list' ? listed.items : []) {
    if (entry.kind === 'map')
      subs.push(readPackage(pairsOf(entry, findings), new Package(entry.line, false), findings));
    else findings.error('wrong-type', entry.line, 'A sub-package needs Name, Summary and Group.');
  }
  if (listed && listed.kind !== 'list' && listed.kind !== 'empty') {
    const sentence = 'SubPackages must be a list. Start each sub-package with “- Name:”.';
    findings.error('wrong-type', listed.line, sentence);
  }
  return { main, subs };
}

function pairsOf(map: YamlValue, findings: Findings): Map<string, YamlPair> {
  const own = new Map<string, YamlPair>();
  const merged: (readonly [string, YamlPair])[] = [];
  for (const pair of map.pairs) {
    const { key, value } = pair;
    if (key.text === '<<') {
      for (const source of value.kind === 'list' ? [...value.items].reverse() : [value])
        for (const entry of pairsOf(source, findings)) merged.push(entry);
      continue;
    }
    const earlier = own.get(key.text)?.key.line;
    if (earlier !== undefined) {
      const sentence = `${key.text} is given again on line ${key.line}, so this value is not used.`;
      findings.warning('repeated-key', earlier, sentence);
    }
    own.set(key.text, pair);
  }
  return new Map([...merged, ...own]);
}

function readPackage(pairs: Map<string, YamlPair>, pkg: Package, findings: Findings): Package {
  for (const [name, pair] of pairs) {
    const { line, span } = pair.key;
    const renamed = pkg.isMain ? RENAMED.get(name) : undefined;
    const key = findKey(renamed ?? name);
    if (pair.value.kind === 'empty') reportEmpty(pair.key, pkg, findings);
    else if (key && (pkg.isMain ? key.inMainPackage : key.inSubPackage)) {
      if (renamed) {
        const fix = rewrite(span, `Rename to ${renamed}`, renamed);
        findings.warning('renamed-key', line, `${name} is now called ${renamed}.`, fix);
        pkg.entries.delete(renamed);
      }
      if (!pkg.has(key.name)) readEntry(key, pair, pkg, findings);
    } else if (pkg.isMain && INTERNAL.includes(name)) pkg.add(name, pair.value);
    else reportUnknown(pair, key, findings);
  }

  for (const { name, isMandatory, isMandatoryInSubPackage } of KEYS) {
    if (!(pkg.isMain ? isMandatory : isMandatoryInSubPackage)) continue;
    const pair = pairs.get(name);
    if (pair && pair.value.kind !== 'empty') continue;
    const owner = pkg.isMain ? 'The package' : `The sub-package ${pkg.name}`.trim();
    findings.error('missing-key', pair?.key.line ?? pkg.line, `${owner} needs a ${name}.`);
  }
  return pkg;
}

function readEntry(key: Key, pair: YamlPair, pkg: Package, findings: Findings): void {
  const { line } = pair.key;
  if (key.type === 'flag') {
    const isOn = readFlag(key, pair.value, findings);
    if (isOn !== undefined) pkg.entries.set(key.name, { line, items: [], isOn });
  } else if (key.type !== 'packages') {
    const items = (key.type === 'list' ? readList : readText)(key, pair.value, findings);
    if (items) pkg.entries.set(key.name, { line, items });
  }
}

function reportEmpty({ text, line, span }: YamlValue, pkg: Package, findings: Findings): void {
  const key = findKey(text);
  if (pkg.isMain ? key?.isMandatory : key?.isMandatoryInSubPackage) return;
  const fix = span?.before.trim() === '' ? { label: 'Remove the key', text: undefined } : undefined;
  if (text === 'Builder' && pkg.isMain)
    findings.error('empty-key', line, 'Builder has no value. Name one, such as qmake5.', fix);
  else findings.warning('empty-key', line, `${text} has no value, and is ignored.`, fix);
}

function reportUnknown({ key, value }: YamlPair, known: Key | undefined, findings: Findings): void {
  const { text, line, span } = key;
  if (known) {
    const place = known.inMainPackage ? 'the main package' : 'a sub-package';
    findings.warning('misplaced-key', line, `${text} works only in ${place}, and is ignored here.`);
  } else if (DROPPED.includes(text)) {
    const isAlone = value.lastLine === line && span?.before.trim() === '';
    const fix = isAlone ? { label: 'Remove the key', text: undefined } : undefined;
    findings.warning('dropped-key', line, `${text} no longer has any effect.`, fix);
  } else {
    const mayGuess = findings.all.length < MAX_GUESSES;
    const meant = MEANT.get(text) ?? (mayGuess ? likelyWord(text, KEY_NAMES) : undefined);
    const hint = meant
      ? ` Did you mean ${meant === 'PkgBR' ? 'PkgBR or PkgConfigBR' : meant}?`
      : '';
    const fix = meant ? rewrite(span, `Change to ${meant}`, meant) : undefined;
    findings.warning('unknown-key', line, `“${text}” is not a key, and is ignored.${hint}`, fix);
  }
}
