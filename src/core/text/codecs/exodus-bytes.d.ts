export function toBase64(bytes: Uint8Array): string;
/** Throws on white space and on any other damage. */
export function fromBase64(text: string, options: { padding: true }): Uint8Array<ArrayBuffer>;
export function toHex(bytes: Uint8Array): string;
export function fromHex(text: string): Uint8Array<ArrayBuffer>;
