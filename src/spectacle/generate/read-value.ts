// A key's value, brought to the key's type. `undefined` means that the key is ignored.
import type { Findings } from '../../text/diagnostic.ts';
import type { Key } from '../keys.ts';
import { ARCH_PREFIXES } from '../known-words.ts';
import { type Item, type ListItem, splitArch } from './package.ts';
import { quoteFix, rewrite, TRUE_WORD, yamlScalar } from './yaml-source.ts';
import type { YamlValue } from './yaml-values.ts';

const TAKEN_FOR = {
  text: 'text',
  empty: 'nothing',
  flag: 'yes or no',
  date: 'a date',
  list: 'a list',
  map: 'keys and values',
};

export function readFlag(key: Key, value: YamlValue, findings: Findings): boolean | undefined {
  if (value.kind === 'flag') return TRUE_WORD.test(value.text);
  const isYes = /^(?:1|y|yes|true|on)$/i.test(value.text);
  const meant = isYes ? 'yes' : /^(?:0|n|no|false|off)$/i.test(value.text) ? 'no' : undefined;
  const fix = meant && rewrite(value.span, `Change to ${meant}`, meant);
  const sentence = `${key.name} takes yes or no, without quotes. This value is ignored.`;
  findings.warning('wrong-type', value.line, sentence, fix);
  return undefined;
}

export function readText(key: Key, value: YamlValue, findings: Findings): Item[] | undefined {
  const { kind, items, line, lastLine, span } = value;
  if (kind === 'text') return [value];
  if (kind === 'list' && items.every((item) => item.kind === 'text')) {
    const sentence = `${key.name} takes text, so the items of this list are joined with spaces.`;
    findings.warning('wrong-type', line, sentence);
    return [{ text: items.map(({ text }) => text).join(' '), line, lastLine }];
  }
  const isFatal = key.isMandatory || key.name === 'Builder' || kind === 'list';
  const sentence = `${key.name} takes text, but YAML reads this as ${TAKEN_FOR[kind]}.`;
  if (isFatal) findings.error('wrong-type', line, sentence, quoteFix(span));
  else findings.warning('wrong-type', line, `${sentence} It is ignored.`, quoteFix(span));
  return undefined;
}

export function readList(key: Key, value: YamlValue, findings: Findings): ListItem[] | undefined {
  let values = value.items.filter(({ kind, text }) => kind !== 'empty' && text !== '');
  if (value.kind !== 'list') {
    values = [value];
    const typed = value.kind === 'text' && value.span ? `[${yamlScalar(value.text)}]` : undefined;
    const fix = typed ? rewrite(value.span, 'Make it a list', typed) : undefined;
    const sentence = `${key.name} takes a list, so this is read as a list of one item.`;
    findings.warning('wrong-type', value.line, sentence, fix);
  }

  const items: ListItem[] = [];
  let followsSkipped = false;
  for (const each of values) {
    const [pair] = each.pairs;
    // Spectacle overlooks the item after one that it skips, and takes a patch's value for options.
    const isOverlooked: boolean = followsSkipped && key.name === 'Patches';
    followsSkipped = key.takesArch && pair !== undefined && !isOverlooked;
    if (followsSkipped) reportSkipped(each, findings);
    else if (pair && isOverlooked) {
      const sentence = 'This patch is applied only because the item before it is left out.';
      findings.warning('skipped-item', each.line, sentence);
      items.push({ ...pair.key, options: pair.value.text });
    } else if (isUsable(key, each, findings)) items.push(each);
  }
  return items.length === 0 && values.length > 0 ? undefined : items;
}

function reportSkipped({ pairs: [pair], line, span }: YamlValue, findings: Findings): void {
  if (pair && ARCH_PREFIXES.has(pair.key.text)) {
    const joined = yamlScalar(`${pair.key.text}:${pair.value.text}`);
    const sentence = 'This item is left out, because of the space after its architecture’s colon.';
    findings.warning('arch-space', line, sentence, rewrite(span, 'Remove the space', joined));
  } else {
    const sentence = 'This item is left out, because YAML reads it as a key and a value.';
    findings.warning('skipped-item', line, sentence, quoteFix(span));
  }
}

function isUsable(key: Key, value: YamlValue, findings: Findings): boolean {
  const { kind, text, line, span } = value;
  if (kind === 'list') {
    findings.error('wrong-type', line, `An item of ${key.name} must be text, not another list.`);
    return false;
  }
  if (kind !== 'text') {
    const sentence = `YAML reads this as ${TAKEN_FOR[kind]}, which Spectacle cannot use. It is kept as typed.`;
    findings.warning('wrong-type', line, sentence, quoteFix(span));
  }
  const { prefix, value: rest } = key.takesArch ? splitArch(text) : { value: text };
  if (prefix === undefined) return true;
  if (!ARCH_PREFIXES.has(prefix)) {
    const known = [...ARCH_PREFIXES.keys()].join(', ');
    const sentence = `This item is used only on an architecture called “${prefix}”. The known prefixes are ${known}.`;
    findings.warning('unknown-arch', line, sentence);
  }
  if (rest.includes(':')) {
    const sentence = 'Spectacle itself would cut this item at its second colon. It is kept whole.';
    findings.note('arch-colon', line, sentence);
  }
  return true;
}
