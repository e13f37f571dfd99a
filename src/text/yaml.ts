// YAML within the limits that every reader of it keeps.
import { type Document, isAlias, Lexer, LineCounter, parseDocument } from 'yaml';
import { FileError } from './file-error.ts';
import { formatCount } from './format.ts';
import { MAX_FILE_SIZE } from './limits.ts';

const MAX_DEPTH = 32;
const MAX_ALIASES = 100;
/** Whatever is in a shorter file, it parses quickly. */
const SKIM_FROM_CHARACTERS = 16 * 1024;

export interface ParsedYaml {
  /** Every scalar is text. Errors of syntax are in its `errors`. */
  readonly document: Document.Parsed;
  readonly lines: readonly string[];
  /** Both from 1. */
  readonly placeOf: (offset?: number) => { line: number; col: number };
  /**
   * The node, or what it is an alias of: `undefined` if that has no anchor.
   * Throws a `FileError` past a limit.
   */
  readonly follow: (node: unknown, line: number, depth?: number) => unknown;
}

/** Throws a `FileError` past a limit. */
export function parseYaml(text: string, maxTokens = Infinity): ParsedYaml {
  if (text.length > MAX_FILE_SIZE) throw new FileError(1, 'The file is over the limit of 2 MB.');
  if (text.length > SKIM_FROM_CHARACTERS) skim(text, maxTokens);
  const lineCounter = new LineCounter();
  const placeOf: ParsedYaml['placeOf'] = (offset = 0) => lineCounter.linePos(offset);
  // The failsafe schema keeps 0x0104 and 5.10 as they were typed. Its test for unique keys is quadratic.
  const document = parseDocument(text, {
    schema: 'failsafe',
    lineCounter,
    prettyErrors: false,
    uniqueKeys: false,
  });
  const exhausted = document.errors.find(({ code }) => code === 'RESOURCE_EXHAUSTION');
  if (exhausted) throw tooDeep(placeOf(exhausted.pos[0]).line);

  let aliases = 0;
  const follow = (node: unknown, line: number, depth = 0): unknown => {
    if (depth > MAX_DEPTH) throw tooDeep(line);
    if (!isAlias(node)) return node;
    if (++aliases > MAX_ALIASES)
      throw new FileError(line, 'The file is over the limit of 100 aliases.');
    return node.resolve(document);
  };
  return { document, lines: text.split('\n'), placeOf, follow };
}

/** As in text that was copied from a web page. YAML's own message would not name it. */
export function findNoBreakSpace(lines: readonly string[]): FileError | undefined {
  const at = lines.findIndex((line) => /^(?: *|[^#"':]*:)\u00a0/.test(line));
  if (at < 0) return undefined;
  return new FileError(at + 1, 'This line has a no-break space where YAML needs a plain one.');
}

/** Finds what would keep the parser for many seconds, in a small part of that time. */
function skim(text: string, maxTokens: number): void {
  let [line, brackets, tokens] = [1, 0, 0];
  for (const token of new Lexer().lex(text)) {
    if (token === '[' || token === '{') brackets++;
    else if (token === ']' || token === '}') brackets--;
    if (brackets > MAX_DEPTH + 1) throw tooDeep(line);
    if (++tokens > maxTokens)
      throw new FileError(
        line,
        `The file is over the limit of ${formatCount(maxTokens)} YAML tokens.`,
      );
    if (token.includes('\n')) line += token.split('\n').length - 1;
  }
}

function tooDeep(line: number): FileError {
  return new FileError(line, 'The file is over the limit of 32 levels.');
}
