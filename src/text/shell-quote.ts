/**
 * Writes a value as one word of a POSIX shell command. Control characters become U+FFFD, as a
 * terminal acts on them when they are pasted, quoted or not.
 */
export function shellQuote(value: string): string {
  if (/^[\w@%+:,./-]+$/.test(value)) return value;
  return `'${value.replace(/\p{Cc}/gu, '\ufffd').replaceAll("'", `'\\''`)}'`;
}
