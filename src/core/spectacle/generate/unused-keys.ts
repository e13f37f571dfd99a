// Keys that cannot reach the spec. One with a value is an error, since that value would be lost.
import type { DiagnosticCollector } from '../../diagnostics/diagnostic.ts';
import { likelyWord } from '../../text/spelling.ts';
import { findKey, type Key, KEYS } from '../keys.ts';
import type { Package } from './package.ts';
import { changeFix, type Fix } from './yaml-source.ts';
import type { YamlPair } from './yaml-values.ts';

/** Keys of earlier Spectacles, and where their values belong now. */
const RETIRED = new Map([
  ['PostScripts', 'Put the commands in the spec’s block “post”.'],
  ['Documents', 'List each under Files, after %doc.'],
]);
const MEANT = new Map([
  ['Setup', 'SetupOptions'],
  ['Source0', 'Sources'],
  ['Patch', 'Patches'],
  ['Patch0', 'Patches'],
]);
const TAG_WITHOUT_KEY =
  /^(?:Recommends|Suggests|Supplements|Enhances|Vendor|Packager|ExcludeArch)$/i;
const KEY_NAMES = KEYS.map(({ name }) => name);
/** Looking for the key that was meant is slow, and past this many nobody reads on. */
const MAX_GUESSES = 200;

/** For a key that has its lines to itself. */
export function removeKeyFix({ key, value }: YamlPair): Fix {
  const isAlone = key.span?.before.trim() === '' && /^\s*(?:#|$)/.test(value.span?.after ?? '');
  const lineCount = Math.max(key.line, value.lastLine) - key.line + 1;
  return isAlone ? { label: 'Remove the key', text: undefined, lineCount } : undefined;
}

export function reportEmpty(pair: YamlPair, pkg: Package, collector: DiagnosticCollector): void {
  const { text, line } = pair.key;
  const key = findKey(text);
  if (pkg.isMain ? key?.isMandatory : key?.isMandatoryInSubPackage) return;
  const fix = removeKeyFix(pair);
  if (text === 'Builder' && pkg.isMain)
    collector.error('empty-key', line, 'Builder has no value. Name one, such as qmake5.', fix);
  else collector.warning('empty-key', line, `${text} has no value, and is ignored.`, fix);
}

/** `known` is the key that it would be in the other kind of package. */
export function reportUnknown(
  pair: YamlPair,
  known: Key | undefined,
  collector: DiagnosticCollector,
): void {
  const { text, line, span } = pair.key;
  const removal = removeKeyFix(pair);
  const retired = RETIRED.get(text);
  if (known) {
    const place = known.inMainPackage ? 'the main package' : 'a sub-package';
    const sentence = `${text} works only in ${place}. Move it there, or remove it.`;
    collector.error('misplaced-key', line, sentence, removal);
  } else if (retired)
    collector.error('dropped-key', line, `${text} is no longer a key. ${retired}`, removal);
  else if (text === 'SupportOtherDistros' || text === 'Date')
    collector.warning('dropped-key', line, `${text} has no effect on the spec.`, removal);
  else if (pair.value.isAliased)
    collector.warning('unknown-key', line, `“${text}” is not a key. Only its aliases are used.`);
  else {
    const mayGuess = collector.all.length < MAX_GUESSES;
    const meant = MEANT.get(text) ?? (mayGuess ? likelyWord(text, KEY_NAMES) : undefined);
    const otherwise = TAG_WITHOUT_KEY.test(text)
      ? 'Write this tag in the spec’s block “macros”.'
      : 'Remove it, or make it a comment.';
    const sentence = `“${text}” is not a key. ${meant ? `Did you mean ${meant}?` : otherwise}`;
    const fix = meant ? changeFix(span, meant, meant) : removal;
    collector.error('unknown-key', line, sentence, fix);
  }
}
