// The one way from a file's bytes to its text and back. A UTF-8 file loads neither library.
import { areEqual, concatBytes } from './bytes.ts';
import { FileError } from './file-error.ts';
import { lineEndsOf, withLineEnds } from './line-ends.ts';
import { cleanText, countLines } from './source-text.ts';
import {
  encodingLabel,
  encodingNamed,
  PLAIN_UTF_8,
  type TextFile,
  type TextFormat,
  UTF_8,
  WESTERN,
} from './text-format.ts';

const BOM = '\ufeff';
/** chardet takes a quarter of a second for each megabyte, and is no surer after this many bytes. */
const SAMPLE_BYTES = 64 * 1024;
/** What chardet gives an encoding that the bytes allow, when nothing speaks for it. */
const NO_EVIDENCE = 10;
const CERTAIN = 100;

const strictUtf8 = new TextDecoder(UTF_8, { fatal: true, ignoreBOM: true });

/**
 * UTF-8 and UTF-16 are always read as such. Any other file is read as `legacy`, or else as chardet
 * guesses. `encodeText` gives the same bytes back. Rejects with a `FileError` if that cannot hold.
 */
export async function decodeText(bytes: Uint8Array, legacy?: string): Promise<TextFile> {
  // UTF-16 with no byte-order mark passes for UTF-8 that is full of NULs.
  const hasNul = bytes.includes(0);
  const utf8 = hasNul ? undefined : asUtf8(bytes);
  if (utf8 !== undefined) return textFile(utf8, UTF_8);

  const [{ analyse }, iconv] = await Promise.all([import('chardet'), loadIconv()]);
  const utf16 = analyse(bytes.subarray(0, 64)).filter(({ name }) => name.startsWith('UTF-16'));
  const readAs = (names: readonly string[]): TextFile | undefined => {
    for (const encoding of names.flatMap((name) => encodingNamed(name) ?? [])) {
      const text = iconv.decode(bytes, encoding, { stripBOM: false });
      if (areEqual(iconv.encode(text, encoding), bytes)) return textFile(text, encoding);
    }
    return undefined;
  };
  const unicode = readAs([...utf16.map(({ name }) => name), UTF_8]);
  if (unicode) return unicode;

  // Given a whole YAML or spec, chardet goes by its English keys, and calls any of them Latin-1.
  const lines = linesBeyondAscii(bytes);
  const sample = concatBytes(lines.map((line) => line.bytes));
  const guesses = analyse(sample).filter(({ confidence }) => confidence > NO_EVIDENCE);
  if (!legacy && !hasNul && guesses[0]?.confidence !== CERTAIN) refuseMixed(lines);
  const file = readAs(legacy ? [legacy] : [...guesses.map(({ name }) => name), WESTERN]);
  if (file) return file;
  throw new FileError(lines[0]?.number ?? 1, `It is not ${encodingLabel(legacy ?? WESTERN)} text.`);
}

/** Rejects with a `FileError` for a character that the encoding does not have. */
export async function encodeText(
  text: string,
  format: TextFormat = PLAIN_UTF_8,
): Promise<Uint8Array<ArrayBuffer>> {
  const { encoding } = format;
  const whole = (format.hasBom ? BOM : '') + withLineEnds(text, format);
  if (encoding === UTF_8) return new TextEncoder().encode(whole);
  const iconv = await loadIconv();
  const invalidCharHandler = (character: string): never => {
    const line = countLines(text.slice(0, text.indexOf(character) + 1));
    throw new FileError(line, `${encodingLabel(encoding)} has no “${character}”.`);
  };
  return new Uint8Array(iconv.encode(whole, encoding, { invalidCharHandler }) ?? []);
}

function loadIconv(): Promise<typeof import('iconv-lite/web')> {
  // iconv-lite calls this for UTF-16, and Gecko 91 lacks it.
  if (!('toWellFormed' in String.prototype)) {
    Object.defineProperty(String.prototype, 'toWellFormed', {
      value(this: string) {
        return this.replace(/\p{Surrogate}/gu, '\ufffd');
      },
    });
  }
  return import('iconv-lite/web');
}

function textFile(whole: string, encoding: string): TextFile {
  const hasBom = whole.startsWith(BOM);
  const ends = lineEndsOf(hasBom ? whole.slice(1) : whole);
  return { text: cleanText(whole), format: { encoding, hasBom, ...ends } };
}

function asUtf8(bytes: Uint8Array): string | undefined {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return undefined;
  }
}

interface Line {
  readonly number: number;
  readonly bytes: Uint8Array;
}

/** The first of these lines, up to the size of a sample. */
function linesBeyondAscii(bytes: Uint8Array): Line[] {
  const lines: Line[] = [];
  let room = SAMPLE_BYTES;
  for (let start = 0, number = 1; start < bytes.length && room > 0; number++) {
    const end = bytes.indexOf(0x0a, start) + 1 || bytes.length;
    const line = bytes.subarray(start, Math.min(end, start + SAMPLE_BYTES));
    if (line.some((byte) => byte >= 0x80)) {
      lines.push({ number, bytes: line });
      room -= line.length;
    }
    start = end;
  }
  return lines;
}

/** Refuses a file that is only partly UTF-8, since no single encoding reads it right. */
function refuseMixed(lines: readonly Line[]): void {
  const valid = lines.find(({ bytes }) => asUtf8(bytes) !== undefined);
  const invalid = valid && lines.find(({ bytes }) => asUtf8(bytes) === undefined);
  if (!invalid) return;
  throw new FileError(
    invalid.number,
    `It mixes encodings: line ${valid.number} is UTF-8, and line ${invalid.number} is not. Retype that line’s letters, and save it as UTF-8.`,
  );
}
