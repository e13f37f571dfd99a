// A key's value, brought to the key's type. `undefined` comes with an error.
import type { DiagnosticCollector } from '../../diagnostics/diagnostic.ts';
import { likelyWord } from '../../text/spelling.ts';
import type { Key } from '../keys.ts';
import { ARCH_PREFIXES, isArchitecture } from '../known-words.ts';
import {
  type Entry,
  type Item,
  type ListItem,
  patchOptions,
  splitArch,
  splitPatch,
} from './package.ts';
import { changeFix, quoteFix, removeItemFix, rewrite, yamlScalar } from './yaml-source.ts';
import type { YamlPair, YamlValue } from './yaml-values.ts';

const TAKEN_FOR = {
  text: 'text',
  empty: 'nothing',
  flag: 'yes or no',
  date: 'a date',
  list: 'a list',
  map: 'keys and values',
};

const PREFIXES = [...ARCH_PREFIXES.keys()];
/** No dependency starts with an architecture and a colon, as a file's name or an option could. */
const DEPENDENCY_KEY = /^Requires|^Provides|Conflicts$|^Obsoletes/;

export function readFlag(
  key: Key,
  { kind, text, line, span }: YamlValue,
  collector: DiagnosticCollector,
): Pick<Entry, 'isOn' | 'items'> | undefined {
  const isOn = /^(?:1|y|yes|true|on)$/i.test(text);
  if (!isOn && !/^(?:0|n|no|false|off)$/i.test(text)) {
    const fix = changeFix(span, 'yes', 'yes');
    collector.error('wrong-type', line, `${key.name} takes yes or no.`, fix);
    return undefined;
  }
  const meant = isOn ? 'yes' : 'no';
  if (kind !== 'flag') {
    const sentence = `This is read as ${meant}. The original specify takes only yes or no, without quotes.`;
    collector.warning('wrong-type', line, sentence, changeFix(span, meant, meant));
  }
  return { isOn, items: [{ text: meant, line, isSkippedByOriginal: kind !== 'flag' }] };
}

export function readText(
  key: Key,
  value: YamlValue,
  collector: DiagnosticCollector,
): Item[] | undefined {
  const { kind, items, line, lastLine, span } = value;
  if (kind === 'text') return [value];
  if (kind === 'list' && items.every((item) => item.kind === 'text')) {
    const sentence = `${key.name} takes text, so the items of this list are joined with spaces.`;
    collector.warning('wrong-type', line, sentence);
    return [{ text: items.map(({ text }) => text).join(' '), line, lastLine }];
  }
  const sentence = `${key.name} takes text, but YAML reads this as ${TAKEN_FOR[kind]}.`;
  collector.error('wrong-type', line, sentence, quoteFix(span));
  return undefined;
}

export function readList(
  key: Key,
  value: YamlValue,
  collector: DiagnosticCollector,
): ListItem[] | undefined {
  let values = value.items.filter(({ kind, text }) => kind !== 'empty' && text !== '');
  if (value.kind !== 'list') {
    values = [value];
    const typed = value.kind === 'text' && value.span ? `[${yamlScalar(value.text)}]` : undefined;
    const fix = typed ? rewrite(value.span, 'Make it a list', typed) : undefined;
    const sentence = `${key.name} takes a list, so this is read as a list of one item.`;
    collector.warning('wrong-type', value.line, sentence, fix);
  }
  const items = values.flatMap((each) => readItem(key, each, collector));
  for (const item of items) checkPrefix(key, item, collector);
  return items.length === 0 && values.length > 0 ? undefined : items;
}

