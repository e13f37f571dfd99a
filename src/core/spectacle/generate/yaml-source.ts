// Fixes that rewrite one line of the YAML.
import type { Diagnostic } from '../../diagnostics/diagnostic.ts';
import { type ScalarStyle, writeScalar } from '../../text/yaml-scalar.ts';

export type Fix = Diagnostic['fix'];

/** Where a value that fits on one line stands in it. */
export interface Span {
  readonly before: string;
  readonly typed: string;
  readonly after: string;
}

export const TRUE_WORD = /^(?:yes|Yes|YES|true|True|TRUE|on|On|ON)$/;
export const FALSE_WORD = /^(?:no|No|NO|false|False|FALSE|off|Off|OFF)$/;
export const NULL_WORD = /^(?:~|null|Null|NULL|)$/;
export const DATE = /^\d{4}-(?:\d\d-\d\d$|\d\d?-\d\d?(?:[Tt]|[ \t]+)\d\d?:\d\d:\d\d)/;

/** Text as a value of a Spectacle file, in quotes only if it needs them. */
export function spectacleScalar(text: string, style?: ScalarStyle): string {
  return writeScalar(text, { plain: 'numbers', quote: "'", ...style });
}

/** For a value whose place is not known: it may stand between brackets. */
export function yamlScalar(text: string): string {
  return spectacleScalar(text, { inFlow: true });
}

/** `typed` is written as it is. */
export function rewrite(span: Span | undefined, label: string, typed: string): Fix {
  return span && { label, text: span.before + typed + span.after };
}

/** Offers the word that was meant, if there is one. By default it becomes the whole value. */
export function changeFix(span: Span | undefined, meant: string | undefined, typed?: string): Fix {
  return meant === undefined
    ? undefined
    : rewrite(span, `Change to ${meant}`, typed ?? yamlScalar(meant));
}

export function quoteFix(span: Span | undefined): Fix {
  return (
    span &&
    rewrite(span, 'Put the value in quotes', spectacleScalar(span.typed, { isQuoted: true }))
  );
}

/** For a list item that has its line to itself. */
export function removeItemFix(span: Span | undefined): Fix {
  return span?.before.trim() === '-' ? { label: 'Remove the item', text: undefined } : undefined;
}

/** The value of a line such as `Key: value` or `- value`, if it starts at `column`. */
export function valueFrom(line: string, column: number): Span | undefined {
  const before = line.slice(0, column);
  if (!/^[ -]*(?:- |\w+: +)$/.test(before)) return undefined;
  const comment = line.indexOf(' #', column);
  const typed = line.slice(column, comment < 0 ? undefined : comment).trimEnd();
  return { before, typed, after: line.slice(column + typed.length) };
}
