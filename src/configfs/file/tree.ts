// YAML as a tree of text, with each key's line and comments.
import { isAlias, isMap, isScalar, isSeq, LineCounter, type Node, parseDocument } from 'yaml';

const MAX_CHARACTERS = 2 * 1024 * 1024;
const MAX_DEPTH = 32;
const MAX_ALIASES = 100;

export class FileError extends Error {
  constructor(
    readonly line: number,
    message: string,
  ) {
    super(message);
  }
}

export interface Branch {
  readonly key: string;
  readonly line: number;
  /** The lines of comment above it and beside it. */
  readonly comment: string;
  /** A list is joined by spaces. */
  readonly text: string;
  readonly children: readonly Branch[];
}

/** The root's comment is what follows the last key. Throws a `FileError`. */
export function parseTree(text: string): Branch {
  if (text.length > MAX_CHARACTERS) throw new FileError(1, 'The file is over the limit of 2 MB.');
  // As in text that was copied from a web page. YAML's own message would not name it.
  const unbroken = text.split('\n').findIndex((line) => /^(?: *|[^#"':]*:)\u00a0/.test(line));
  if (unbroken >= 0)
    throw new FileError(
      unbroken + 1,
      'This line has a no-break space where YAML needs a plain one.',
    );
  const lineCounter = new LineCounter();
  const lineAt = (offset = 0): number => lineCounter.linePos(offset).line;
  // The failsafe schema keeps 0x0104 and 5.10 as they were typed. Its test for unique keys is quadratic.
  const options = {
    schema: 'failsafe',
    lineCounter,
    prettyErrors: false,
    uniqueKeys: false,
  } as const;
  const document = parseDocument(text, options);
  const [error] = document.errors;
  if (error?.code === 'RESOURCE_EXHAUSTION') throw tooDeep(lineAt(error.pos[0]));
  if (error) throw new FileError(lineAt(error.pos[0]), `This is not valid YAML: ${error.message}.`);

  const lines = text.split('\n');
  let [aliases, commentsTaken] = [0, 0];
  const commentsUpTo = (line: number): string[] => {
    const passed = lines.slice(commentsTaken, line - 1);
    commentsTaken = Math.max(commentsTaken, line);
    return passed.map((each) => each.trim()).filter((each) => each.startsWith('#'));
  };
  const commentAfter = (offset = 0): string[] =>
    /^["']?:?[ \t]+(#.*)/.exec(text.slice(offset, offset + 1000))?.slice(1) ?? [];

  const resolved = (node: unknown, line: number): unknown => {
    if (!isAlias(node)) return node;
    if (++aliases > MAX_ALIASES)
      throw new FileError(line, 'The file is over the limit of 100 aliases.');
    const target = node.resolve(document);
    if (!target) throw new FileError(line, `The alias *${node.source} has no anchor before it.`);
    return target;
  };
  const scalarText = (node: unknown, line: number): string => {
    if (!isScalar(node)) throw new FileError(line, 'A plain value was expected here.');
    return node.type === 'PLAIN' && /^(~|null)$/.test(node.source ?? '') ? '' : (node.source ?? '');
  };
  const contents = (
    held: unknown,
    line: number,
    depth: number,
  ): Pick<Branch, 'text' | 'children'> => {
    if (depth > MAX_DEPTH) throw tooDeep(line);
    const node = resolved(held, line);
    if (isSeq(node))
      return {
        text: node.items.map((item) => scalarText(resolved(item, line), line)).join(' '),
        children: [],
      };
    if (!isMap(node)) return { text: node === null ? '' : scalarText(node, line), children: [] };
    const seen = new Set<string>();
    const children = node.items.map(({ key: keyNode, value }): Branch => {
      const range = (keyNode as Node | null)?.range;
      const at = lineAt(range?.[0]);
      const key = scalarText(keyNode, at).trim();
      if (seen.has(key)) throw new FileError(at, `“${key}” is given twice.`);
      seen.add(key);
      const beside = commentAfter(range?.[1]);
      if (beside.length === 0 && !isMap(value))
        beside.push(...commentAfter((value as Node | null)?.range?.[1]));
      const comment = [...commentsUpTo(at), ...beside].join('\n');
      return { key, line: at, comment, ...contents(value, at, depth + 1) };
    });
    return { text: '', children };
  };
  const root = contents(document.contents, 1, 0);
  return { key: '', line: 1, ...root, comment: commentsUpTo(lines.length + 1).join('\n') };
}

function tooDeep(line: number): FileError {
  return new FileError(line, 'The file is over the limit of 32 levels.');
}
