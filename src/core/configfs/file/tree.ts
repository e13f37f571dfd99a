// YAML as a tree of text, with each key's line and comments.
import { isAlias, isMap, isScalar, isSeq, type Node } from 'yaml';
import { FileError } from '../../text/file-error.ts';
import { findNoBreakSpace, parseYaml } from '../../text/yaml.ts';
import { checkLimit } from './limits.ts';
import { checkVersion } from './version.ts';

export interface Branch {
  readonly key: string;
  readonly line: number;
  /** The comment lines above the key and beside it. */
  readonly comment: string;
  /** The key's value. The items of a list are joined by spaces. */
  readonly text: string;
  readonly children: readonly Branch[];
}

/** The root's comment is what follows the last key. Throws a `FileError`. */
export function parseTree(text: string): Branch {
  const { document, lines, placeOf, follow } = parseYaml(text);
  const lineAt = (offset?: number): number => placeOf(offset).line;
  // First of all, since a later version may have any other shape.
  const version = isMap(document.contents)
    ? document.contents.items.find(({ key }) => isScalar(key) && /^version$/i.test(key.source))
        ?.value
    : undefined;
  if (version) checkVersion(isScalar(version) ? version.source : '', lineAt(version.range[0]));
  const unbroken = findNoBreakSpace(lines);
  if (unbroken) throw unbroken;
  const [error] = document.errors;
  if (error) throw new FileError(lineAt(error.pos[0]), `This is not valid YAML: ${error.message}.`);

  let commentsTaken = 0;
  const commentsUpTo = (line: number): string[] => {
    const passed = lines.slice(commentsTaken, line - 1);
    commentsTaken = Math.max(commentsTaken, line);
    return passed.map((each) => each.trim()).filter((each) => each.startsWith('#'));
  };
  const commented = new Set<number>();
  const commentAfter = (offset = 0): string[] => {
    // An alias leads to keys that have been passed already.
    if (commented.has(offset)) return [];
    commented.add(offset);
    const comment = /["']?:?[ \t]+(#.*)/y;
    comment.lastIndex = offset;
    return comment.exec(text)?.slice(1) ?? [];
  };

  const resolved = (node: unknown, line: number, depth?: number): unknown => {
    const target = follow(node, line, depth);
    if (isAlias(node) && !target)
      throw new FileError(line, `The alias *${node.source} has no anchor before it.`);
    return target;
  };
  let [keys, characters] = [0, 0];
  const scalarText = (node: unknown, line: number): string => {
    if (!isScalar(node)) throw new FileError(line, 'A plain value was expected here.');
    const { source = '' } = node;
    checkLimit('characters', (characters += source.length + 1), line);
    return node.type === 'PLAIN' && /^(~|null)$/.test(source) ? '' : source;
  };
  const contents = (
    held: unknown,
    line: number,
    depth: number,
  ): Pick<Branch, 'text' | 'children'> => {
    const node = resolved(held, line, depth);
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
      checkLimit('keys', ++keys, at);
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
