import type { SpecLine } from '../../rpm/spec/model.ts';
import { singleSpaced } from '../../text/source-text.ts';
import { isRemark } from './source-spec.ts';

/** A line, with those that continue it and the remarks above it. */
export interface Statement {
  readonly remarks: readonly SpecLine[];
  readonly first: SpecLine;
  readonly lines: readonly SpecLine[];
  /** On one line. */
  readonly text: string;
}

/** `rest` is the remarks after the last statement. */
export function readStatements(lines: readonly SpecLine[]): {
  statements: Statement[];
  rest: SpecLine[];
} {
  const groups: { remarks: SpecLine[]; first: SpecLine; lines: SpecLine[] }[] = [];
  let remarks: SpecLine[] = [];
  let continues = false;
  for (const line of lines) {
    const last = groups[groups.length - 1];
    if (last && (continues || line.role === 'continuation')) last.lines.push(line);
    else if (isRemark(line)) remarks.push(line);
    else {
      groups.push({ remarks, first: line, lines: [line] });
      remarks = [];
    }
    continues = line.role === 'body' && line.text.endsWith('\\');
  }
  const statements = groups.map((group) => ({
    ...group,
    text: group.lines
      .map(({ text }) => text.replace(/\\$/, ''))
      .join('')
      .trim(),
  }));
  return { statements, rest: remarks };
}

export function linesOf(statements: readonly Statement[]): SpecLine[] {
  return statements.flatMap(({ remarks, lines }) => [...remarks, ...lines]);
}

export function commentsOf(lines: readonly SpecLine[]): string[] {
  return lines.filter(({ role }) => role === 'comment').map(({ text }) => text);
}

/** Splits at the white space, and with `separators` at those too, outside brackets and quotes. */
export function splitWords(text: string, separators = ''): string[] {
  const words: string[] = [];
  let [start, depth, quote] = [0, 0, ''];
  for (let at = 0; at <= text.length; at++) {
    const character = text.charAt(at);
    if (character === '\\' && quote !== "'" && at + 1 < text.length) at++;
    else if (quote && character) quote = character === quote ? '' : quote;
    else if (/["'`]/.test(character)) quote = character;
    else if (character === '(' || character === '{') depth++;
    else if (character === ')' || character === '}') depth--;
    else if (
      !character ||
      (depth <= 0 && (/\s/.test(character) || separators.includes(character)))
    ) {
      if (at > start) words.push(text.slice(start, at));
      start = at + 1;
    }
  }
  return words;
}

/** The same text for the usual spellings of one command. */
export function plainCommand(text: string): string {
  return singleSpaced(text)
    .replace(/\$\{RPM_BUILD_ROOT\}|\$RPM_BUILD_ROOT\b|%buildroot\b/g, '%{buildroot}')
    .replaceAll('"%{buildroot}"', '%{buildroot}')
    .replace(/^%(?:\{__(make|rm)\}|__(make|rm)\b)/, '$1$2')
    .replace(/^%\{(\w+)\}(?=\s|$)/, '%$1');
}
