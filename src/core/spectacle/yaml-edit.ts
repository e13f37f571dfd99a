// Printing a `yaml` document again would re-indent lists and move comments, so edits go by range.
import { isNode, isScalar, type Pair, Scalar, type YAMLMap } from 'yaml';
import { DiagnosticCollector } from '../diagnostics/diagnostic.ts';
import { append } from '../text/multimap.ts';
import type { ParsedYaml } from '../text/yaml.ts';
import { spectacleScalar } from './generate/yaml-source.ts';
import { readYaml, type YamlValue } from './generate/yaml-values.ts';

/** Spectacle's own converters indent by this much. */
const STEP = 4;

/** A YAML file's text, with line feeds only, and where its lines start. */
interface YamlSource extends Pick<ParsedYaml, 'placeOf'> {
  readonly text: string;
}

/** A key's text of several lines, which may not be there yet. */
export interface YamlText {
  readonly lines: readonly string[];
  /** The key's line, counted from 1. If the key is missing, the mapping's first line. */
  readonly keyLine: number;
  /** What precedes each line in the file, if they stand there one by one, as under `|`. */
  readonly indent: string | undefined;
  /** The file's line for the first of `lines`, if they stand there one by one. */
  readonly firstLine: number;
  /** The file with these lines instead, under a `|`. */
  write(lines: readonly string[]): string;
}

/** What one line of the file becomes: any number of lines, or with no text none. */
export interface LineEdit {
  readonly line: number;
  readonly text: string | undefined;
}

interface Leaf {
  readonly value: YamlValue;
  readonly inFlow: boolean;
}

/** Edits of one line of a Spectacle file. Each gives nothing where one line would not do. */
export class YamlEditor {
  readonly lines: readonly string[];
  private readonly keyLines = new Map<string, number>();
  private parsed: { root: YamlValue | undefined; leaves: Map<number, Leaf[]> } | undefined;

  constructor(private readonly yaml: string) {
    this.lines = yaml.split('\n');
    for (const [at, text] of this.lines.entries()) {
      const key = /^(\w+) *:/.exec(text)?.[1];
      if (key) this.keyLines.set(key, at + 1);
    }
  }

  /** The line of one of the main package's keys. Of a repeated key, the last counts. */
  lineOf(key: string): number | undefined {
    return this.keyLines.get(key);
  }

  /** Replaces text within a value on that line. The value keeps its kind of quotes. */
  replace(line: number, old: string, text: string): LineEdit | undefined {
    const leaf = this.parse()
      .leaves.get(line)
      ?.find(({ value }) => value.text.includes(old));
    if (!leaf) return undefined;
    const { value, inFlow } = leaf;
    if (!value.span) {
      // In a value of several lines, only words that are the same in every style of YAML.
      const own = this.lines[line - 1] ?? '';
      const isSafe = /^[\w./+() =-]+$/.test(text) && line > value.line && own.includes(old);
      return isSafe ? { line, text: own.replace(old, () => text) } : undefined;
    }
    const { before, typed, after } = value.span;
    const quote = (['"', "'"] as const).find((each) => typed.startsWith(each));
    const written = spectacleScalar(
      value.text.replace(old, () => text),
      { inFlow, quote: quote ?? '"', isQuoted: quote !== undefined },
    );
    return { line, text: before + written + after };
  }

  /** Removes a list's item or a key, if it has that line to itself and `isMeant` accepts its value. */
  remove(line: number, isMeant: (value: string) => boolean): LineEdit | undefined {
    const [leaf] = this.parse().leaves.get(line) ?? [];
    const isAlone =
      leaf && !leaf.inFlow && /^ *(?:-|\w+ *:) +$/.test(leaf.value.span?.before ?? '');
    return isAlone && isMeant(leaf.value.text) ? { line, text: undefined } : undefined;
  }

  /** Adds an item at the start of one of the main package's lists. */
  addItem(key: string, item: string): LineEdit | undefined {
    const { key: name, value: list } = this.pairOf(key) ?? {};
    const inFlow = list?.text.startsWith('[') ?? false;
    const written = spectacleScalar(item, { inFlow, quote: '"' });
    if (!name || !list) return this.addLines(`${key}:\n${this.bullet(0)}${written}`);
    const { line } = inFlow ? list : name;
    const own = this.lines[line - 1] ?? '';
    if (list.kind === 'list' && inFlow) {
      const opened = `[${written}${list.items.length > 0 ? ', ' : ''}`;
      return { line, text: own.replace(/\[ */, () => opened) };
    }
    const isOpen = list.kind === 'list' ? list.line > line : list.text === '' && !list.span?.typed;
    return isOpen ? { line, text: `${own}\n${this.bullet(line)}${written}` } : undefined;
  }

  setText(key: string, text: string): LineEdit | undefined {
    return this.setKey(key, spectacleScalar(text));
  }

  /** A new key goes above the key `above`, if that is there. */
  setSwitch(key: string, value: 'yes' | 'no', above: string): LineEdit | undefined {
    return this.setKey(key, value, above);
  }

  private setKey(key: string, written: string, above = ''): LineEdit | undefined {
    const own = this.pairOf(key);
    if (own) {
      const { line, span } = own.value;
      return span && { line, text: `${span.before.replace(/:$/, ': ')}${written}${span.after}` };
    }
    const line = this.pairOf(above)?.key.line;
    if (line === undefined) return this.addLines(`${key}: ${written}`);
    return { line, text: `${key}: ${written}\n${this.lines[line - 1] ?? ''}` };
  }

  private addLines(text: string): LineEdit | undefined {
    const line = (this.pairOf('Builder') ?? this.pairOf('Name'))?.value.lastLine;
    return line === undefined ? line : { line, text: `${this.lines[line - 1] ?? ''}\n${text}` };
  }

  /** The indent and dash of the first list item below that line. */
  private bullet(line: number): string {
    const item = this.lines.slice(line).find((text) => /^ *- /.test(text));
    return /^ *- /.exec(item ?? '')?.[0] ?? '  - ';
  }

  private pairOf(key: string): YamlValue['pairs'][number] | undefined {
    const line = this.lineOf(key);
    return line === undefined
      ? line
      : this.parse().root?.pairs.find((pair) => pair.key.line === line);
  }

  /** Parses on first use, since most files need no edit. */
  private parse(): NonNullable<YamlEditor['parsed']> {
    if (this.parsed) return this.parsed;
    const root = readYaml(this.yaml, new DiagnosticCollector());
    const leaves = new Map<number, Leaf[]>();
    const walk = (value: YamlValue, inFlow: boolean): void => {
      const children = [...value.items, ...value.pairs.map((pair) => pair.value)];
      for (const child of children) walk(child, inFlow || /^[[{]/.test(value.text));
      if (value.kind === 'list' || value.kind === 'map') return;
      for (let { line } = value; line <= value.lastLine; line++)
        append(leaves, line, { value, inFlow });
    };
    if (root) walk(root, false);
    return (this.parsed = { root, leaves });
  }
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
    const block = spectacleScalar(`${lines.join('\n')}\n`, { blockIndent: keyIndent });
    const [header, body] = [block.slice(0, lineEnd(block, 0)), block.slice(lineEnd(block, 0))];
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
