import * as codec from './codecs/exodus-bytes.js';

export function base64Text(bytes: Uint8Array): string {
  return codec.toBase64(bytes);
}

/** Base64 as ASCII bytes, ready for a link. */
export function toBase64(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  return new TextEncoder().encode(base64Text(bytes));
}

/** Gives `undefined` unless the text is complete, padded base64. White space may stand anywhere. */
export function fromBase64(spaced: string): Uint8Array<ArrayBuffer> | undefined {
  try {
    return codec.fromBase64(spaced.replace(/\s+/g, ''), { padding: true });
  } catch {
    return undefined;
  }
}
