import { FileError } from '../../text/file-error.ts';
import { Tokens } from './libconfig/tokens.ts';

/** Enough to reach the end of the first setting inside a function. */
const TOKENS_TO_SEE = 12;

/**
 * Tells a scheme, even a faulty one, from a gadget file, by how it starts. Only `#` comments and
 * `key: value` are common to both.
 */
export function isScheme(text: string): boolean {
  if (/^(\/[/*]|@include)/.test(afterHashComments(text))) return true;
  const [name = '', mark, value, ...rest] = firstTokens(text);
  if (!/^[a-z]/i.test(name)) return false;
  if (mark !== ':') return mark === '=';
  if (/^(attrs|configs|os_descs)$/.test(name)) return true;
  if (value === '(') return name === 'strings' || name === 'functions';
  // YAML could have braces here too, but then no = or ; among them.
  if (value === '{') return rest.includes('=') || rest.includes(';');
  return (value === '"' || name === 'id') && rest[0] === ';';
}

function afterHashComments(text: string): string {
  const lines = /\s*(#.*)?/y;
  while (lines.exec(text)?.[1]);
  return text.slice(lines.lastIndex, lines.lastIndex + 10);
}

function firstTokens(text: string): string[] {
  const [tokens, seen] = [new Tokens(text), [] as string[]];
  try {
    while (seen.length < TOKENS_TO_SEE) {
      const token = tokens.next();
      seen.push(token.is === 'string' ? '"' : token.text);
    }
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
  }
  return seen;
}
