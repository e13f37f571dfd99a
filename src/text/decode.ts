import { concatBytes } from './bytes.ts';
import { normaliseLineEnds } from './source-text.ts';

/** Enough for a byte-order mark and an XML declaration. */
const SNIFF_BYTES = 128;
const NO_BYTES: Uint8Array = new Uint8Array(0);
/** Windows-1252 from 0x80 to 0x9f. Node 20's decoder gives control codes for these. */
const WINDOWS_1252_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const UTF8_SEQUENCE_OR_EXTRA =
  /(?:[\xc2-\xdf][\x80-\xbf]|\xe0[\xa0-\xbf][\x80-\xbf]|\xed[\x80-\x9f][\x80-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]{2}|\xf0[\x90-\xbf][\x80-\xbf]{2}|[\xf1-\xf3][\x80-\xbf]{3}|\xf4[\x80-\x8f][\x80-\xbf]{2})|[\x80-\x9f]/g;

type Decoder = InstanceType<typeof TextDecoder>;

const strictUtf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/**
 * Decodes text as people save it: UTF-8 or UTF-16, with or without a byte-order mark, or the
 * encoding that an XML declaration names. Bytes that are not UTF-8 read as Windows-1252, so a
 * Latin-1 file, or one Latin-1 name in a UTF-8 file, comes out right.
 * The result does not depend on where the input is cut.
 */
export class TextStreamDecoder {
  private held = NO_BYTES;
  private decoder: Decoder | 'utf-8' | undefined;

  write(bytes: Uint8Array): string {
    return this.decode(this.held.length > 0 ? concatBytes([this.held, bytes]) : bytes, false);
  }

  end(): string {
    return this.decode(this.held, true);
  }

  private decode(bytes: Uint8Array, last: boolean): string {
    this.held = NO_BYTES;
    if (this.decoder === undefined) {
      if (bytes.length < SNIFF_BYTES && !last) {
        this.held = bytes.slice();
        return '';
      }
      this.decoder = chooseDecoder(bytes);
      if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) bytes = bytes.subarray(3);
    }
    if (this.decoder !== 'utf-8') return this.decoder.decode(bytes, { stream: !last });

    const whole = last ? bytes.length : wholeCharactersEnd(bytes);
    if (whole < bytes.length) this.held = bytes.slice(whole);
    return decodeUtf8(bytes.subarray(0, whole));
  }
}

/** Decodes a whole file by the rules of {@link TextStreamDecoder}, with line ends as `\n`. */
export function decodeText(bytes: Uint8Array): string {
  const decoder = new TextStreamDecoder();
  return normaliseLineEnds(decoder.write(bytes) + decoder.end());
}

function chooseDecoder(bytes: Uint8Array): Decoder | 'utf-8' {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) {
    return new TextDecoder('utf-16le');
  }
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) {
    return new TextDecoder('utf-16be');
  }
  const head = byteString(bytes.subarray(0, SNIFF_BYTES));
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(head)?.[1];
  try {
    const decoder = new TextDecoder(declared);
    // Editors re-save a file without touching its declaration; for these the bytes know better.
    return /^(utf-|windows-1252)/.test(decoder.encoding) ? 'utf-8' : decoder;
  } catch {
    return 'utf-8';
  }
}

/** Where the bytes end, less a UTF-8 sequence that may go on in the next piece. */
function wholeCharactersEnd(bytes: Uint8Array): number {
  for (let at = bytes.length - 1; at >= 0 && at >= bytes.length - 3; at--) {
    const byte = bytes[at] ?? 0;
    if (byte >= 0xc0) return at;
    if (byte < 0x80) break;
  }
  return bytes.length;
}

/** Bytes that are not UTF-8 read as Windows-1252. */
export function decodeUtf8(bytes: Uint8Array): string {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return byteString(bytes).replace(UTF8_SEQUENCE_OR_EXTRA, (run) =>
      run.length === 1
        ? WINDOWS_1252_EXTRAS.charAt(run.charCodeAt(0) - 0x80)
        : strictUtf8.decode(Uint8Array.from(run, (byte) => byte.charCodeAt(0))),
    );
  }
}

/** One character per byte, which is also what Latin-1 means. */
function byteString(bytes: Uint8Array): string {
  const maxArguments = 8192;
  let text = '';
  for (let at = 0; at < bytes.length; at += maxArguments) {
    text += String.fromCharCode(...bytes.subarray(at, at + maxArguments));
  }
  return text;
}