function readItem(key: Key, value: YamlValue, collector: DiagnosticCollector): ListItem[] {
  const { kind, text, line, span } = value;
  if (kind === 'list') {
    collector.error('wrong-type', line, `An item of ${key.name} must be text, not another list.`);
    return [];
  }
  if (kind === 'map' && key.takesArch)
    return value.pairs.flatMap((pair) => readPair(key, pair, value, collector));
  if (kind !== 'text') {
    const sentence = `YAML reads this as ${TAKEN_FOR[kind]}, which Spectacle cannot use. It is kept as typed.`;
    collector.warning('wrong-type', line, sentence, quoteFix(span));
  }
  if (key.name !== 'Patches') return [value];
  const patch = splitPatch(text);
  if (patch.options !== undefined) {
    const sentence = `This patch is applied with ${patch.options}. The original specify would take that for a part of its name.`;
    collector.warning('patch-options', line, sentence);
  }
  return [{ ...value, ...patch }];
}

/** With a space after its colon, `arm: x` or `a.patch: -p0` is a key and a value to YAML. */
function readPair(
  key: Key,
  pair: YamlPair,
  item: YamlValue,
  collector: DiagnosticCollector,
): ListItem[] {
  const [{ text: word, line }, { value }] = [pair.key, pair];
  const span = item.pairs.length === 1 ? item.span : undefined;
  const values = value.kind === 'list' ? value.items : [value];
  if (isArchitecture(word) && values.every(({ kind }) => kind === 'text')) {
    const joined = yamlScalar(`${word}:${value.text}`);
    const fix = value.kind === 'text' ? rewrite(span, 'Remove the space', joined) : undefined;
    const sentence = `This is used on ${word}. The original specify would leave it out, as it needs “${word}:” directly before each item.`;
    collector.warning('arch-space', line, sentence, fix);
    return values.flatMap((each) =>
      readItem(key, { ...each, text: `${word}:${each.text}`, span: undefined }, collector).map(
        (read) => ({ ...read, isSkippedByOriginal: true }),
      ),
    );
  }
  if (key.name === 'Patches' && value.kind === 'text' && value.text.startsWith('-')) {
    const options = patchOptions(value.text);
    const sentence = `This patch is applied with ${options}. The original specify would leave it out.`;
    collector.warning('patch-options', line, sentence);
    return [{ text: word, line, options, isSkippedByOriginal: true }];
  }
  const meant = value.kind === 'text' ? likelyWord(word, PREFIXES) : undefined;
  const hint = meant ? `Did you mean ${meant}?` : 'If it is one item, put it in quotes.';
  const fix = meant ? changeFix(span, meant, yamlScalar(`${meant}:${value.text}`)) : quoteFix(span);
  collector.error('skipped-item', line, `YAML reads this as a key and a value. ${hint}`, fix);
  return [];
}

function checkPrefix(key: Key, { text, line, span }: Item, collector: DiagnosticCollector): void {
  const { prefix, value } = splitArch(text);
  if (prefix === undefined) return;
  if (!key.takesArch) {
    if (!isArchitecture(prefix) || !DEPENDENCY_KEY.test(key.name)) return;
    const sentence = `${key.name} takes no architecture. Write the tag in the spec’s block “macros”, inside %ifarch.`;
    collector.error('unknown-arch', line, sentence, removeItemFix(span));
  } else if (!isArchitecture(prefix)) {
    const meant = likelyWord(prefix, PREFIXES);
    // rpm expands %{nil} to nothing, and Spectacle sees no prefix behind it.
    const fix = meant
      ? changeFix(span, meant, yamlScalar(`${meant}:${value}`))
      : rewrite(span, 'Put %{nil} before it', yamlScalar(`%{nil}${text}`));
    const sentence = `“${prefix}:” is read as an architecture, and there is none of that name. Use one of ${PREFIXES.join(', ')}, or put %{nil} before the item to keep it whole.`;
    collector.error('unknown-arch', line, sentence, fix);
  } else if (!ARCH_PREFIXES.has(prefix))
    collector.warning('unknown-arch', line, `This item is used only on ${prefix}.`);
  if (key.takesArch && isArchitecture(prefix) && value.includes(':')) {
    const sentence = 'Spectacle itself would cut this item at its second colon. It is kept whole.';
    collector.note('arch-colon', line, sentence);
  }
}
