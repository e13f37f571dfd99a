// A value passes rpm's macros first and YAML second, so it is written for YAML first.
import { scalar } from '../../chum/metadata-lines.ts';
import { writeScalar } from '../../text/yaml-scalar.ts';

const MACRO = String.raw`%\{[^{}]*(?:\{[^{}]*\}[^{}]*)*\}|%\([^()]*\)|%[A-Za-z_]\w*`;
const ESCAPE_OR_MACRO = new RegExp(`%%|${MACRO}`, 'g');
const MACRO_OR_PERCENT = new RegExp(`${MACRO}|%`, 'g');

/** What YAML takes for syntax. */
const SYNTAX = /^[,[\]{}#&*!|>'"%@`]|^[-?](\s|$)|:(\s|$)|\s#/;
/** Plain YAML, but a final backslash joins two lines of a spec, and a dash can pass for a list's. */
const MISREAD = /\\(%|$)|^-/;

/** The macros that these lines of a spec call. */
export function macrosIn(texts: readonly string[]): Set<string> {
  const found = new Set(texts.flatMap((text) => text.match(ESCAPE_OR_MACRO) ?? []));
  found.delete('%%');
  return found;
}

/** What a person would type to get this text of a spec. */
export function unescaped(text: string): string {
  return text.replaceAll('%%', '%');
}

export function onOneLine(typed: string): string {
  return typed.replace(/[\p{Cc}\u2028\u2029\ufeff]/gu, ' ').trim();
}

/** YAML that is this very text once it is built. Only the given macros stay macros. */
export function writeValue(typed: string, macros: ReadonlySet<string>): string {
  const bare = typed.replace(MACRO_OR_PERCENT, (call) => (macros.has(call) ? 'x' : call));
  const yaml = writeScalar(bare) === bare && !MISREAD.test(bare) ? typed : quotedScalar(typed);
  return yaml.replace(MACRO_OR_PERCENT, (call) =>
    macros.has(call) ? call : call.replaceAll('%', '%%'),
  );
}

export function isSyntax(plain: string): boolean {
  return SYNTAX.test(plain);
}

/** Whether Chum's website takes a value with no syntax in it for a number, a date or a truth value. */
export function isNoText(plain: string): boolean {
  // Its reader, unlike the standard, takes Y and N for text.
  return !/^[yn]$|\t|^[-.]{3}/i.test(plain) && writeScalar(plain) !== plain;
}

export function quotedScalar(text: string): string {
  return writeScalar(text, { isQuoted: true });
}

/** Whether the whole value, less a comment, is in one pair of quotes. */
export function isQuoted(value: string): boolean {
  return /^('([^']|'')*'|"([^"\\]|\\.)*")(\s+#.*)?$/.test(value);
}

/** The comment after a value, with the spaces before it. */
export function commentAfter(value: string): string {
  if (value.startsWith('#')) return scalar(value) === '' ? ` ${value}` : '';
  const inQuotes = isQuoted(value) ? /^('([^']|'')*'|"([^"\\]|\\.)*")/.exec(value)?.[0] : undefined;
  if (inQuotes) return value.slice(inQuotes.length);
  const at = value.search(/\s#(?!\d)/);
  return at < 0 ? '' : value.slice(value.slice(0, at).trimEnd().length);
}
