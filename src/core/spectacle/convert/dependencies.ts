import type { Tag } from '../../rpm/spec/model.ts';
import { withArchPrefix } from './arch-prefix.ts';
import { splitWords } from './statements.ts';

const KEYS = new Map([
  ['Requires', 'Requires'],
  ['Requires(pre)', 'RequiresPre'],
  ['Requires(preun)', 'RequiresPreUn'],
  ['Requires(post)', 'RequiresPost'],
  ['Requires(postun)', 'RequiresPostUn'],
  ['Provides', 'Provides'],
  ['Conflicts', 'Conflicts'],
  ['Obsoletes', 'Obsoletes'],
  ['BuildRequires', 'PkgBR'],
  ['BuildConflicts', 'BuildConflicts'],
]);
const TAKES_ARCH_PREFIX = /^(Requires|PkgBR|PkgConfigBR)$/;
const OPERATOR = /^[<>=]+$/;

/** Splits a list at commas and spaces, and keeps `name >= version` together. */
export function splitDependencies(text: string): string[] {
  const items: string[][] = [];
  let wantsVersion = false;
  for (const word of splitWords(text, ',')) {
    const last = items[items.length - 1];
    const isOperator = OPERATOR.test(word);
    if (last && (isOperator || wantsVersion)) last.push(word);
    else items.push([word]);
    wantsVersion = isOperator;
  }
  return items.map((words) => words.join(' '));
}

/** `Requires(pre,post)` is `Requires(pre)` and `Requires(post)`. */
export function dependencyKinds({ name, qualifier }: Tag): string[] {
  return qualifier
    ? [...new Set(qualifier.split(',').map((each) => `${name}(${each.trim()})`))]
    : [name];
}

/** The list items that say what a tag says, or `undefined` if YAML has none. */
export function dependencyItems(tag: Tag): { key: string; text: string }[] | undefined {
  const parts = splitDependencies(tag.value);
  // A macro may be empty or an operator, and then cannot have a line of its own.
  const values = parts.some((part) => /^%(?!\{name\})/.test(part)) ? [tag.value] : parts;
  const items: { key: string; text: string }[] = [];
  for (const kind of dependencyKinds(tag)) {
    for (const value of values) {
      const isModule = kind === 'BuildRequires' && values === parts;
      const [, module, version = ''] =
        (isModule && /^pkgconfig\(([^\s():]+)\)( .*)?$/.exec(value)) || [];
      const key = module ? 'PkgConfigBR' : KEYS.get(kind);
      if (!key || (tag.conditions.length > 0 && !TAKES_ARCH_PREFIX.test(key))) return undefined;
      const text = withArchPrefix(module ? module + version : value, tag.conditions);
      if (text === undefined) return undefined;
      items.push({ key, text });
    }
  }
  return items.length > 0 && !tag.value.includes('\n') ? items : undefined;
}
