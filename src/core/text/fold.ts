/** Letters that Unicode does not decompose into a plain letter and an accent. */
const PLAIN_LETTERS: Readonly<Record<string, string>> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ł: 'l',
  ı: 'i',
};

/** Normalising sorts each run of accents, in quadratic time, so it is given a piece at a time. */
const PIECE = /[^]{1,256}/gu;

/** Lower case without accents, for comparing text as a person would. */
export function fold(text: string): string {
  if (!/[\u0080-\uffff]/.test(text)) return text.toLowerCase();
  return text
    .replace(PIECE, (piece) => piece.normalize('NFKD'))
    .toLowerCase()
    .replace(/[\u0300-\u036fßæœøđðþłı]/g, (letter) => PLAIN_LETTERS[letter] ?? '');
}

/** Whether the two differ by at most one added, lost or changed letter, or one swapped pair. */
export function withinOneTypo(a: string, b: string): boolean {
  if (a.length < b.length) [a, b] = [b, a];
  if (a.length - b.length > 1) return false;
  let at = 0;
  while (at < b.length && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  if (a.length > b.length) return a.slice(at + 1) === b.slice(at);
  const swapped = a[at] === b[at + 1] && a[at + 1] === b[at];
  const rest = at + (swapped ? 2 : 1);
  return a.slice(rest) === b.slice(rest);
}
