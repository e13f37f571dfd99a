import { decodeText } from '../../../text/encoding.ts';
import { errorMessage } from '../../../text/format.ts';
import { parseHex } from '../../../text/hex.ts';
import { normaliseLineEnds } from '../../../text/source-text.ts';
import { type TextFile, WESTERN } from '../../../text/text-format.ts';
import { readDump } from './dump.ts';
import { bytesByLine, checkByteCount, checkTextLength, lineError } from './limits.ts';
import { arrayBodies, readEscapes, readNumberList, withoutComments } from './source-code.ts';

export interface Input {
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** How the bytes were written, as it is put in "50 bytes from hex". */
  readonly form: 'binary' | 'hex' | 'a dump' | 'escapes' | 'a list of numbers';
}

/** Every descriptor has a control code in its first bytes. Ctrl+Z ends some files from Windows. */
// eslint-disable-next-line no-control-regex -- these are what tell binary from text
const CONTROL_CODE = /[\x00-\x08\x0b\x0e-\x19\x1b-\x1f]/;
// eslint-disable-next-line no-control-regex -- Ctrl+Z, and what web pages put in copied text
const INVISIBLE = /[\x1a\u00ad\u200b-\u200f\u2060\ufeff]/g;
/** A command with its prompt, a Markdown fence, or a title that ends in a colon. */
const NOT_DATA = /^(\$ (?!printf|echo)|```|(?=[a-z][^:]*:$).*[g-wyz])/i;
/** A device or a configuration as `od -An -x` prints it, with no offsets to tell it by. */
const SWAPPED_START = /^(0112|0209) [\da-f]{4}\s/i;

/**
 * Reads the bytes in a binary or text file, and rejects with a sentence if there are none.
 * `decoded` saves decoding a file again that the caller has decoded already.
 */
export async function readInputFile(file: Uint8Array, decoded?: TextFile): Promise<Input> {
  checkTextLength(file.length);
  const { text, format } = decoded ?? (await decodeText(file, WESTERN));
  // A string descriptor is UTF-16 too, but its length and type make no ASCII character.
  const isString = format.encoding === 'utf-16le' && !format.hasBom && file[1] !== 0;
  return isString || CONTROL_CODE.test(text) ? checked(file, 'binary') : readInputText(text);
}

/** The bytes in text as people paste it. Throws a sentence that names the line of a mistake. */
export function readInputText(pasted: string): Input {
  checkTextLength(pasted.length);
  const lines = normaliseLineEnds(pasted.replace(INVISIBLE, '').replaceAll('\u00a0', ' '))
    .split('\n')
    .map((line) => (NOT_DATA.test(line.trim()) ? '' : line.replace(/^\$ /, '')));
  if (lines.some((line) => /^\s*bDescriptorType +\d/.test(line))) {
    throw new Error(
      'This is lsusb’s text, which leaves bytes out. Use /sys/bus/usb/devices/…/descriptors instead.',
    );
  }
  const dump = readDump(lines.map((line) => (/^\s*(#|\/\/)/.test(line) ? '' : line)));
  if (dump) return checked(dump, 'a dump');

  const code = withoutComments(lines.join('\n'));
  const escaped = readEscapes(code);
  if (escaped) return checked(escaped, 'escapes');
  const body = arrayBodies(code).replace(/["']/g, ' ');
  const listed = readNumberList(body);
  return listed ? checked(listed, 'a list of numbers') : checked(readPlainHex(body), 'hex');
}

function readPlainHex(text: string): number[] {
  if (SWAPPED_START.test(text.trimStart())) {
    throw new Error(
      'These look like 16-bit words, with each pair of bytes swapped. Dump with xxd.',
    );
  }
  return bytesByLine(text, (content, line) => {
    try {
      return parseHex(content);
    } catch (error) {
      throw lineError(line, errorMessage(error));
    }
  });
}

function checked(bytes: ArrayLike<number>, form: Input['form']): Input {
  if (bytes.length === 0) throw new Error('There are no bytes in it.');
  checkByteCount(bytes.length);
  return { bytes: Uint8Array.from(bytes), form };
}
