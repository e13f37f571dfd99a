/**
 * A file's name is bytes, and need not be UTF-8. A byte that is not stands as a private-use
 * character, so that the name survives a page, an address and the way back.
 */
const STRAY_BYTE_BASE = 0x10ff00;
const STRAY_BYTE = /([\u{10ff80}-\u{10ffff}])/u;

const strictUtf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

export function decodeExactly(bytes: Uint8Array): string {
  const whole = asUtf8(bytes);
  if (whole !== undefined) return whole;
  // A slash or a line end is never part of a character, so the rest is read piece by piece.
  const pieces: string[] = [];
  for (let start = 0, end = 0; start < bytes.length; start = ++end) {
    while (end < bytes.length - 1 && bytes[end] !== 0x2f && bytes[end] !== 0x0a) end++;
    const piece = bytes.subarray(start, end + 1);
    pieces.push(asUtf8(piece) ?? Array.from(piece, asStrayByte).join(''));
  }
  return pieces.join('');
}

export function encodeExactly(text: string): Uint8Array<ArrayBuffer> {
  const encoder = new TextEncoder();
  return Uint8Array.from(
    text
      .split(STRAY_BYTE)
      .flatMap((piece, at) =>
        at % 2 ? (piece.codePointAt(0) ?? 0) - STRAY_BYTE_BASE : Array.from(encoder.encode(piece)),
      ),
  );
}

/** For display: shows stray bytes as Latin-1, and control characters as their pictures. */
export function visibleText(text: string, kept = ''): string {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069\u{10ff80}-\u{10ffff}]/gu, (character) => {
    const code = character.codePointAt(0) ?? 0;
    if (kept.includes(character)) return character;
    if (code < 0x20) return String.fromCharCode(0x2400 + code);
    return code >= STRAY_BYTE_BASE + 0xa0 ? String.fromCharCode(code - STRAY_BYTE_BASE) : '\ufffd';
  });
}

/** Nothing for a name that itself has one of the stand-ins, which would come back as one byte. */
function asUtf8(bytes: Uint8Array): string | undefined {
  try {
    const text = strictUtf8.decode(bytes);
    return STRAY_BYTE.test(text) ? undefined : text;
  } catch {
    return undefined;
  }
}

function asStrayByte(byte: number): string {
  return String.fromCodePoint(byte < 0x80 ? byte : STRAY_BYTE_BASE + byte);
}
