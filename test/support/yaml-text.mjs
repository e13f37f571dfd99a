import fc from 'fast-check';

const WORDS = `yes No y ~ null = << --- ... 1.10 0x1F 0o7 0b1 1_000 1e3 .inf 12:30 2026-01-08 %{name} !x *a &a a ä 😀`;
const PIECES = [...WORDS.split(' '), ...' \n\t\r\0\x7f\x85\xa0\u2028\ufeff\'"\\:#-?,[]{}|>%@`'];

/** Any text, and often one that YAML could take for something else. */
export const anyYamlText = fc.oneof(
  { weight: 4, arbitrary: fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 4 }) },
  { weight: 1, arbitrary: fc.string({ unit: fc.constantFrom(...' \n\ta#'), maxLength: 8 }) },
  { weight: 1, arbitrary: fc.string({ unit: 'binary' }) },
);
