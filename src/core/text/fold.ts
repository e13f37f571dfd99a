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
