const DIGITS = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

export function hexByte(byte: number): string {
  return DIGITS[byte] ?? '';
}

export function compactHex(bytes: Uint8Array): string {
  return Array.from(bytes, hexByte).join('');
}

export function spacedHex(bytes: Uint8Array): string {
  return Array.from(bytes, hexByte).join(' ');
}

/**
 * Reads bytes as people write them: `1b 5b`, `1B5B`, `0x1b, 0x5b`, `\x1b\x5b` or `1b:5b`.
 * Throws a sentence that names the first word that is not one.
 */
export function parseHex(text: string): Uint8Array<ArrayBuffer> {
  const bytes: number[] = [];
  for (const word of text.split(/[\s,:;-]+|(?=\\x)/)) {
    const digits = word.replace(/^(?:0x|\\x)(?=.)/i, '');
    if (/[^\da-f]/i.test(digits)) throw wordError(word, 'is not hexadecimal');
    // Alone, one digit can mean only one thing. In a run, the missing one could be anywhere.
    if (digits.length > 1 && digits.length % 2 === 1)
      throw wordError(word, 'has an odd number of digits');
    for (let at = 0; at < digits.length; at += 2)
      bytes.push(parseInt(digits.slice(at, at + 2), 16));
  }
  return new Uint8Array(bytes);
}

function wordError(word: string, problem: string): Error {
  return new Error(`“${word.length > 20 ? `${word.slice(0, 20)}…` : word}” ${problem}.`);
}
