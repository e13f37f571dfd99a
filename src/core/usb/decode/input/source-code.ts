import { quoted } from '../../../text/truncate.ts';
import { bytesByLine, lineError } from './limits.ts';

// Bytes as programs and shell scripts hold them.

const QUOTED = /'(?:[^'\\\n]|\\.)*'?|"(?:[^"\\\n]|\\.)*"?/g;
const COMMENT = /\/\*[^]*?(?:\*\/|$)|(?:\/\/|#).*/;
const QUOTED_OR_COMMENT = new RegExp(`${QUOTED.source}|${COMMENT.source}`, 'g');
const ESCAPE = /\\{1,2}x([\da-f]{1,2})|\\([0-7]{1,3})|\\(.)|[^]/gi;
const LETTER_ESCAPES: Readonly<Record<string, number>> = {
  a: 7,
  b: 8,
  t: 9,
  n: 10,
  v: 11,
  f: 12,
  r: 13,
};
const C_NUMBER = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(?:u8?)?$/i;

/** Keeps the line ends, so that an error can still name its line. */
function blanked(text: string): string {
  return text.replace(/[^\n]+/g, ' ');
}

export function withoutComments(text: string): string {
  return text.replace(QUOTED_OR_COMMENT, (found) => (/^['"]/.test(found) ? found : blanked(found)));
}

/**
 * `printf '\x05\001'`, `echo -ne \\x05` or `b'\x12\x01@'`. Returns `undefined` if there are no
 * escapes.
 */
export function readEscapes(text: string): number[] | undefined {
  const hasEscape = (part: string): boolean => /\\x[\da-f]|\\[0-7]{3}/i.test(part);
  if (!hasEscape(text)) return undefined;
  const isQuoted = (text.match(QUOTED) ?? []).some(hasEscape);
  return bytesByLine(text, (content, line) => {
    const [command = ''] = content.replace(QUOTED, (part) => '_'.repeat(part.length)).split('>', 1);
    const words = content.slice(0, command.length);
    const parts = isQuoted
      ? (words.match(QUOTED) ?? [])
          .filter((part) => part !== "'%b'")
          .map((part) => part.slice(1, -1))
      : [words.replace(/^\s*(echo( -\w+)*|printf)\b|\\$|[\s,]/g, '')];
    return parts.flatMap((part) => unescape(part, isQuoted, line));
  });
}

function unescape(part: string, takesPlainText: boolean, line: number): number[] {
  return Array.from(part.matchAll(ESCAPE), ([found, hex, octal, letter]) => {
    if (hex) return parseInt(hex, 16);
    if (octal) return parseInt(octal, 8) & 0xff;
    const code = (letter ?? found).charCodeAt(0);
    if (!takesPlainText || code > 0x7e) throw lineError(line, `${quoted(found)} is not a byte.`);
    return LETTER_ESCAPES[letter ?? ''] ?? code;
  });
}

/** What is inside the braces or brackets of an array, on the lines where it was. */
export function arrayBodies(text: string): string {
  const [open, close] = text.includes('{') ? ['{', '}'] : ['[', ']'];
  // Brackets before the equals sign belong to the type.
  const start = open === '[' ? text.indexOf('=') + 1 : 0;
  if (!text.includes(open, start)) return text.replace(/\};?\s*$/, '');
  let depth = 0;
  const bodies = text
    .slice(start)
    .split(/([{}[\]])/)
    .map((piece) => {
      if (piece === open || piece === close) depth += piece === open ? 1 : -1;
      return depth > 0 && piece !== open && piece !== close ? piece : blanked(piece);
    });
  return blanked(text.slice(0, start)) + bodies.join('');
}

/** Numbers with commas, where a bare `10` is ten. Returns `undefined` for any other text. */
export function readNumberList(text: string): number[] | undefined {
  if (!text.includes(',')) return undefined;
  const wordsOf = (part: string): string[] => part.split(/[\s,;]+/).filter(Boolean);
  const words = wordsOf(text);
  // Hex is written with two digits, so a list with a lone digit and no `01` or `ff` is decimal.
  const isDecimal =
    words.every((word) => /^(0|[1-9]\d{0,2})$/.test(word)) &&
    words.some((word) => word.length !== 2);
  if (!isDecimal && !words.some((word) => /^0x/i.test(word))) return undefined;

  return bytesByLine(text, (content, line) =>
    wordsOf(content).map((word) => {
      const digits = C_NUMBER.exec(word)?.[1];
      if (digits === undefined) {
        const advice = 'Macros and sums must be worked out first.';
        throw lineError(line, `${quoted(word)} is not a number. ${advice}`);
      }
      const value = /^0\d/.test(digits) ? parseInt(digits, 8) : Number(digits);
      if (value > 0xff || /^0x.../i.test(digits)) {
        throw lineError(line, `${quoted(word)} is more than one byte.`);
      }
      return value;
    }),
  );
}
