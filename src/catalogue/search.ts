import { SEARCH_FIELDS, searchText } from './search-text.ts';
import type { PackageSummary, SearchRow } from './store/records.ts';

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
/** Title, name and summary. A term that starts a word in one of these is taken as spelt right. */
const HEADLINE_FIELDS = 3;

const WEIGHTS = SEARCH_FIELDS.map(({ weight }) => weight);

/** The packages that match every word of the query, best first. `rows` is in `packages`' order. */
export function search(
  packages: readonly PackageSummary[],
  rows: readonly SearchRow[],
  query: string,
): PackageSummary[] {
  const phrase = searchText(query);
  const terms = [...new Set(phrase.split(' '))].filter((term) => term !== '').slice(0, MAX_TERMS);
  if (terms.length === 0) return [];
  const scoresByTerm = terms.map((term) => scoreTerm(rows, term));

  const matches: { summary: PackageSummary; score: number }[] = [];
  packages.forEach((summary, at) => {
    let score = 0;
    for (const scores of scoresByTerm) {
      if (!scores[at]) return;
      score += scores[at];
    }
    const [title = '', name = ''] = rows[at] ?? [];
    if (title === phrase || name === phrase) score += EXACT_BONUS;
    else if (title.startsWith(phrase.trimEnd())) score += PHRASE_BONUS;
    // Of two titles that match alike, the shorter has less in it that was not asked for.
    matches.push({ summary, score: score * (summary.isApp ? APP_FACTOR : 1) - title.length / 1e3 });
  });
  return matches.sort((a, b) => b.score - a.score).map(({ summary }) => summary);
}

function scoreTerm(rows: readonly SearchRow[], term: string): Float32Array {
  const scores = new Float32Array(rows.length);
  const wordStart = ` ${term}`;
  const wholeWord = ` ${term} `;
  // Scripts such as Chinese put no spaces between their words.
  const inside = term.length >= MIN_LENGTH_INSIDE_WORD || term > '\u2e80' ? INSIDE_WORD : 0;
  let speltRight = false;
  let found = false;
  for (let at = 0; at < rows.length; at++) {
    let best = 0;
    for (let field = 0; field < WEIGHTS.length; field++) {
      const weight = WEIGHTS[field] ?? 0;
      const text = rows[at]?.[field] ?? '';
      if (weight <= best) break;
      if (!text.includes(inside > 0 ? term : wordStart)) continue;
      const startsWord = text.includes(wordStart);
      if (startsWord && field < HEADLINE_FIELDS) speltRight = true;
      const share = startsWord ? (text.includes(wholeWord) ? WHOLE_WORD : WORD_START) : inside;
      best = Math.max(best, weight * share);
    }
    if (best > 0) found = true;
    scores[at] = best;
  }
  if (!speltRight && term.length >= MIN_LENGTH_FOR_TYPO && term.length <= MAX_TYPO_LENGTH) {
    addTypoScores(rows, term, scores, found ? HEADLINE_FIELDS : WEIGHTS.length);
  }
  return scores;
}

function addTypoScores(
  rows: readonly SearchRow[],
  term: string,
  scores: Float32Array,
  fieldCount: number,
): void {
  const pattern = typoPattern(term);
  rows.forEach((row, at) => {
    const field = row.findIndex((text, index) => index < fieldCount && pattern.test(text));
    scores[at] = Math.max(scores[at] ?? 0, (WEIGHTS[field] ?? 0) * TYPO);
  });
}

/** Matches a word one typo away. `term` holds no ASCII punctuation, so it needs no escaping. */
function typoPattern(term: string): RegExp {
  const variants: string[] = [];
  for (let at = 0; at < term.length; at++) {
    const [before, letter, after] = [term.slice(0, at), term.charAt(at), term.slice(at + 1)];
    variants.push(
      `${before}[^ ]?${after}`,
      `${before}[^ ]${letter}${after}`,
      `${before}${after.charAt(0)}${letter}${after.slice(1)}`,
    );
  }
  // A long term may be a word still being typed. A short one would then match nearly anything.
  return new RegExp(` (?:${variants.join('|')})${term.length > 5 ? '' : ' '}`);
}
