// libconfig text as a tree, with each value's line.
import { FileError } from '../../../text/file-error.ts';
import { MAX_FILE_SIZE, overLimit } from '../../../text/limits.ts';
import { quoted } from '../../../text/truncate.ts';
import { type Token, Tokens } from './tokens.ts';

const MAX_DEPTH = 32;
/** As many as a gadget file may have keys. The numbers in a list are not counted. */
const MAX_SETTINGS = 5000;
/** Room for two dozen of the longest HID report descriptors. */
const MAX_NUMBERS = 100_000;

const NAME = /^[a-z*][\w*-]*$/i;
const INTEGER = /^([-+]?\d+|0x[\da-f]+|0b[01]+)L{0,2}$/i;
const FLOAT = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const CLOSERS = new Map(Object.entries({ '{': '}', '(': ')', '[': ']' }));

export interface GroupNode {
  readonly is: 'group';
  readonly line: number;
  readonly members: ReadonlyMap<string, Node>;
}

/** An array is a list too. A flag's text is 0 or 1, and an integer's is decimal or starts with 0x. */
export type Node =
  | GroupNode
  | { readonly is: 'list'; readonly line: number; readonly items: readonly Node[] }
  | { readonly is: 'string' | 'number' | 'flag'; readonly line: number; readonly text: string };

/** Throws a `FileError`. */
export function parseLibconfig(text: string): { root: GroupNode; hasComments: boolean } {
  if (text.length > MAX_FILE_SIZE) throw new FileError(1, overLimit());
  const tokens = new Tokens(text);
  const root = new Parser(tokens).group(undefined, 0);
  return { root, hasComments: tokens.hasComments };
}

class Parser {
  private ahead: Token;
  private settings = 0;
  private numbers = 0;

  constructor(private readonly tokens: Tokens) {
    this.ahead = tokens.next();
  }

  /** Reads a group's members. With no `opener` it is the root, which runs to the end of the text. */
  group(opener: Token | undefined, depth: number): GroupNode {
    const members = new Map<string, Node>();
    while (opener ? !this.closes(opener) : this.ahead.is !== 'end') {
      const name = this.take();
      if (name.is !== 'word' || !NAME.test(name.text))
        throw unexpected(name, opener ? 'A setting’s name or “}”' : 'A setting’s name');
      if (members.has(name.text)) throw new FileError(name.line, `${shown(name)} is given twice.`);
      if (!this.skip('=:')) throw unexpected(this.ahead, `“=” or “:” after ${shown(name)}`);
      this.count(name);
      members.set(name.text, { ...this.value(depth), line: name.line });
      this.skip(';,');
    }
    return { is: 'group', line: opener?.line ?? 1, members };
  }

  private list(opener: Token, depth: number): Node {
    const items: Node[] = [];
    while (!this.closes(opener)) {
      if (this.ahead.is !== 'word') this.count(this.ahead);
      else if (++this.numbers > MAX_NUMBERS)
        throw new FileError(this.ahead.line, 'The file is over the limit of 100,000 numbers.');
      items.push(this.value(depth));
      if (this.closes(opener)) break;
      if (!this.skip(',')) throw unexpected(this.ahead, `“,” or “${closerOf(opener)}”`);
    }
    return { is: 'list', line: opener.line, items };
  }

  private value(depth: number): Node {
    const token = this.take();
    if (token.is === 'word') return wordValue(token);
    if (token.is === 'string') {
      const pieces = [token.text];
      while (this.ahead.is === 'string') pieces.push(this.take().text);
      return { is: 'string', line: token.line, text: pieces.join('') };
    }
    if (!CLOSERS.has(token.text)) throw unexpected(token, 'A value');
    if (depth >= MAX_DEPTH)
      throw new FileError(token.line, 'The file is over the limit of 32 levels.');
    return token.text === '{' ? this.group(token, depth + 1) : this.list(token, depth + 1);
  }

  private closes(opener: Token): boolean {
    if (this.ahead.is !== 'end') return this.skip(closerOf(opener));
    throw new FileError(opener.line, `This “${opener.text}” is never closed.`);
  }

  private skip(marks: string): boolean {
    const isThere = this.ahead.is === 'mark' && marks.includes(this.ahead.text);
    if (isThere) this.take();
    return isThere;
  }

  private take(): Token {
    const token = this.ahead;
    this.ahead = this.tokens.next();
    return token;
  }

  private count({ line }: Token): void {
    if (++this.settings > MAX_SETTINGS)
      throw new FileError(line, 'The file is over the limit of 5,000 settings.');
  }
}

function wordValue(token: Token): Node {
  const { line } = token;
  const word = token.text.toLowerCase();
  if (word === 'true' || word === 'false')
    return { is: 'flag', line, text: word === 'true' ? '1' : '0' };
  const integer = INTEGER.exec(word)?.[1];
  // Some versions of libconfig read it as octal, and some as decimal.
  if (integer && /^[-+]?0\d/.test(integer) && Math.abs(Number(integer)) > 7)
    throw new FileError(line, `${shown(token)} could be octal. Drop its 0, or write 0x for hex.`);
  if (integer)
    return { is: 'number', line, text: integer.startsWith('0x') ? integer : String(+integer) };
  if (FLOAT.test(word)) return { is: 'number', line, text: word };
  throw new FileError(
    line,
    `${shown(token)} is not a value. Text needs double quotes, and a hex number needs 0x.`,
  );
}

function closerOf(opener: Token): string {
  return CLOSERS.get(opener.text) ?? '';
}

function shown({ is, text }: Token): string {
  if (is === 'end') return 'the end of the file';
  return is === 'string' ? 'a string' : quoted(text);
}

function unexpected(token: Token, expected: string): FileError {
  return new FileError(token.line, `${expected} was expected, not ${shown(token)}.`);
}
