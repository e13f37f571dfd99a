// For property tests of what reads a stream.
import fc from 'fast-check';

/** Bytes made of these texts and of single bytes, with the chunks of some split of them. */
export function splitStreams(...texts) {
  const part = fc.oneof(
    { weight: 8, arbitrary: fc.constantFrom(...texts).map((text) => Buffer.from(text)) },
    fc.uint8Array({ minLength: 1, maxLength: 1 }),
  );
  return fc
    .tuple(fc.array(part, { maxLength: 30, size: 'max' }), chunkSizes)
    .map(([parts, sizes]) => {
      const whole = new Uint8Array(Buffer.concat(parts));
      return { whole, chunks: cut(whole, sizes) };
    });
}

export const chunkSizes = fc.array(
  fc.oneof(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 3000 })),
  { minLength: 1 },
);

/** The sizes are used in turn, again and again. */
export function cut(bytes, sizes) {
  const chunks = [];
  for (let at = 0; at < bytes.length; at += chunks.at(-1).length)
    chunks.push(bytes.slice(at, at + sizes[chunks.length % sizes.length]));
  return chunks;
}

/** One line, in reads of the largest size. Quadratic work on it would outlast any test. */
export const longLine = (unit, bytes = 1_000_000) =>
  cut(new Uint8Array(Buffer.alloc(bytes, unit)), [256 * 1024]);
