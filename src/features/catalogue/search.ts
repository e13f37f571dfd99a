import { ROW_MARK, SEARCH_FIELDS, searchText } from './search-text.ts';
import type { PackageSummary } from './store/records.ts';

/** How much of a field's weight each kind of match earns. */
const WHOLE_WORD = 1;
const WORD_START = 0.7;
const INSIDE_WORD = 0.3;
const TYPO = 0.25;
/** Lifts a package whose title or name is the whole query above any that only contains it. */
const EXACT_BONUS = 200;
const PHRASE_BONUS = 40;
/** Breaks near ties in favour of what most people look for. */
const APP_FACTOR = 1.15;
/** Shorter terms are inside, or one typo from, too many words. */
const MIN_LENGTH_INSIDE_WORD = 3;
const MIN_LENGTH_FOR_TYPO = 4;
/** These bound the work that a pasted paragraph can cause. */
const MAX_TERMS = 8;
const MAX_TYPO_LENGTH = 24;
/** The first fields: title, name and summary. A term that starts a word there has no typo. */
const HEADLINE_FIELDS = 3;

/** A match's place in the list fits below its score in one number, and numbers sort natively. */
const PLACES = 2 ** 20;
const SPACE = 0x20;

interface Column {
  readonly text: string;
  readonly weight: number;
  /** Where each row begins, and where one after the last would. */
  readonly starts: Uint32Array;
}

/** Searches a catalogue. `columns` has a text for each of `SEARCH_FIELDS`, in `packages`' order. */
export class SearchIndex {
  private readonly columns: readonly Column[];
  /** The scores of the last query's terms, kept because typing changes only one term. */
  private scoresByTerm = new Map<string, Float32Array>();

  constructor(
    private readonly packages: readonly PackageSummary[],
    columns: readonly string[],
  ) {
    this.columns = SEARCH_FIELDS.map(({ weight }, field) => {
      const text = columns[field] ?? '';
      return { text, weight, starts: rowStarts(text, packages.length) };
    });
  }

  /** The packages that match every word of the query, best first. */
  search(query: string): PackageSummary[] {
    const phrase = searchText(query);
    const terms = [...new Set(phrase.split(' '))].filter((term) => term !== '').slice(0, MAX_TERMS);
    this.scoresByTerm = new Map(
      terms.map((term) => [term, this.scoresByTerm.get(term) ?? this.scoreTerm(term)]),
    );
    const [first, ...rest] = this.scoresByTerm.values();
    return first ? this.ranked(rest.reduce(whereBothMatch, first), phrase) : [];
  }

  private ranked(scores: Float32Array, phrase: string): PackageSummary[] {
    const { packages } = this;
    const [titles, names] = this.columns as [Column, Column];
    const opening = phrase.trimEnd();
    const keys = new Float64Array(scores.length);
    let count = 0;
    for (let row = 0; row < scores.length; row++) {
      let score = scores[row] ?? 0;
      if (score === 0) continue;
      if (rowEquals(titles, row, phrase) || rowEquals(names, row, phrase)) score += EXACT_BONUS;
      else if (titles.text.startsWith(opening, titles.starts[row])) score += PHRASE_BONUS;
      if (packages[row]?.isApp) score *= APP_FACTOR;
      // Of two titles that match alike, the shorter has less in it that was not asked for.
      keys[count++] = (rowLength(titles, row) - Math.round(score * 1000)) * PLACES + row;
    }
    const found: PackageSummary[] = [];
    keys
      .subarray(0, count)
      .sort()
      .forEach((key) => {
        const summary = packages[key & (PLACES - 1)];
        if (summary) found.push(summary);
      });
    return found;
  }

  private scoreTerm(term: string): Float32Array {
    const scores = new Float32Array(this.packages.length);
    const best = this.columns.map((column) => addMatches(column, term, scores));
    const isSpeltRight = best.slice(0, HEADLINE_FIELDS).some((share) => share >= WORD_START);
    if (!isSpeltRight && term.length >= MIN_LENGTH_FOR_TYPO && term.length <= MAX_TYPO_LENGTH) {
      const isFound = best.some((share) => share > 0);
      const pattern = typoPattern(term);
      for (const column of this.columns.slice(0, isFound ? HEADLINE_FIELDS : undefined)) {
        addTypos(column, pattern, scores);
      }
    }
    return scores;
  }
}

function rowStarts(text: string, count: number): Uint32Array {
  const starts = new Uint32Array(count + 1);
  for (let row = 1, at = 0; row <= count; row++) {
    starts[row] = at = text.indexOf(ROW_MARK, at) + 1 || text.length + 1;
  }
  return starts;
}

function rowLength({ starts }: Column, row: number): number {
  return (starts[row + 1] ?? 0) - (starts[row] ?? 0) - 1;
}

function rowEquals(column: Column, row: number, text: string): boolean {
  return rowLength(column, row) === text.length && column.text.startsWith(text, column.starts[row]);
}

function whereBothMatch(sums: Float32Array, scores: Float32Array): Float32Array {
  return sums.map((sum, row) => (sum && scores[row] ? sum + scores[row] : 0));
}

/** Raises the score of each row that holds the term. Returns the best share that any earned. */
function addMatches({ text, weight, starts }: Column, term: string, scores: Float32Array): number {
  // Scripts such as Chinese put no spaces between their words.
  const mayBeInside = term.length >= MIN_LENGTH_INSIDE_WORD || term > '\u2e80';
  // A pattern beats `indexOf`, which stops at each first letter. A term needs no escaping.
  const pattern = new RegExp(mayBeInside ? term : ` ${term}`, 'g');
  let best = 0;
  let row = 0;
  while (pattern.test(text)) {
    const end = pattern.lastIndex;
    const start = end - term.length;
    while ((starts[row + 1] ?? end) < end) row++;
    const share =
      text.charCodeAt(start - 1) !== SPACE
        ? INSIDE_WORD
        : text.charCodeAt(end) === SPACE
          ? WHOLE_WORD
          : WORD_START;
    if (share > best) best = share;
    const score = (scores[row] = Math.max(scores[row] ?? 0, weight * share));
    if (score >= weight && best >= WORD_START) pattern.lastIndex = starts[row + 1] ?? end;
  }
  return best;
}

function addTypos({ text, weight, starts }: Column, pattern: RegExp, scores: Float32Array): void {
  for (let row = 0; pattern.test(text);) {
    const end = pattern.lastIndex;
    while ((starts[row + 1] ?? end) < end) row++;
    scores[row] = Math.max(scores[row] ?? 0, weight * TYPO);
  }
}

/** Matches a word one typo away. Its variants are nested, so most words fail within a few letters. */
function typoPattern(term: string): RegExp {
  let variants = '';
  for (let at = term.length - 1; at >= 0; at--) {
    const [letter, after] = [term.charAt(at), term.slice(at + 1)];
    const swapped = after.charAt(0) + letter + after.slice(1);
    variants = `(?:${letter}${variants}|${after}|${swapped}|[^ ]${letter}?${after})`;
  }
  // A long term may be a word still being typed. A short one would then match nearly anything.
  return new RegExp(` ${variants}${term.length > 5 ? '' : '(?= )'}`, 'g');
}
