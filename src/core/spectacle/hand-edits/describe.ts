import { quotedSpec } from '../lint/spec-diagnostic.ts';
import type { Edit } from './compare.ts';
import { type ComparedLine, wordsOf } from './compared-lines.ts';

const quote = ({ text }: ComparedLine): string => quotedSpec(wordsOf(text));
const placeOf = ({ section }: ComparedLine): string => section || 'the main package’s tags';

/** A header is not in its section: it opens it. */
const placed = (word: string, line: ComparedLine): string =>
  line.section && line.text.startsWith(line.section) ? '' : ` ${word} ${placeOf(line)}`;

/** How the old spec differs from the new one, as a sentence. */
export function describeEdit({ kind, old, next }: Edit): string {
  if (kind === 'added') return `${quote(old)} was added${placed('to', old)}.`;
  if (kind === 'deleted') return `${quote(next)} was deleted${placed('from', next)}.`;
  if (kind === 'moved')
    return old.section === next.section
      ? `${quote(old)} was moved${placed('within', old)}.`
      : `${quote(old)} was moved from ${placeOf(next)} to ${placeOf(old)}.`;
  return wordsOf(old.text) === wordsOf(next.text)
    ? `The space before ${quote(old)} was changed in ${placeOf(old)}.`
    : `${quote(old)} was written where the YAML gives ${quote(next)}.`;
}

/** Identifies an edit by the old spec, so that it stays the same while the YAML is edited. */
export function idOf({ old, next }: Edit): string {
  return old ? `${old.line} ${old.key}` : next.key;
}
