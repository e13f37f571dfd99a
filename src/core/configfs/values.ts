// Reads an attribute's value as people write it, into the one form that the kernel is given.
import { errorMessage } from '../text/format.ts';
import { parseHex, spacedHex } from '../text/hex.ts';
import type { Kind, NumberKind } from './table/types.ts';

export type Reading =
  | {
      readonly value: string;
      readonly code?: undefined;
      readonly problem?: undefined;
      readonly candidates?: undefined;
    }
  | {
      readonly value?: undefined;
      readonly code: string;
      readonly problem: string;
      /** What may have been meant. */
      readonly candidates?: readonly Candidate[];
    };

interface Candidate {
  readonly label: string;
  readonly value: string;
}

const FLAGS = new Map([
  ...['1', 'true', 'yes', 'y', 'on'].map((word) => [word, '1'] as const),
  ...['0', 'false', 'no', 'n', 'off'].map((word) => [word, '0'] as const),
]);

function wrong(code: string, problem: string): Reading {
  return { code, problem };
}

/**
 * Parses a value. A `problem` completes a sentence that starts with the attribute's name. Empty
 * text stays empty.
 */
export function readValue(kind: Kind, text: string): Reading {
  if (kind.type === 'text') return readText(text, kind.maxBytes);
  const word = text.trim();
  if (word === '') return { value: '' };
  switch (kind.type) {
    case 'number':
      return readNumber(kind, word);
    case 'flag': {
      const value = FLAGS.get(word.toLowerCase());
      return value ? { value } : wrong('bad-value', 'must be 0 or 1');
    }
    case 'choice': {
      const words = kind.options.map(([value]) => value);
      const value = words.find(
        (each) => each === word.toLowerCase() || Number(each) === Number(word),
      );
      return value ? { value } : wrong('bad-value', `must be one of ${words.join(', ')}`);
    }
    case 'mac':
      return readMac(word);
    case 'ifname':
      return /^[\w.-]*%d[\w.-]*$/.test(word) && word.length <= 15
        ? { value: word }
        : wrong('bad-value', 'must be a pattern of up to 15 characters with one %d, such as usb%d');
    case 'list':
      return readList(word, kind.max, kind.most);
    case 'bytes':
      return readBytes(word, kind.least, kind.most);
  }
}

/** @internal Property tests generate values with it. */
export function spellNumber({ notation, max }: NumberKind, number: number): string {
  if (notation === 'decimal') return String(number);
  const digits = number.toString(16).padStart(max.toString(16).length, '0');
  return notation === 'bare' ? digits : `0x${digits}`;
}

function integerIn(word: string): number {
  return /^(-?\d+|0x[\da-f]+)$/i.test(word) ? Number(word) : NaN;
}

/** Converts a value that the kernel or libusbgx wrote, where a number without 0x is decimal. */
export function fromProgram(kind: Kind, text: string): string {
  return isHexKind(kind) && /^\d{1,10}$/.test(text) ? spellNumber(kind, Number(text)) : text;
}

function isHexKind(kind: Kind): kind is NumberKind {
  return kind.type === 'number' && (kind.notation === 'hex' || kind.notation === 'bcd');
}

function readNumber(kind: NumberKind, word: string): Reading {
  if (kind.notation === 'bare') return readInteger(kind, word.replace(/^(0x)?/i, '0x'));
  const decimal = readInteger(kind, word);
  if (!isHexKind(kind) || !/^[\da-f]+$/i.test(word)) return decimal;
  // lsusb, sysfs and data sheets all write these numbers in hex without 0x.
  const hex = readInteger(kind, `0x${word}`).value;
  if (hex === undefined || hex === decimal.value) return decimal;
  if (decimal.value === undefined) {
    const candidates = [{ label: `Write ${hex}`, value: hex }];
    return { code: 'bad-value', problem: `needs 0x before it: ${hex}`, candidates };
  }
  return {
    code: 'ambiguous-number',
    problem: `${word} could be hex or decimal. Write ${hex} if it is hex, or ${decimal.value} for decimal ${Number(word)}`,
    candidates: [
      { label: `Hex: ${hex}`, value: hex },
      { label: `Decimal: ${decimal.value}`, value: decimal.value },
    ],
  };
}

function readInteger(kind: NumberKind, word: string): Reading {
  const { min, max, notation } = kind;
  const number = integerIn(word);
  if (Number.isNaN(number)) {
    const lacksPrefix = /^[\da-f]+$/i.test(word);
    return wrong(
      'bad-value',
      lacksPrefix ? `needs 0x before it: 0x${word}` : 'must be a whole number',
    );
  }
  if (number < min || number > max)
    return wrong(
      'out-of-range',
      `must be from ${spellNumber(kind, min)} to ${spellNumber(kind, max)}`,
    );
  if (notation === 'bcd' && /[a-f]/.test(number.toString(16)))
    return wrong('bad-value', 'must have only decimal digits after its 0x, such as 0x0110');
  return { value: spellNumber(kind, number) };
}

function readText(text: string, maxBytes: number): Reading {
  if (/\p{Cc}/u.test(text))
    return wrong('bad-value', 'must be one line, with no control characters');
  const { length } = new TextEncoder().encode(text);
  return length > maxBytes
    ? wrong('too-long', `is ${length} bytes long, and may be ${maxBytes} at most`)
    : { value: text };
}

function readMac(word: string): Reading {
  if (!/^[\da-f]{2}([:-]?[\da-f]{2}){5}$/i.test(word))
    return wrong('bad-mac', 'must be six pairs of hex digits, such as 02:00:00:00:00:01');
  const bytes = parseHex(word);
  if ((bytes[0] ?? 0) % 2 === 1)
    return wrong('bad-mac', 'is a multicast address: its first byte must be even');
  if (bytes.every((byte) => byte === 0)) return wrong('bad-mac', 'cannot be all zeros');
  return { value: spacedHex(bytes).replaceAll(' ', ':') };
}

function readList(text: string, max: number, most: number): Reading {
  const numbers = text
    .split(/[\s,]+/)
    .filter(Boolean)
    .map(integerIn);
  if (numbers.some(Number.isNaN))
    return wrong('bad-value', 'must be whole numbers, with spaces or commas between them');
  if (numbers.some((number) => number < 0 || number > max))
    return wrong('out-of-range', `must be numbers from 0 to ${max}`);
  if (numbers.length > most)
    return wrong('too-long', `has ${numbers.length} numbers, and may have ${most} at most`);
  return { value: numbers.join(' ') };
}

function readBytes(text: string, least: number, most: number): Reading {
  try {
    const bytes = parseHex(text);
    if (bytes.length >= least && bytes.length <= most) return { value: spacedHex(bytes) };
    const allowed = least === most ? most : `from ${least} to ${most}`;
    return wrong('too-long', `has ${bytes.length} bytes, and must have ${allowed}`);
  } catch (error) {
    return wrong('bad-value', `must be bytes in hex: ${errorMessage(error).replace(/\.$/, '')}`);
  }
}
