import editDistance from 'damerau-levenshtein';

/** A typo is a letter added, dropped or changed, or two neighbours swapped. */
function isWithin(a: string, b: string, typos: number): boolean {
  // The lengths rule out most pairs, and keep a huge word from the library's quadratic table.
  return Math.abs(a.length - b.length) <= typos && editDistance(a, b).steps <= typos;
}

/** One of the two must be short, such as a known word. Case counts. */
export function withinOneTypo(a: string, b: string): boolean {
  return isWithin(a, b, 1);
}

/** The word that was probably meant: it differs in case, by one typo, or by two if it is long. */
export function likelyWord(typed: string, words: readonly string[]): string | undefined {
  const lower = typed.toLowerCase();
  const allowed = typed.length > 6 ? 2 : 1;
  for (let typos = 0; typos <= allowed; typos++) {
    const found = words.find((word) => isWithin(lower, word.toLowerCase(), typos));
    if (found !== undefined) return found;
  }
  return undefined;
}
