// YAML as Spectacle reads it: version 1.1, but with numbers left as they were typed.
import { isAlias, isMap, isNode, isScalar, isSeq, type Scalar, visit, type YAMLError } from 'yaml';
import type { DiagnosticCollector } from '../../diagnostics/diagnostic.ts';
import { FileError } from '../../text/file-error.ts';
import { MAX_FILE_SIZE, MAX_FILE_SIZE_TEXT } from '../../text/limits.ts';
import { countLines } from '../../text/source-text.ts';
import { findNoBreakSpace, MAX_YAML_LINES, type ParsedYaml, parseYaml } from '../../text/yaml.ts';
import { indentContinuations } from './loose-indent.ts';
import {
  DATE,
  FALSE_WORD,
  NULL_WORD,
  quoteFix,
  type Span,
  TRUE_WORD,
  valueFrom,
} from './yaml-source.ts';

/** A fix holds its whole line, so a long line of many values would cost their product. */
const MAX_FIXED_LINE = 1000;

export interface YamlValue {
  readonly kind: 'text' | 'flag' | 'date' | 'empty' | 'list' | 'map';
  /** For a list or a map, this is its source text. */
  readonly text: string;
  readonly line: number;
  readonly lastLine: number;
  readonly span: Span | undefined;
  /** An alias elsewhere in the file stands for it. */
  readonly isAliased: boolean;
  readonly items: readonly YamlValue[];
  readonly pairs: readonly YamlPair[];
}

export interface YamlPair {
  readonly key: YamlValue;
  readonly value: YamlValue;
}

/** Gives nothing if the file's structure cannot be made out. */
export function readYaml(text: string, collector: DiagnosticCollector): YamlValue | undefined {
  try {
    const yaml = parseLoosely(text);
    const errors = errorsOf(yaml);
    const root = errors.every(({ code }) => code === 'BAD_SCALAR_START' || code === 'BAD_ALIAS')
      ? readValues(yaml, collector)
      : undefined;
    const unbroken = root?.kind === 'map' ? undefined : findNoBreakSpace(yaml.lines);
    if (unbroken) throw unbroken;
    reportSyntax(errors, yaml, collector);
    return root;
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    collector.error('yaml-unreadable', error.line, error.message);
    return undefined;
  }
}

function parseLoosely(text: string): ParsedYaml {
  const strict = parseYaml(text);
  if (!errorsOf(strict).some(({ code }) => code === 'MISSING_CHAR' || code === 'BAD_INDENT'))
    return strict;
  try {
    const loose = parseYaml(indentContinuations(strict.lines));
    return errorsOf(loose).length === 0 ? loose : strict;
  } catch (error) {
    // Only the added indentation is past a limit, so the file's own errors say more.
    if (error instanceof FileError) return strict;
    throw error;
  }
}

/** Spectacle's parser allows a comment straight after a quote. */
function errorsOf({ document }: ParsedYaml): YAMLError[] {
  return document.errors.filter(({ message }) => !message.startsWith('Comments must be separated'));
}

function reportSyntax(
  errors: readonly YAMLError[],
  yaml: ParsedYaml,
  collector: DiagnosticCollector,
): void {
  const reported = new Set(collector.all.map(({ line }) => line));
  let hasLostStructure = false;
  for (const { code, pos, message } of errors) {
    const { line, col } = yaml.placeOf(pos[0]);
    if (reported.has(line)) continue;
    reported.add(line);
    const text = yaml.lines[line - 1] ?? '';
    const value = valueFrom(text, col - 1);
    if (text.startsWith('```')) {
      hasLostStructure = true;
      const fix = { label: 'Remove the line', text: undefined };
      collector.error(
        'yaml-syntax',
        line,
        'This line is a Markdown code fence, and not YAML.',
        fix,
      );
    } else if (value && code === 'BAD_SCALAR_START') {
      const sentence = `A value that starts with ${value.typed.charAt(0)} needs quotes.`;
      collector.error('yaml-needs-quotes', line, sentence, quoteFix(value));
    } else if (value && code === 'BLOCK_AS_IMPLICIT_KEY' && /:( |$)/.test(value.typed)) {
      const sentence = 'A value with a colon before a space, or at its end, needs quotes.';
      collector.error('yaml-needs-quotes', line, sentence, quoteFix(value));
    } else if (code === 'TAB_AS_INDENT') {
      collector.error('yaml-tab', line, 'YAML is indented with spaces, and this line has a tab.', {
        label: 'Indent with spaces',
        text: text.replace(/^\s+/, (indent) => indent.replaceAll('\t', '    ')),
      });
    } else if (!hasLostStructure) {
      // Further errors of this kind are mostly echoes of the first.
      hasLostStructure = true;
      collector.error('yaml-syntax', line, `This is not valid YAML, at column ${col}: ${message}.`);
    }
  }
}

