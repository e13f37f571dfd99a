// Which keys a package has.
import type { DiagnosticCollector } from '../../diagnostics/diagnostic.ts';
import { append } from '../../text/multimap.ts';
import { findKey, type Key, KEYS } from '../keys.ts';
import { type Entry, Package } from './package.ts';
import { readFlag, readList, readText } from './read-value.ts';
import { removeKeyFix, reportEmpty, reportUnknown } from './unused-keys.ts';
import { rewrite } from './yaml-source.ts';
import type { YamlPair, YamlValue } from './yaml-values.ts';

const RENAMED = new Map([
  ['NeedCheckSection', 'Check'],
  ['NoLocale', 'NoAutoLocale'],
]);
/** From a spelling in lower case to the only key that it can mean. */
const SPELLINGS = new Map([
  ...KEYS.map(({ name }) => [name.toLowerCase(), name] as const),
  ['buildrequires', 'PkgBR'],
  ['prerequires', 'RequiresPre'],
  ['postrequires', 'RequiresPost'],
]);
/** Spectacle keeps these among the keys for its own use, so a file can set them. */
const INTERNAL = ['MyVersion', 'ExtraInstall'];

/** By the name of the key that is meant. A key may be given more than once. */
type Pairs = Map<string, YamlPair[]>;

export function readPackages(
  root: YamlValue,
  collector: DiagnosticCollector,
): { main: Package; subs: Package[] } {
  const pairs = pairsOf(root, collector);
  const main = readPackage(pairs, new Package(root.line, true), collector);
  const subs: Package[] = [];
  for (const { value: listed } of pairs.get('SubPackages') ?? []) {
    for (const entry of listed.items) {
      if (entry.kind === 'map')
        subs.push(
          readPackage(pairsOf(entry, collector), new Package(entry.line, false), collector),
        );
      else
        collector.error('wrong-type', entry.line, 'A sub-package needs Name, Summary and Group.');
    }
    if (listed.kind !== 'list' && listed.kind !== 'empty') {
      const sentence = 'SubPackages must be a list. Start each sub-package with “- Name:”.';
      collector.error('wrong-type', listed.line, sentence);
    }
  }
  return { main, subs };
}

function pairsOf(map: YamlValue, collector: DiagnosticCollector): Pairs {
  const own: Pairs = new Map();
  const merged: Pairs = new Map();
  for (const pair of map.pairs) {
    const { key, value } = pair;
    if (key.text !== '<<') {
      append(own, RENAMED.get(key.text) ?? SPELLINGS.get(key.text.toLowerCase()) ?? key.text, pair);
      continue;
    }
    for (const source of value.kind === 'list' ? [...value.items].reverse() : [value]) {
      if (source.kind !== 'map')
        collector.error('wrong-type', source.line, 'Only keys and values can be merged with <<.');
      for (const [name, pairs] of pairsOf(source, collector)) merged.set(name, pairs);
    }
  }
  return new Map([...merged, ...own]);
}

function readPackage(pairs: Pairs, pkg: Package, collector: DiagnosticCollector): Package {
  const hasValue = ({ value }: YamlPair): boolean => value.kind !== 'empty';
  for (const [name, given] of pairs) {
    const key = findKey(name);
    const filled = given.filter(hasValue);
    for (const pair of given) if (!hasValue(pair)) reportEmpty(pair, pkg, collector);
    if (key && (pkg.isMain ? key.inMainPackage : key.inSubPackage))
      readKey(key, filled, given[given.length - 1], pkg, collector);
    else if (pkg.isMain && INTERNAL.includes(name))
      for (const { value } of filled.slice(-1)) pkg.add(name, value);
    else for (const pair of filled) reportUnknown(pair, key, collector);
  }

  for (const { name, isMandatory, isMandatoryInSubPackage } of KEYS) {
    if (!(pkg.isMain ? isMandatory : isMandatoryInSubPackage)) continue;
    const given = pairs.get(name) ?? [];
    if (given.some(hasValue)) continue;
    const owner = pkg.isMain ? 'The package' : `The sub-package ${pkg.name}`.trim();
    collector.error('missing-key', given[0]?.key.line ?? pkg.line, `${owner} needs a ${name}.`);
  }
  return pkg;
}

/** `last` is the last pair with this key, which may have no value. */
function readKey(
  key: Key,
  pairs: readonly YamlPair[],
  last: YamlPair | undefined,
  pkg: Package,
  collector: DiagnosticCollector,
): void {
  const isSpeltRight = ({ key: { text } }: YamlPair): boolean =>
    text === key.name || RENAMED.has(text);
  const readByOriginal = last && isSpeltRight(last) ? last : pairs.filter(isSpeltRight).pop();
  const entries = pairs.flatMap((pair) => {
    reportSpelling(pair.key, key, collector);
    const entry = readEntry(key, pair, collector);
    if (!entry) return [];
    if (pair === readByOriginal) return entry;
    return { ...entry, items: entry.items.map((item) => ({ ...item, isSkippedByOriginal: true })) };
  });
  const latest = entries[entries.length - 1];
  if (!latest) return;
  reportRepeats(key, entries, latest, collector);
  const items = key.type === 'list' ? entries.flatMap((entry) => entry.items) : latest.items;
  if (key.type !== 'packages') pkg.entries.set(key.name, { ...latest, items });
}

function reportSpelling(
  { text, line, span }: YamlValue,
  { name }: Key,
  collector: DiagnosticCollector,
): void {
  if (text === name) return;
  const fix = rewrite(span, `Rename to ${name}`, name);
  if (RENAMED.has(text))
    collector.warning('renamed-key', line, `${text} is now called ${name}.`, fix);
  else {
    const sentence = `${text} is read as ${name}. The original specify would ignore it.`;
    collector.warning('unknown-key', line, sentence, fix);
  }
}

function readEntry(key: Key, pair: YamlPair, collector: DiagnosticCollector): Entry | undefined {
  const place = { line: pair.key.line, removal: removeKeyFix(pair) };
  if (key.type === 'packages') return { ...place, items: [] };
  if (key.type === 'flag') {
    const flag = readFlag(key, pair.value, collector);
    return flag && { ...place, ...flag };
  }
  const items = (key.type === 'list' ? readList : readText)(key, pair.value, collector);
  return items && { ...place, items };
}

/** Lists can be joined. Of two different values, nobody can tell which is meant. */
function reportRepeats(
  { name, type }: Key,
  entries: readonly Entry[],
  latest: Entry,
  collector: DiagnosticCollector,
): void {
  const isList = type === 'list' || type === 'packages';
  const valueOf = ({ isOn, items }: Entry): unknown => isOn ?? items[0]?.text;
  const rival = isList ? undefined : entries.find((entry) => valueOf(entry) !== valueOf(latest));
  for (const entry of entries) {
    const { line, removal } = entry;
    if (rival) {
      const other = valueOf(entry) === valueOf(latest) ? rival : latest;
      const sentence = `${name} has another value on line ${other.line}. Remove one of the two.`;
      collector.error('repeated-key', line, sentence, removal);
    } else if (entry !== latest && isList) {
      const sentence = `${name} is given again on line ${latest.line}, and the lists are joined. Make them one: the original specify would drop this one.`;
      collector.warning('repeated-key', line, sentence);
    } else if (entry !== latest) {
      const sentence = `${name} has the same value on line ${latest.line}.`;
      collector.warning('repeated-key', line, sentence, removal);
    }
  }
}
