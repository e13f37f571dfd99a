import { checkByteCount, lineError } from './limits.ts';

// Dumps that start each row with its offset: xxd, hexdump, od, Wireshark and Format-Hex.

interface Row {
  readonly line: number;
  readonly offset: string;
  readonly bytes: number[];
  /** Whether a `*` line precedes this row. That stands for repeats of the row above it. */
  readonly followsRepeats: boolean;
}

const ROW = /^\s*(?:0x)?([\da-f]{4,16})(:|\s|$)(.*)/i;
/** Format-Hex's column numbers and titles. */
const HEADING = /^\s*(Path:|Label:|Offset\b|-{4}|00 01 02 03 04 05 06 07)/;
const OFFSET_RADIXES = [16, 8, 10];

/** Returns `undefined` if the lines are not a dump. */
export function readDump(lines: readonly string[]): number[] | undefined {
  const isBlank = (line: string): boolean => !line.trim() || HEADING.test(line);
  const [, offset = '', mark, rest = ''] =
    ROW.exec(lines.find((line) => !isBlank(line)) ?? '') ?? [];
  const hasColon = mark === ':';
  const width = /^[\da-f]+(?=\s|$)/i.exec(rest.trim())?.[0].length;
  // Without a colon, only its zeros and its width tell an offset from a first group of bytes.
  if (!width || (!hasColon && (!offset.startsWith('00') || width >= offset.length)))
    return undefined;

  const rows: Row[] = [];
  let followsRepeats = false;
  lines.forEach((text, at) => {
    if (isBlank(text)) return;
    if (text.trim() === '*') followsRepeats = true;
    else {
      const [, place, , groups = ''] = ROW.exec(text) ?? [];
      if (!place) throw lineError(at + 1, 'this row of the dump has no offset.');
      const bytes = readGroups(groups.trim(), width, hasColon, at + 1);
      rows.push({ line: at + 1, offset: place, bytes, followsRepeats });
      followsRepeats = false;
    }
  });

  const attempts = OFFSET_RADIXES.map((radix) => join(rows, radix));
  const bytes = attempts.find((attempt) => Array.isArray(attempt));
  if (bytes) return bytes;
  const furthest = Math.max(...attempts.filter((attempt) => typeof attempt === 'number'));
  throw lineError(
    furthest,
    'the offset does not follow from the rows above. If no row is missing, dump with plain xxd.',
  );
}

function readGroups(text: string, width: number, hasColon: boolean, line: number): number[] {
  // Two spaces end the bytes, except after the eighth. What follows is the same bytes as text.
  const [groups = ''] = text.replace(/^((?:\w\w ){8}) (?=\w\w\b)/, '$1').split(/ {2}|[|>]/, 1);
  const words = groups.split(/\s+/).filter(Boolean);
  const isGroup = (word: string, at: number): boolean =>
    /^[\da-f]+$/i.test(word) &&
    (word.length === width || (hasColon && word.length === 2 && at === words.length - 1));
  const end = words.findIndex((word, at) => !isGroup(word, at));
  return (end < 0 ? words : words.slice(0, end)).flatMap((word) => {
    const isOctal = width % 3 === 0;
    const value = parseInt(word, isOctal ? 8 : 16);
    if (word.length <= 3) return [value];
    if (width > 6) {
      throw lineError(line, 'groups this long could be in either byte order. Dump with plain xxd.');
    }
    // xxd keeps the bytes in order. hexdump and od print little-endian words.
    return hasColon ? [value >> 8, value & 0xff] : [value & 0xff, value >> 8];
  });
}

/** Returns the bytes, or the line at which offsets in that radix stop making sense. */
function join(rows: readonly Row[], radix: number): number[] | number {
  const start = parseInt(rows[0]?.offset ?? '', radix);
  const bytes: number[] = [];
  let previous: readonly number[] = [];
  for (const row of rows) {
    const offset = parseInt(row.offset, radix) - start;
    if (row.followsRepeats && previous.length > 0) {
      checkByteCount(offset);
      while (bytes.length < offset) for (const byte of previous) bytes.push(byte);
    }
    // The last word of an odd number of bytes is padded.
    if (row.bytes.length === 0 && bytes.length === offset + 1) bytes.pop();
    if (bytes.length !== offset) return row.line;
    for (const byte of (previous = row.bytes)) bytes.push(byte);
  }
  return bytes;
}