function readValues(yaml: ParsedYaml, collector: DiagnosticCollector): YamlValue {
  const source = yaml.lines.join('\n');
  const aliases = new Set<string | undefined>();
  visit(yaml.document, { Alias: (_, alias) => void aliases.add(alias.source) });
  let [size, lineCount] = [0, 0];
  const read = (held: unknown, parentLine: number, depth: number): YamlValue => {
    const [start, end] = (isNode(held) ? held.range : undefined) ?? [];
    const { line, col } = start === undefined ? { line: parentLine, col: 1 } : yaml.placeOf(start);
    const node = yaml.follow(held, line, depth);
    const typed = source.slice(start ?? 0, end ?? 0).trimEnd();
    const lastLine = typed ? yaml.placeOf((start ?? 0) + typed.length - 1).line : line;
    const whole = yaml.lines[line - 1] ?? '';
    const span =
      line === lastLine && whole.length <= MAX_FIXED_LINE
        ? { before: whole.slice(0, col - 1), typed, after: whole.slice(col - 1 + typed.length) }
        : undefined;
    const isAliased = isNode(held) && !isAlias(held) && aliases.has(held.anchor);
    const value = { text: typed, line, lastLine, span, isAliased, items: [], pairs: [] };

    if (isNode(held) && held.tag?.startsWith('!')) {
      const sentence = `A value that starts with ! needs quotes, or YAML takes “${held.tag}” for a tag.`;
      const fix = quoteFix(valueFrom(whole, whole.indexOf(held.tag)));
      collector.error('yaml-needs-quotes', line, sentence, fix);
    }
    size += isScalar(node) ? (node.source?.length ?? 0) : 0;
    lineCount += isScalar(node) ? Math.max(1, countLines(node.source ?? '')) : 1;
    if (size > MAX_FILE_SIZE || lineCount > MAX_YAML_LINES) {
      const limit = size > MAX_FILE_SIZE ? MAX_FILE_SIZE_TEXT : '50,000 lines';
      throw new FileError(
        line,
        `With its values written out, the file is over the limit of ${limit}.`,
      );
    }
    if (isSeq(node))
      return {
        ...value,
        kind: 'list',
        items: node.items.map((item) => read(item, line, depth + 1)),
      };
    if (isMap(node)) {
      const pairs = node.items.map((pair) => {
        const key = read(pair.key, line, depth + 1);
        return { key, value: read(pair.value, key.line, depth + 1) };
      });
      return { ...value, kind: 'map', pairs };
    }
    if (isScalar(node)) {
      const isBlock = node.type === 'BLOCK_LITERAL' || node.type === 'BLOCK_FOLDED';
      const firstLine = isBlock ? Math.min(line + 1, lastLine) : line;
      // Spectacle's parser adds no line end to a block that ends the file without one.
      const isCutShort = isBlock && lastLine === yaml.lines.length;
      const text = (isCutShort ? node.source?.replace(/\n$/, '') : node.source) ?? '';
      return { ...value, kind: kindOf(node), text, line: firstLine };
    }
    if (!isAlias(held)) return { ...value, kind: 'empty' };
    const sentence = 'A value that starts with * needs quotes, or YAML takes it for an alias.';
    collector.error('yaml-needs-quotes', line, sentence, quoteFix(valueFrom(whole, col - 1)));
    return { ...value, kind: 'text' };
  };
  return read(yaml.document.contents, 1, 0);
}

function kindOf({ type, tag, source = '' }: Scalar): YamlValue['kind'] {
  if (type !== 'PLAIN' || tag?.endsWith(':str')) return 'text';
  if (NULL_WORD.test(source)) return 'empty';
  if (TRUE_WORD.test(source) || FALSE_WORD.test(source)) return 'flag';
  return DATE.test(source) ? 'date' : 'text';
}
