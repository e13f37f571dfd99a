// YAML within the limits that every reader of it keeps.
import {
  Composer,
  type CST,
  type Document,
  isAlias,
  Lexer,
  LineCounter,
  Parser,
  YAMLParseError,
} from 'yaml';
import { FileError } from './file-error.ts';
import { MAX_FILE_SIZE, overLimit } from './limits.ts';
import { countLines } from './source-text.ts';

const MAX_DEPTH = 32;
const MAX_ALIASES = 100;
/** Allows some 15,000 items. Parsing a full-size file of the shortest ones would take half a minute. */
const MAX_TOKENS = 100_000;
/** The library builds such a value a character at a time, which costs over 100 bytes for each. */
const MAX_DOUBLE_QUOTED = 500_000;
export const MAX_YAML_LINES = 50_000;
/** By the quote that opens a value. */
const ESCAPES = new Map([
  ['"', '\\'],
  ["'", "''"],
]);
/** The failsafe schema keeps 0x0104 and 5.10 as they were typed. The test for unique keys is quadratic. */
const OPTIONS = { schema: 'failsafe', uniqueKeys: false, logLevel: 'error' } as const;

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
export function parseYaml(text: string): ParsedYaml {
  if (text.length > MAX_FILE_SIZE) throw new FileError(1, overLimit());
  if (countLines(text) > MAX_YAML_LINES)
    throw new FileError(MAX_YAML_LINES + 1, 'The file is over the limit of 50,000 lines.');
  const lineCounter = new LineCounter();
  const placeOf: ParsedYaml['placeOf'] = (offset = 0) => lineCounter.linePos(offset);
  const [document, second] = withoutStackTraces(() => {
    const [one, two] = new Composer(OPTIONS).compose(
      syntaxOf(text, lineCounter),
      true,
      text.length,
    );
    return [one as Document.Parsed, two] as const;
  });
  if (second) {
    const [start, end] = second.range;
    document.errors.push(
      new YAMLParseError([start, end], 'MULTIPLE_DOCS', 'A second document starts here'),
    );
  }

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

/** Feeds the parser by hand, to stop it at a limit: it would recurse until the stack ends. */
function* syntaxOf(text: string, lines: LineCounter): Generator<CST.Token> {
  const parser = new Parser(lines.addNewLine);
  lines.addNewLine(0);
  let [tokens, doubleQuoted] = [0, 0];
  for (const token of new Lexer().lex(text)) {
    const line = lines.lineStarts.length;
    const escape = ESCAPES.get(token.charAt(0));
    // Each escape takes as much memory as a token, and may become an error of its own.
    tokens += escape ? token.split(escape, MAX_TOKENS + 1).length : 1;
    if (tokens > MAX_TOKENS)
      throw new FileError(line, 'The file is over the limit of 100,000 YAML tokens.');
    if (token.startsWith('"') && (doubleQuoted += token.length) > MAX_DOUBLE_QUOTED)
      throw new FileError(
        line,
        'The file is over the limit of 500,000 characters in double quotes.',
      );
    yield* parser.next(token);
    // The parser's stack also holds the document, its root and a scalar. `follow` checks the exact
    // depth.
    if (parser.stack.length > MAX_DEPTH + 3) throw tooDeep(line);
  }
  yield* parser.end();
}

/** The library makes an `Error` of each error, and V8 spends 200 MB on the traces of 100,000. */
function withoutStackTraces<T>(run: () => T): T {
  const settings = Error as { stackTraceLimit?: number | undefined };
  const { stackTraceLimit } = settings;
  settings.stackTraceLimit = 0;
  try {
    return run();
  } finally {
    settings.stackTraceLimit = stackTraceLimit;
  }
}

function tooDeep(line: number): FileError {
  return new FileError(line, 'The file is over the limit of 32 levels.');
}
