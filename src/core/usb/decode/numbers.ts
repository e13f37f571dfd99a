export function littleEndian(bytes: Uint8Array): number {
  return bytes.reduceRight((value, byte) => value * 256 + byte, 0);
}

/** The number at `offset`. Bytes past the end count as 0. */
export function numberAt(bytes: Uint8Array, offset: number, size: number): number {
  return littleEndian(bytes.subarray(offset, offset + size));
}

/** `count` bits of `value`, from bit `low` up. */
export function bitsOf(value: number, low: number, count = 1): number {
  return Math.floor(value / 2 ** low) % 2 ** count;
}

export function hexNumber(value: number, size = 1): string {
  return `0x${value.toString(16).padStart(size * 2, '0')}`;
}

/** Three digits after the point at most, and no zeros at the end. */
export function rounded(value: number): string {
  return String(Number(value.toFixed(3)));
}
