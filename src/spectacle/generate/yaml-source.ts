// Fixes that rewrite one line of the YAML.
import type { Diagnostic } from '../../text/diagnostic.ts';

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

export function quoted(text: string): string {
  return /\p{Cc}/u.test(text) ? JSON.stringify(text) : `'${text.replaceAll("'", "''")}'`;
}

/** Text as a YAML value, in quotes only if it needs them. */
export function yamlScalar(text: string): string {
  const needsQuotes = [
    /^[^\w/.]|[\p{Cc},[\]{}]|: | #|[: ]$/u,
    TRUE_WORD,
    FALSE_WORD,
    NULL_WORD,
    DATE,
  ];
  return needsQuotes.some((pattern) => pattern.test(text)) ? quoted(text) : text;
}

/** `typed` is written as it is. */
export function rewrite(span: Span | undefined, label: string, typed: string): Fix {
  return span && { label, text: span.before + typed + span.after };
}

export function quoteFix(span: Span | undefined): Fix {
  return span && rewrite(span, 'Put the value in quotes', quoted(span.typed));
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
