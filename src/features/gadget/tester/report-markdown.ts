import { FUNCTIONS } from '../../../core/configfs/table.ts';
import { type Entry, type Report, summarise, titleOf, utcTime } from './report.ts';
import { leadingResult, type Outcome, type Result, verdictWords } from './result.ts';
import { labelOf } from './target.ts';

const OUTCOME_WORDS: Readonly<Record<Outcome, string>> = {
  passed: 'Passed',
  failed: 'Failed',
  skipped: 'Not run',
};

export function toMarkdown({ target, entries, time, version }: Report): string {
  const facts = {
    Device: target.identity,
    Linux: target.kernel,
    Written: `${readableTime(time)}, by Laituri ${version}`,
    Result: summarise(entries),
  };
  const overview = entries.map(({ fn, results }) => [
    labelOf(fn),
    FUNCTIONS[fn.type].title,
    verdictWords(leadingResult(results)),
  ]);
  const blocks = [
    `# Gadget tests: ${plain(titleOf(target))}`,
    Object.entries(facts)
      .flatMap(([name, value]) => (value ? `- ${name}: ${plain(value)}` : []))
      .join('\n'),
    table(['Function', 'Kind', 'Result'], overview),
    ...entries.flatMap(details),
  ];
  return `${blocks.join('\n\n')}\n`;
}

function details({ fn, results }: Entry): string[] {
  if (results.length === 0) return [];
  return [`## ${plain(labelOf(fn))}`, ...results.flatMap(describe)];
}

function describe({ by, time, checks }: Result): string[] {
  const rows = checks.map(({ name, outcome, detail }) => [name, OUTCOME_WORDS[outcome], detail]);
  return by === 'page'
    ? [`Run by the page, ${readableTime(time)}.`, table(['Check', 'Result', 'Detail'], rows)]
    : [
        `By the user’s word, ${readableTime(time)}. The page saw nothing of it.`,
        table(['Expected', 'Result', 'Note'], rows),
      ];
}

function table(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;
  return [
    line(headings),
    line(headings.map(() => '---')),
    ...rows.map((row) => line(row.map(plain))),
  ].join('\n');
}

/** On one line, with all that could start markup, a link, a mention or an emoji escaped. */
function plain(text: string): string {
  return text
    .replace(/[\p{Cc}\u2028\u2029]+/gu, ' ')
    .replace(/[\\`*_[\]<>&|~#@$!]|:(?=\/\/|[a-z+-][\w+-]*:)|(?<=www)\./gi, '\\$&');
}

function readableTime(time: number): string {
  return `${utcTime(time).replace('T', ' ')} UTC`;
}
