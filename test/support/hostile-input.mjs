import { runInNewContext } from 'node:vm';
import fc from 'fast-check';

/** Linear work on any of these inputs takes about a second, and quadratic work many minutes. */
const HANG_MS = 30_000;

export const MEGABYTE = 1_000_000;

// prettier-ignore
const TRAPS = [
  ...' \t\n\r\0\x1b\x7f\x85\u00a0\u2028\u202e\u2066\ufeff\'"`\\$%#;,:=&|*?!~<>()[]{}/-ä😀',
  '$(echo ran)', '`echo ran`', '${PATH}', '$&', '; echo ran', '*/', '<b>', '../', '\x1b[2J',
  '__proto__', 'constructor', 'toString',
];

/** Text that means something to a shell, a terminal, markup or a plain object. */
export const hostileText = fc.string({
  unit: fc.oneof(fc.constantFrom(...TRAPS), fc.constantFrom(...'ab1._')),
  minLength: 1,
});

/** One of the samples, with a few pieces cut out, moved or replaced. */
export function damaged(...samples) {
  const piece = fc.oneof(fc.constantFrom('', ...TRAPS), fc.tuple(fc.nat(), fc.nat(40)));
  const cuts = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.nat(12), piece), { maxLength: 4 });
  return fc.tuple(fc.constantFrom(...samples), cuts).map(([sample, all]) =>
    all.reduce((text, [place, length, put]) => {
      const at = place % (text.length + 1);
      const added = Array.isArray(put)
        ? sample.slice(put[0] % sample.length).slice(0, put[1])
        : put;
      return text.slice(0, at) + added + text.slice(at + length);
    }, sample),
  );
}

/** One of the samples, with a few bytes changed, and perhaps cut short. */
export function damagedBytes(...samples) {
  const changes = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.nat(255)), { maxLength: 4 });
  return fc
    .tuple(fc.constantFrom(...samples), changes, fc.option(fc.nat(), { freq: 2 }))
    .map(([sample, all, end]) => {
      const bytes = Uint8Array.from(sample);
      for (const [at, value] of all) bytes[at % bytes.length] = value;
      return end === null ? bytes : bytes.slice(0, end % bytes.length);
    });
}

/** What `read` returns, or `undefined` if it throws its own error. Any other is thrown on. */
export function unlessRefused(read, OwnError = Error) {
  try {
    return read();
  } catch (error) {
    if (error.constructor !== OwnError) throw error;
  }
}

/** For `catch`: passes over a reader's own error, and throws any other on. */
export function expectRefusal(error) {
  if (error.constructor !== Error) throw error;
}

/** What `run` returns. A test's own time-out could not stop a loop or a pattern that runs away. */
export function unlessHung(run) {
  return runInNewContext('run()', { run }, { timeout: HANG_MS });
}

/** About `length` characters of `piece`. A function gets each piece's number. */
export function filled(piece, length = 2 * MEGABYTE) {
  if (typeof piece === 'string') return piece.repeat(length / piece.length);
  let text = '';
  for (let number = 0; text.length < length; number++) text += piece(number);
  return text;
}
