/** The word that was probably meant: one that differs in case, or by a slip or two. */
export function likelyWord(typed: string, words: readonly string[]): string | undefined {
  const lower = typed.toLowerCase();
  const allowed = typed.length > 6 ? 2 : 1;
  for (let slips = 0; slips <= allowed; slips++) {
    const found = words.find((word) => isWithin(lower, word.toLowerCase(), slips));
    if (found !== undefined) return found;
  }
  return undefined;
}

/** A slip is a letter added, dropped or changed, or two that have swapped places. */
function isWithin(a: string, b: string, slips: number): boolean {
  if (a === b) return true;
  if (slips === 0 || Math.abs(a.length - b.length) > slips) return false;
  let at = 0;
  while (a[at] === b[at]) at++;
  const restIsWithin = (inA: number, inB: number): boolean =>
    isWithin(a.slice(at + inA), b.slice(at + inB), slips - 1);
  const isSwap = a[at] === b[at + 1] && a[at + 1] === b[at];
  return (
    restIsWithin(1, 1) || restIsWithin(1, 0) || restIsWithin(0, 1) || (isSwap && restIsWithin(2, 2))
  );
}
