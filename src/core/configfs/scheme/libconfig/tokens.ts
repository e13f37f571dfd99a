// Cuts libconfig text into words, strings and punctuation.
import { FileError } from '../../../text/file-error.ts';

export interface Token {
  readonly is: 'word' | 'string' | 'mark' | 'end';
  /** The token as written, or for a string its unescaped value. */
  readonly text: string;
  readonly line: number;
}

const WORD = /[\w*.+-]+/y;
const MARKS = '=:;,{}()[]';
const ESCAPES = new Map(
  Object.entries({ n: '\n', r: '\r', t: '\t', f: '\f', '"': '"', '\\': '\\' }),
);

export class Tokens {
  hasComments = false;
  private at = 0;
  private line = 1;

  constructor(private readonly text: string) {}

  /** Throws a `FileError`. */
  next(): Token {
    this.skipBlanks();
    const { text, at, line } = this;
    const first = text.charAt(at);
    if (first === '') return { is: 'end', text: '', line };
    if (first === '"') return { is: 'string', text: this.readString(), line };
    WORD.lastIndex = at;
    const word = WORD.exec(text)?.[0];
    if (word === undefined && !MARKS.includes(first))
      throw new FileError(line, strayProblem(text.slice(at, at + 200)));
    this.at += word?.length ?? 1;
    return { is: word === undefined ? 'mark' : 'word', text: word ?? first, line };
  }

  private skipBlanks(): void {
    for (;;) {
      const { text, at } = this;
      if (/\s/.test(text.charAt(at))) {
        this.moveTo(at + 1);
        continue;
      }
      if (text.startsWith('/*', at)) {
        const end = text.indexOf('*/', at + 2);
        if (end < 0) throw new FileError(this.line, 'This comment is never closed by */.');
        this.moveTo(end + 2);
      } else if (text[at] === '#' || text.startsWith('//', at)) {
        const end = text.indexOf('\n', at);
        this.at = end < 0 ? text.length : end;
      } else return;
      this.hasComments = true;
    }
  }

  private readString(): string {
    const { text, at } = this;
    let end = at + 1;
    while (end < text.length && text[end] !== '"') end += text[end] === '\\' ? 2 : 1;
    if (end >= text.length) throw new FileError(this.line, 'This string is never closed by a ".');
    this.moveTo(end + 1);
    return unescaped(text.slice(at + 1, end), this.line);
  }

  private moveTo(end: number): void {
    for (; this.at < end; this.at++) if (this.text[this.at] === '\n') this.line++;
  }
}

const strictUtf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** libconfig keeps a backslash that starts no escape. */
function unescaped(source: string, line: number): string {
  return source.replace(/(?:\\[xX][\da-fA-F]{2}){1,4096}|\\(.)/g, (all, letter?: string) =>
    letter === undefined ? decodeEscapedBytes(all, line) : (ESCAPES.get(letter) ?? all),
  );
}

function decodeEscapedBytes(escapes: string, line: number): string {
  const digits = escapes.split(/\\x/i).slice(1);
  try {
    return strictUtf8.decode(Uint8Array.from(digits, (pair) => parseInt(pair, 16)));
  } catch {
    throw new FileError(
      line,
      `${escapes.slice(0, 16)} is not UTF-8, which a gadget’s strings are. Type the letter itself.`,
    );
  }
}

function strayProblem(rest: string): string {
  const included = /^@include\s*("[^"\n]*")?/.exec(rest);
  if (included)
    return `@include needs another file. Put the text of ${included[1] ?? 'that file'} in its place.`;
  const [character = ''] = rest;
  if (/['‘’“”„]/.test(character)) return `A string needs straight double quotes, not ${character}.`;
  return /\p{C}/u.test(character)
    ? `The character U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')} cannot stand outside a string.`
    : `“${character}” cannot stand outside a string.`;
}
