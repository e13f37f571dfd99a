import { hexByte } from '../../text/hex.ts';
import type { Speed } from './codes.ts';
import { bitsOf, hexNumber, littleEndian } from './numbers.ts';

// The building blocks of the descriptor tables in layouts/.

/** What a table may ask while its descriptor is read. A field not yet read is 0, or empty. */
export interface Seen {
  /** How many of the descriptor's bytes are still to come. */
  readonly left: number;
  readonly speed: Speed | undefined;
  readonly strings: ReadonlyMap<number, string>;
  readonly value: (name: string) => number;
  readonly text: (name: string) => string;
  readonly meaning: (name: string) => string;
}

type Phrases = string | undefined | readonly (string | undefined)[];
export type Explain = (value: number, seen: Seen) => Phrases;

export interface FieldSpec {
  readonly name: string;
  readonly size: number;
  readonly help: string;
  readonly isNumber: boolean;
  readonly show: (bytes: Uint8Array) => string;
  readonly explain?: ((bytes: Uint8Array, seen: Seen) => Phrases) | undefined;
}

/** A field, or fields that depend on those before them. */
export type Part = FieldSpec | ((seen: Seen) => readonly Part[]);

export interface Layout {
  readonly type: string;
  readonly title: string;
  readonly parts: readonly Part[];
  /** It is called only after every field has been read. */
  readonly summary?: ((seen: Seen) => Phrases) | undefined;
}

export type Names = Readonly<Record<number, string>>;

export function phrasesOf(phrases: Phrases): string[] {
  return [phrases].flat().filter((phrase): phrase is string => Boolean(phrase));
}

/** A double holds no more than this many bytes exactly. */
const MAX_NUMBER_BYTES = 6;

function numeric(size: number, write: (value: number, size: number) => string) {
  return (name: string, help: string, explain?: Explain): FieldSpec => ({
    name,
    size,
    help,
    isNumber: true,
    show: (bytes) => write(littleEndian(bytes), size),
    explain: explain && ((bytes, seen) => explain(littleEndian(bytes), seen)),
  });
}

const decimal = (value: number): string => String(value);

export const u8 = numeric(1, decimal);
export const u16 = numeric(2, decimal);
export const u24 = numeric(3, decimal);
export const u32 = numeric(4, decimal);
export const x8 = numeric(1, hexNumber);
export const x16 = numeric(2, hexNumber);
export const x32 = numeric(4, hexNumber);
export const bcd = numeric(2, (value) => `${(value >> 8).toString(16)}.${hexByte(value & 0xff)}`);

/** A field whose size is given by another field, and may be 0. */
export function bitmap(name: string, size: number, help: string, explain?: Explain): FieldSpec {
  const isNumber = size <= MAX_NUMBER_BYTES;
  return isNumber ? numeric(size, hexNumber)(name, help, explain) : raw(name, size, help);
}

export function raw(name: string, size: number, help: string): FieldSpec {
  return { name, size: Math.max(size, 0), help, isNumber: false, show: () => '' };
}

export function reserved(size: number, name = 'bReserved'): FieldSpec {
  return bitmap(name, size, 'Unused.');
}

/** `what` completes "The index of the string that…". */
export function stringIndex(name: string, what: string): FieldSpec {
  return u8(name, `The index of the string that ${what}.`, (index, { strings }) => {
    const text = strings.get(index);
    return index === 0 ? 'None' : text === undefined ? undefined : `“${text}”`;
  });
}

export type Encoding = 'utf-8' | 'utf-16le';
const DECODERS = {
  'utf-8': new TextDecoder('utf-8', { ignoreBOM: true }),
  'utf-16le': new TextDecoder('utf-16le', { ignoreBOM: true }),
};

/** A zero ends a string, and separates the strings of a list. */
export function text(name: string, size: number, encoding: Encoding, help: string): FieldSpec {
  const show = (bytes: Uint8Array): string =>
    DECODERS[encoding].decode(bytes).split('\0').filter(Boolean).join(', ');
  return { ...raw(name, size, help), show };
}

/** Where each byte of a GUID's usual spelling is: its first three groups are little-endian. */
const GUID_GROUPS = [
  [3, 2, 1, 0],
  [5, 4],
  [7, 6],
  [8, 9],
  [10, 11, 12, 13, 14, 15],
];

export function guid(
  name: string,
  help: string,
  explain?: (written: string, bytes: Uint8Array) => string | undefined,
): FieldSpec {
  const show = (bytes: Uint8Array): string =>
    `{${GUID_GROUPS.map((group) => group.map((at) => hexByte(bytes[at] ?? 0)).join('')).join('-')}}`;
  return { ...raw(name, 16, help), show, explain: (bytes) => explain?.(show(bytes), bytes) };
}

function indexed(spec: FieldSpec, index: number): FieldSpec {
  return { ...spec, name: `${spec.name}[${index}]` };
}

export function times(count: number, ...specs: FieldSpec[]): FieldSpec[] {
  return Array.from({ length: count }, (_, at) => specs.map((spec) => indexed(spec, at))).flat();
}

/** Repeats fields as many times as the field `counter` says. */
export function repeated(counter: string, ...specs: FieldSpec[]): Part {
  // A false count can be huge. One repeat more than fits is enough to show that the descriptor is
  // short.
  const isSized = specs.some(({ size }) => size > 0);
  return ({ value, left }) => times(Math.min(value(counter), isSized ? left + 1 : 0), ...specs);
}

/** Repeats fields as many times as fit, with `kept` bytes left for the fields after them. */
export function filling(spec: FieldSpec, kept = 0): Part {
  return ({ left }) => (spec.size ? times(Math.floor((left - kept) / spec.size), spec) : []);
}

/** Fields that a shorter descriptor, such as one of an older version, does without. */
export function optional(...parts: Part[]): Part {
  return ({ left }) => (left > 0 ? parts : []);
}

export function oneOf(names: Names): Explain {
  return (value) => names[value];
}

/** Names by bit number. Set bits that have none are said to be reserved. */
export function flags(names: Names): (value: number) => string[] {
  return (value) => {
    const phrases = [];
    for (let bit = 0; 2 ** bit <= value; bit++) {
      if (bitsOf(value, bit)) phrases.push(names[bit] || `Reserved bit ${bit}`);
    }
    return phrases;
  };
}

export function unit(name: string): Explain {
  return (value) => `${value} ${name}`;
}

export const LENGTH = u8('bLength', 'The size of this descriptor, in bytes.');

export function typeField(name: string): FieldSpec {
  return u8('bDescriptorType', 'Which kind of descriptor this is.', () => name);
}

/** A descriptor that starts with its length and type. */
export function descriptor(
  type: string,
  title: string,
  parts: readonly Part[],
  summary?: Layout['summary'],
): Layout {
  return { type, title, parts: [LENGTH, typeField(title), ...parts], summary };
}

/** A descriptor whose third byte is a subtype. `typeName` names its type. */
export function subtyped(typeName: string, subtype = 'bDescriptorSubtype'): typeof descriptor {
  return (type, title, parts, summary) => {
    const third = u8(subtype, 'Which of that kind’s descriptors this is.', () => title);
    return { type, title, parts: [LENGTH, typeField(typeName), third, ...parts], summary };
  };
}

export const classInterface = subtyped('Class-specific interface');
export const classEndpoint = subtyped('Class-specific endpoint');

export function rest(name: string, help: string): Part {
  return ({ left }) => [raw(name, left, help)];
}
