import { findKey, type KnownKey } from './metadata-keys.ts';

/** One line of a description, seen as YAML whether it is or not. */
export interface Line {
  readonly blank: boolean;
  readonly indent: number;
  readonly bullet: boolean;
  /** As written; empty where the line has no `Key:`. */
  readonly key: string;
  readonly known: KnownKey | undefined;
  /** What follows the bullet and the key. */
  readonly value: string;
  /** The whole line, trimmed. */
  readonly text: string;
}

const BULLET_AND_KEY = /^(-(?:\s+|$))?(?:([A-Za-z][\w-]{0,40}) ?:(?:\s+|$|(?=https?:\/\/)))?/;
const DOUBLE_QUOTED_ESCAPES = /\\(u[\da-fA-F]{4}|.)/g;

export function readLine(raw: string): Line {
  const text = raw.trim();
  // Indexed, as destructuring is slow until the engine has compiled it, and this runs on every line.
  const match = BULLET_AND_KEY.exec(text);
  const key = match?.[2] ?? '';
  return {
    blank: text === '',
    indent: text === '' ? 0 : raw.indexOf(text.charAt(0)),
    bullet: match?.[1] !== undefined,
    key,
    known: key === '' ? undefined : findKey(key),
    value: text.slice(match?.[0].length),
    text,
  };
}

/** YAML's document marker counts as a comment, since it carries no value either. */
export function isComment(line: Line): boolean {
  return line.text.startsWith('#') || line.text === '---';
}

/** Whether the key's value is `|` or `>`, so that the lines below it are its text. */
export function opensText(line: Line): boolean {
  return /^[|>][+-]?$/.test(line.value);
}

/** A YAML scalar as text: quotes resolved and a trailing comment dropped. `1.10` stays `1.10`. */
export function scalar(value: string): string {
  if (value.startsWith('"') || value.startsWith("'")) {
    const single = /^'((?:[^']|'')*)'(?:\s+#.*)?$/.exec(value)?.[1];
    if (single !== undefined) return single.replaceAll("''", "'");
    const double = /^"((?:[^"\\]|\\.)*)"(?:\s+#.*)?$/.exec(value)?.[1];
    if (double !== undefined) return double.replace(DOUBLE_QUOTED_ESCAPES, unescaped);
  }
  // YAML would also cut at " #1"; a person who writes "Radio #1" means all of it.
  const comment = !value.includes('#') ? -1 : value.search(/(^|\s)#(?!\d)/);
  const text = comment < 0 ? value : value.slice(0, comment).trimEnd();
  return text === '~' || text === 'null' ? '' : text;
}

/** The parts of `[a, b]` or `{a: b, c: d}`, or `undefined` for any other value. */
export function flowParts(value: string): string[] | undefined {
  if (!/^(\[.*\]|\{.*\})$/s.test(value)) return undefined;
  return value
    .slice(1, -1)
    .split(',')
    .map((part) => part.trim());
}

function unescaped(_match: string, escape: string): string {
  if (escape.length > 1) return String.fromCharCode(parseInt(escape.slice(1), 16));
  return escape === 'n' || escape === 't' ? ' ' : escape;
}
