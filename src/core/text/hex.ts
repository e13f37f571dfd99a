import { fromHex, toHex } from './codecs/exodus-bytes.js';
import { quoted } from './truncate.ts';

/** A table, since the console's hex view asks for every byte of a flood. */
const DIGITS = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));
const MAX_QUOTED = 20;

export function hexByte(byte: number): string {
  return DIGITS[byte] ?? '';
}

export function compactHex(bytes: Uint8Array): string {
  return toHex(bytes);
}

export function spacedHex(bytes: Uint8Array): string {
  return Array.from(bytes, hexByte).join(' ');
}

/**
 * Reads bytes as people write them: `1b 5b`, `1B5B`, `0x1b, 0x5b`, `\x1b\x5b` or `1b:5b`.
 * Throws a sentence that names the first word that is not one.
 */
export function parseHex(text: string): Uint8Array<ArrayBuffer> {
  const words = text.split(/[\s,:;-]+|(?=\\x)/);
  return fromHex(words.map(digitsOf).join(''));
}

function digitsOf(word: string): string {
  const digits = word.replace(/^(?:0x|\\x)(?=.)/i, '');
  if (/[^\da-f]/i.test(digits)) throw new Error(`${quoted(word, MAX_QUOTED)} is not hexadecimal.`);
  // A lone digit is a byte without its leading zero. In a longer run, the missing one could be anywhere.
  if (digits.length === 1) return `0${digits}`;
  if (digits.length % 2 === 0) return digits;
  throw new Error(`${quoted(word, MAX_QUOTED)} has an odd number of digits.`);
}
