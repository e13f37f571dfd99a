// Printing a `yaml` document again would re-indent lists and move comments, so edits go by range.
import { isNode, isScalar, type Pair, Scalar, type YAMLMap } from 'yaml';
import type { ParsedYaml } from '../text/yaml.ts';

/** Spectacle's own converters indent by this much. */
const STEP = 4;

/** A YAML file's text, with line feeds only, and where its lines start. */
interface YamlSource extends Pick<ParsedYaml, 'placeOf'> {
  readonly text: string;
}

/** A key's text of several lines, which may not be there yet. */
export interface YamlText {
  readonly lines: readonly string[];
  /** From 1. Of the mapping, if it lacks the key. */
  readonly keyLine: number;
  /** What precedes each line in the file, if they stand there one by one, as under `|`. */
  readonly indent: string | undefined;
  /** Of the first of `lines`, if they stand in the file one by one. */
  readonly firstLine: number;
  /** The file with these lines instead, under a `|`. */
  write(lines: readonly string[]): string;
}

/** Of a repeated key, Spectacle takes the last. */
export function findPair(map: YAMLMap, key: string): Pair | undefined {
  return map.items.filter((pair) => isScalar(pair.key) && pair.key.value === key).pop();
}

/**
 * `value` is the key's text as parsed. A missing key is written after `after`, or else last.
 * The mapping must be in block style.
 */
export function yamlText(
  source: YamlSource,
  map: YAMLMap,
  { key, value, after }: { key: string; value: string; after: string },
): YamlText {
  const { text, placeOf } = source;
  const pair = findPair(map, key);
  const [keyStart, keyEnd] = rangeOf((pair ?? map.items[0])?.key);
  const { line: keyLine, col } = placeOf(keyStart);
  const keyIndent = ' '.repeat(col - 1);
  if (isScalar(pair?.value) && pair.value.type === Scalar.BLOCK_LITERAL)
    return { keyLine, ...literalText(source, rangeOf(pair.value), keyIndent) };

  const write = (lines: readonly string[]): string => {
    const body = indented(lines, keyIndent + ' '.repeat(STEP));
    const header = `|${startsIndented(lines) ? STEP : ''}`;
    const last = pair ?? findPair(map, after) ?? map.items[map.items.length - 1];
    const valueEnd = Math.max(rangeOf(last?.key)[1], contentEnd(text, rangeOf(last?.value)[1]));
    const end = lineEnd(text, valueEnd);
    if (!pair)
      return `${text.slice(0, end)}\n${keyIndent}${key}: ${header}${body}${text.slice(end)}`;
    const comment = text.slice(valueEnd, end).replace(/^[^#]*/, '');
    return `${text.slice(0, keyEnd)}: ${header}${comment && ` ${comment}`}${body}${text.slice(end)}`;
  };
  return {
    lines: value.trimEnd().split('\n'),
    keyLine,
    indent: undefined,
    firstLine: keyLine,
    write,
  };
}

function literalText(
  { text, placeOf }: YamlSource,
  [start, valueEnd]: readonly [number, number],
  keyIndent: string,
): Omit<YamlText, 'keyLine'> {
  const headerEnd = lineEnd(text, start);
  const end = Math.max(headerEnd, lineEnd(text, contentEnd(text, valueEnd)));
  const raw = text.slice(headerEnd, end).split('\n').slice(1);
  const stated = /^\|[+-]?(\d)/.exec(text.slice(start, headerEnd))?.[1];
  const found = raw.find((line) => line.trim() !== '')?.search(/[^ ]/);
  const width = stated ? keyIndent.length + Number(stated) : (found ?? keyIndent.length + STEP);
  const indent = ' '.repeat(width);
  return {
    lines: raw.map((line) => line.slice(width)),
    indent,
    firstLine: placeOf(start).line + 1,
    write(lines) {
      // YAML takes the indent from the first line, unless the header states it.
      const step = !stated && startsIndented(lines) ? width - keyIndent.length : '';
      const header = `|${step}${text.slice(start + 1, headerEnd)}`;
      const body = lines.map((line, at) =>
        line === raw[at]?.slice(width) ? `\n${raw[at]}` : indented([line], indent),
      );
      return text.slice(0, start) + header + body.join('') + text.slice(end);
    },
  };
}

function indented(lines: readonly string[], indent: string): string {
  return lines.map((line) => (line === '' ? '\n' : `\n${indent}${line}`)).join('');
}

function startsIndented(lines: readonly string[]): boolean {
  return lines.find((line) => line.trim() !== '')?.startsWith(' ') ?? false;
}

function rangeOf(node: unknown): readonly [start: number, end: number] {
  return isNode(node) && node.range ? [node.range[0], node.range[1]] : [0, 0];
}

/** A block's range takes in the line ends after it. */
function contentEnd(text: string, end: number): number {
  while (end > 0 && /[ \n]/.test(text.charAt(end - 1))) end--;
  return end;
}

function lineEnd(text: string, from: number): number {
  const end = text.indexOf('\n', from);
  return end < 0 ? text.length : end;
}
