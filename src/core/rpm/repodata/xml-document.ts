import { formatCount } from '../../text/format.ts';
import { XmlError, type XmlHandler, XmlScanner } from '../../text/xml-scanner.ts';
import { RepodataError } from './error.ts';
import { MAX_ENTRIES } from './limits.ts';

/** The last second of the year 9999. A later date cannot be written in a feed. */
const MAX_SECONDS = 253_402_300_799;

/** About twice Chum's size. Fewer records keep too little text alive to be worth copying. */
const MAX_ENTRIES_UNCOPIED = 4000;

/** XML is UTF-8 unless it starts with UTF-16's byte-order mark, whose first byte tells which. */
const UTF_16: Readonly<Record<number, string>> = { 0xff: 'utf-16le', 0xfe: 'utf-16be' };

/** Turns the unpacked bytes of one repodata file into a value. */
export interface DocumentReader<T> {
  write(bytes: Uint8Array): void;
  end(): T;
}

/** Runs a handler over a document, and words each XML fault as one of the file called `label`. */
export function xmlDocument<T>(
  label: string,
  handler: XmlHandler & { result(): T },
): DocumentReader<T> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  const scanner = new XmlScanner(handler);
  const guarded = (step: () => void): void => {
    try {
      step();
    } catch (error) {
      if (!(error instanceof XmlError)) throw error;
      throw error.kind === 'limit'
        ? new RepodataError('limit', `${label} is refused: ${error.message}.`)
        : new RepodataError('damaged', `${label} is damaged: ${error.message}.`);
    }
  };
  return {
    write(bytes) {
      guarded(() => {
        if (bytes[0] === undefined) return;
        decoder ??= new TextDecoder(UTF_16[bytes[0]]);
        scanner.write(decoder.decode(bytes, { stream: true }));
      });
    },
    end() {
      guarded(() => {
        scanner.write(decoder?.decode() ?? '');
        scanner.end();
      });
      return handler.result();
    },
  };
}

export function expectRoot(name: string, expected: string): void {
  if (name !== expected) {
    throw new XmlError('malformed', `it starts with <${name.slice(0, 40)}>, not <${expected}>`);
  }
}

function checkEntryCount(count: number): void {
  if (count > MAX_ENTRIES) {
    throw new XmlError(
      'limit',
      `it has more than the limit of ${formatCount(MAX_ENTRIES)} entries`,
    );
  }
}

/**
 * What to keep of entry number `count`. An engine's substring keeps the whole of its source alive,
 * so the records of a large file are copied.
 */
export function toKeep<T>(record: T, count: number): T {
  checkEntryCount(count);
  return count > MAX_ENTRIES_UNCOPIED ? (JSON.parse(JSON.stringify(record)) as T) : record;
}

/** A size or an epoch; 0 for anything that is not one. */
export function wholeNumber(text: string): number {
  const value = Math.floor(Number(text));
  return value > 0 && value <= Number.MAX_SAFE_INTEGER ? value : 0;
}

export function timestamp(text: string): number {
  const seconds = wholeNumber(text);
  return seconds <= MAX_SECONDS ? seconds : 0;
}
