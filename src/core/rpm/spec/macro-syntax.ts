import type { Definition } from './model.ts';

const CLOSERS: Readonly<Record<string, string>> = { '{': '}', '(': ')', '[': ']' };

/** Where the bracket that opens at `start` closes, or -1. */
export function closingBracket(text: string, start: number): number {
  const opener = text.charAt(start);
  const closer = CLOSERS[opener];
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    const character = text[at];
    if (character === '\\') at++;
    else if (character === opener) depth++;
    else if (character === closer && --depth === 0) return at;
  }
  return -1;
}

/** Follows the `%{` and `%(` that stay open from line to line. */
export class OpenMacros {
  private braces = 0;
  private parentheses = 0;

  /** Whether a macro is still open after this line. */
  after(text: string): boolean {
    for (let at = 0; at < text.length; at++) {
      const character = text[at];
      if (character === '\\') at++;
      else if (character === '%' && '{(%'.includes(text[at + 1] ?? ' ')) {
        at++;
        if (text[at] === '{') this.braces++;
        if (text[at] === '(') this.parentheses++;
      } else if (this.braces > 0 && character === '{') this.braces++;
      else if (this.braces > 0 && character === '}') this.braces--;
      else if (this.parentheses > 0 && character === '(') this.parentheses++;
      else if (this.parentheses > 0 && character === ')') this.parentheses--;
    }
    return this.braces + this.parentheses > 0;
  }
}

export type DefinitionText = Pick<Definition, 'keyword' | 'name' | 'parameters' | 'body'>;

const DEFINITION = /^%(define|global|undefine|bcond_with|bcond_without)[ \t]+(\w+)(?:\(([^)]*)\))?/;

export function parseDefinition(text: string): DefinitionText | undefined {
  const content = text.trimStart();
  const match = DEFINITION.exec(content);
  if (!match) return undefined;
  const [start, keyword, name = '', parameters] = match;
  const body = content.slice(start.length).replaceAll('\\\n', '\n').trim();
  return { keyword: keyword as Definition['keyword'], name, parameters, body };
}
