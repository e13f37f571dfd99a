const DIGITS = Uint8Array.from(
  'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/',
  (digit) => digit.charCodeAt(0),
);
const PADDING = 0x3d;
const VALUES = new Uint8Array(128);
DIGITS.forEach((digit, value) => (VALUES[digit] = value));

/** As ASCII bytes, since `btoa` would need a string of each block made and taken apart again. */
export function toBase64(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  const text = new Uint8Array(Math.ceil(bytes.length / 3) * 4);
  for (let at = 0, to = 0; at < bytes.length; at += 3) {
    const group = ((bytes[at] ?? 0) << 16) | ((bytes[at + 1] ?? 0) << 8) | (bytes[at + 2] ?? 0);
    for (let shift = 18; shift >= 0; shift -= 6) text[to++] = DIGITS[(group >> shift) & 63] ?? 0;
  }
  return text.fill(PADDING, Math.ceil((bytes.length * 4) / 3));
}

export function base64Text(bytes: Uint8Array): string {
  return new TextDecoder().decode(toBase64(bytes));
}

/** Nothing unless it is whole base64. White space may stand anywhere. */
export function fromBase64(spaced: string): Uint8Array<ArrayBuffer> | undefined {
  const padded = spaced.replace(/\s+/g, '');
  const text = padded.replace(/={1,2}$/, '');
  if (padded.length % 4 !== 0 || /[^A-Za-z\d+/]/.test(text)) return undefined;
  const bytes = new Uint8Array(Math.floor((text.length * 3) / 4));
  for (let at = 0, to = 0, group = 0; at < text.length; at++) {
    group = (group << 6) | (VALUES[text.charCodeAt(at)] ?? 0);
    if (at % 4 > 0) bytes[to++] = group >> (6 - 2 * (at % 4));
  }
  return bytes;
}
